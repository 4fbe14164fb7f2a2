/* The first stage of reading: from the bytes of a file, told by their content, to cells. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/json.h"

/* Adds the file's grids to the source, and what the file says of its book to `properties` and to
 * `reading`, which is the source's. `error` must not be NULL. */
bool cbw_container_read(const GString *bytes, CbwSource *source, CbwReading *reading,
                        json_t *properties, GError **error);
