/* Heat-bath annealing: in its turn, a message draws its next word from all words at once, by their
 * costs. Where those fit in a table it is far faster than proposing one move at a time. */
#pragma once

#include "search/heuristic/annealing.h"

bool cbw_heat_bath_suits(const CbwProblem *problem);

/* Realigns again and again, cools the promising starts, and goes on from each book that is about as
 * good as the last. It begins by scrambling `words` if `afresh`. */
void cbw_heat_bath_anneal(const CbwProblem *problem, bool afresh, const CbwStepBudget *budget,
                          CbwRandom *random, uint32_t *words, CbwFound *found);
