/* Complete enumeration of the sets of open words that fit together. */
#pragma once

#include "search/graph.h"

/* Appends the words (uint32_t) of every conflict-free set of `size` vertices, up to `most` sets.
 * Returns whether the list is complete, which it never is without a graph. Collective. */
bool cbw_enumerate_sets(const CbwGraph *graph, size_t size, size_t most,
                        const CbwStepBudget *budget, GArray *words);
