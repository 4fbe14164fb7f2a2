/* MacKay's alist form of a sparse parity-check matrix, also without its weights and row lists. */
#pragma once

#include "formats/cells/grid.h"

/* Adds the matrix as a grid. False, with nothing added, if the text is not an alist. */
bool cbw_alist_read(CbwSource *source, const char *text);
