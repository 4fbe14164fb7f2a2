/* Branch and bound over which message gets which word. */
#pragma once

#include "search/found.h"

/* Past these, a single node takes too long and the tree too much memory. */
enum { CBW_MAX_EXACT_MESSAGES = 96, CBW_MAX_EXACT_WORDS = 2048 };

/* Looks among `pool` for a book that is better than `best`, which may be NULL, and sets the found's
 * `bound` and `complete`. */
void cbw_branch_and_bound(const CbwProblem *problem, const uint32_t *pool, size_t pool_size,
                          const CbwFound *best, const CbwStepBudget *budget, CbwFound *found);
