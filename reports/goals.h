/* The SNRs that a comparison's goals need, as parts of a table. */
#pragma once

#include "experiment/comparison.h"
#include "reports/document.h"

/* A column for the SNR that a goal needs, whose key is the metric's after `prefix`; and a book's
 * row with those SNRs. */
CbwColumn cbw_goal_column(CbwPool *pool, const CbwGoal *goal, const char *prefix);
json_t *cbw_comparison_row(CbwBlock *table, const CbwComparison *comparison, size_t index);

/* Such as "1 % phy". */
const char *cbw_goal_in_words(CbwPool *pool, const CbwGoal *goal);
