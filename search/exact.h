/* Branch and bound over which message gets which word. */
#pragma once

#include "search/effort.h"

enum { CBW_MAX_EXACT_MESSAGES = 96, CBW_MAX_EXACT_WORDS = 2048 };

/* Looks among `pool` for a book that is better than `best`, which may be NULL, and sets the found's
 * `bound` and `complete`. */
void cbw_exact_assign(const CbwProblem *problem, const uint32_t *pool, size_t pool_size,
                      const CbwFound *best, const CbwEffort *effort, CbwFound *found);

/* A quick lower bound on the cost, for a problem of any size. */
double cbw_exact_plain_bound(const CbwProblem *problem);
