/* Pasting loses a table's rows: it comes as one cell per line, or as one long line. */
#pragma once

#include "formats/grid.h"

/* The grid with its rows put back. It shares the texts of `pasted`. */
CbwGrid *cbw_reflow(const CbwGrid *pasted);
