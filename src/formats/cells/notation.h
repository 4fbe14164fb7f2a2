/* Notations that only a whole grid can show: + and -, dots for zeros, hexadecimal words, and
 * amplitudes other than 1. */
#pragma once

#include "formats/cells/grid.h"

/* Rewrites such cells as symbols, and empties the lines that only draw a rule. */
void cbw_notation_resolve(CbwGrid *grid);

/* The digits after "0x" if the text is a hexadecimal number, or else 0. */
size_t cbw_notation_hex_digits(const char *text);
