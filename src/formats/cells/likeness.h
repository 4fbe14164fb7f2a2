/* How much a cell that is not made of symbols looks as if it were meant to be. */
#pragma once

#include "formats/cells/grid.h"

/* A pattern for the dots that stand for what a printout leaves out. */
#define CBW_ELLIPSIS "^[[({]*(\\.\\.+|\u2026|\u22ee|\u22ef|\u22f1)[])},]*$"

/* Whether a text is spelled like symbols, as "1O1", "(1)" and "..." are, or is a picture. */
bool cbw_cell_is_mistyped(const CbwCell *cell);

/* The symbols that a cell holds or seems to hold. */
size_t cbw_cell_likely_width(const CbwCell *cell);

/* Whether the cell is not symbols, but has most of a word of this length in it. */
bool cbw_cell_is_damaged_word(const CbwCell *cell, size_t width);
