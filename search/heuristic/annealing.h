/* Simulated annealing by the Metropolis rule: it proposes one move or swap at a time. */
#pragma once

#include "search/found.h"

typedef struct {
    double temperature; /* at the start, in mean costs per message; 1 undoes any book */
    double penalty;     /* for a bit of missing distance, as a share of the cost */
    bool labels_only;   /* keep the set of words */
} CbwAnnealing;

/* Starts from `words`, which need not meet the distances, and leaves its last state there. */
void cbw_anneal(const CbwProblem *problem, CbwAnnealing annealing, const CbwStepBudget *budget,
                CbwRandom *random, uint32_t *words, CbwFound *found);
