/* The integer program that gives a few messages of a book their best words, with the rest held. */
#pragma once

#include "search/found.h"

/* Again and again frees a few messages of a book and gives them the best words that are left. */
void cbw_ilp_improve(const CbwProblem *problem, const CbwStepBudget *budget, CbwRandom *random,
                     uint32_t *words, CbwFound *found);

/* A problem of a few messages and words is one such program, and needs no starting book. */
bool cbw_ilp_solves_whole(const CbwProblem *problem);
void cbw_ilp_solve_whole(const CbwProblem *problem, const CbwStepBudget *budget, uint32_t *words,
                         CbwFound *found);
