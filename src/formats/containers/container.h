/* The first stage of reading: from the bytes of a file, told by their content, to cells. */
#pragma once

#include "formats/cells/grid.h"

/* Adds the file's grids to the source, and what it says of its book to the properties and to the
 * reading. */
bool cbw_container_read(const GString *bytes, CbwSource *source);
