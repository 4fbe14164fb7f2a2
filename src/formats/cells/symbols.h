/* The spellings of a word's symbols. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Symbols as they were written: 1 is not +1, since only the first can be a bit. */
typedef enum { CBW_MARK_ZERO, CBW_MARK_ONE, CBW_MARK_PLUS, CBW_MARK_MINUS } CbwMark;

/* The number of symbols in "0110", "[1, -1]" and the like, or 0 if the text is anything else.
 * Stores the first `room` of them as CbwMark. */
size_t cbw_symbols_read(const char *text, uint8_t *marks, size_t room);

bool cbw_symbols_is_minus(uint32_t c);
