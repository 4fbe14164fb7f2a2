/* Gives every row of a region its role: a word, a section heading, page furniture or prose. */
#pragma once

#include "formats/roles/columns.h"

/* Adds the region's table, with a problem if anything like a symbol is left without a role. Adds
 * none if nothing in it is like a codebook, and several if it holds books side by side. */
void cbw_rows_read(const CbwRegion *region);
