/* Tabu search over moves and swaps, with a table of every message's cost at every word. */
#pragma once

#include "search/found.h"

void cbw_tabu(const CbwTrial *trial);

/* The one move or swap that lowers the cost most without losing distance; false if none does. */
bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words);
