/* Tabu search over moves and swaps, with a table of every message's cost at every word. */
#pragma once

#include "search/found.h"

/* Starts from `words`, which need not meet the distances, and leaves its last state there. */
void cbw_tabu(const CbwProblem *problem, const CbwStepBudget *budget, CbwRandom *random,
              uint32_t *words, CbwFound *found);

/* The one move or swap that lowers the cost most without losing distance; false if none does. */
bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words);
