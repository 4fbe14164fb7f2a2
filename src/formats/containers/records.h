/* JSON as cells: a list of words or of objects, or an object from labels to either. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/json.h"

/* Adds the words as a grid, and what else the object holds to `properties`. On failure `cause`
 * says why the text is not JSON. */
bool cbw_records_read(CbwSource *source, const char *text, json_t *properties, json_error_t *cause);
