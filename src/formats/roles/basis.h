/* A basis as the standards print it: "i  M i,0  M i,1 ...", and then a row per code bit. */
#pragma once

#include "formats/roles/table.h"

/* Adds a table for each such header, however the lines under it are broken, and empties its cells.
 */
void cbw_basis_find(CbwGrid *grid);
