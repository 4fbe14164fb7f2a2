/* Simulated annealing over words and labels. */
#pragma once

#include "search/effort.h"

typedef struct {
    double heat;      /* the starting temperature; 1 melts a book */
    double penalty;   /* the price of a bit of missing distance, as a share of the cost */
    bool labels_only; /* keep the set of words */
} CbwAnnealing;

/* Starts from `words`, which need not meet the distances, and leaves its last state there. */
void cbw_anneal(const CbwProblem *problem, CbwAnnealing annealing, const CbwEffort *effort,
                CbwRandom *random, uint32_t *words, CbwFound *found);

/* Any word that a free message may take, as far as it can be told without the other free words. */
uint32_t cbw_random_word(const CbwProblem *problem, CbwRandom *random);
