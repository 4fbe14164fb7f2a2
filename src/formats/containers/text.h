/* Text of any kind as cells: JSON, an alist, or lines with bracketed literals among them. */
#pragma once

#include "formats/cells/grid.h"

/* Adds the text's grids, counting lines from `first_line`, and spoils the text. */
void cbw_text_read_cells(CbwSource *source, char *text, size_t first_line);
