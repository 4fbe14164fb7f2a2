/* JSON as cells: a list of words or of objects, or an object from labels to either. */
#pragma once

#include "formats/cells/grid.h"

/* Adds the words as a grid, and what else the object holds to the source's properties. False if the
 * text is not meant as JSON. */
bool cbw_records_read(CbwSource *source, const char *text, size_t first_line);
