/* The spellings of a word's symbols: bits, signs and real numbers. */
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

enum { CBW_QUOTED_BYTES = 40 };

typedef struct {
    size_t count;                   /* 0 unless all are finite numbers */
    size_t unlike_symbols;          /* those that are no way to write bits, +1 or -1 */
    bool fractional;                /* one of those has a point or an exponent */
    char culprit[CBW_QUOTED_BYTES]; /* the start of the first that is no number */
} CbwReals;

/* One number, or a list such as "0.5 -1.25" or "[0.5, -1.25]". Stores the first `room` of them. */
CbwReals cbw_reals_read(const char *text, double *values, size_t room);
