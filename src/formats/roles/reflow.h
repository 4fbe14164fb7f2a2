/* Pasting and printing lose a table's rows: it comes as one cell per line, as one long line, or in
 * halves side by side. */
#pragma once

#include "formats/cells/grid.h"

/* Puts the grid's cells back into a row for each word. */
void cbw_reflow(CbwGrid *grid);
