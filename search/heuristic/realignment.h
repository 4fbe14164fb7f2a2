/* Swapping or inverting positions in all free words at once keeps their distances from each other,
 * and changes only how they lie against the given words. Good books differ mostly in this, and no
 * sequence of single moves leads from one to the next. */
#pragma once

#include "search/found.h"

bool cbw_realign_suits(const CbwProblem *problem);

/* What each free message would cost at each word against the given ones, for a book of about this
 * cost. The caller frees it. */
float *cbw_realign_costs(const CbwProblem *problem, double cost);

/* Anneals over such maps from a random one. Words that end up barred are drawn afresh, and others
 * may lack distance from the given ones. */
void cbw_realign(const CbwProblem *problem, const float *costs, CbwRandom *random, uint32_t *words);
