/* The second stage of reading: what the cells of a grid hold. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/cells/symbols.h"

/* pattern.c: regular expressions for captions and the like. A pattern is a string constant: it is
 * compiled once, ignores case, and sees only the first 600 bytes of a text. */
bool cbw_pattern_matches(const char *pattern, const char *text);

/* The whole number that a group of the first match holds, or -1. */
int64_t cbw_pattern_number(const char *pattern, const char *text, int group);

/* The answer to the first pattern that matches. The last pattern must be "". */
const char *cbw_pattern_answer(const char *const (*answers)[2], const char *text);

/* notation.c: notations that only a whole grid can show: + and -, dots for zeros, hexadecimal
 * words, and amplitudes other than 1. Rewrites such cells as symbols, and empties the lines that
 * only draw a rule. */
void cbw_notation_resolve(CbwGrid *grid);

/* The digits after "0x" if the text is a hexadecimal number, or else 0. */
size_t cbw_notation_hex_digits(const char *text);

/* A pattern for the dots that stand for what a printout leaves out. */
#define CBW_ELLIPSIS "^[[({]*(\\.\\.+|\u2026|\u22ee|\u22ef|\u22f1)[])},]*$"

/* likeness.c: how much a cell that is not made of symbols looks as if it were meant to be. Whether
 * a text is spelled like symbols, as "1O1", "(1)" and "..." are, or is a picture. */
bool cbw_cell_is_mistyped(const CbwCell *cell);

/* The symbols that a cell holds or seems to hold. */
size_t cbw_cell_likely_width(const CbwCell *cell);

/* Whether the cell is not symbols, but has most of a word of this length in it. */
bool cbw_cell_is_damaged_word(const CbwCell *cell, size_t width);
