/* Real numbers in a cell: one, or a list such as "0.5 -1.25" or "[0.5, -1.25]". */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { CBW_QUOTED_BYTES = 40 };

typedef struct {
    size_t count;                   /* 0 unless all are finite numbers */
    size_t unlike_symbols;          /* those that are no way to write bits, +1 or -1 */
    bool fractional;                /* one of those has a point or an exponent */
    char culprit[CBW_QUOTED_BYTES]; /* the start of the first that is no number */
} CbwReals;

/* Stores the first `room` of them. */
CbwReals cbw_reals_read(const char *text, double *values, size_t room);
