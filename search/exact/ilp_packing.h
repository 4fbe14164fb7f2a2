/* The integer program that packs as many open words as fit together. */
#pragma once

#include "analysis/glpk.h"
#include "search/found.h"

/* The program has a column for each word, and GLPK makes no headway with more. */
enum { CBW_MAX_PACKING_LENGTH = 12 };

/* A 0/1 column per open word, in their order, and clique rows. The caller destroys it. */
CbwProgram *cbw_ilp_packing(const CbwProblem *problem, GError **error);

/* Solves it, from the warm start in `chosen` and stopping at `enough` words, and leaves the best
 * set there. Returns the proved limit on its size, or SIZE_MAX. Collective. */
size_t cbw_ilp_pack(const CbwProblem *problem, size_t enough, const CbwStepBudget *budget,
                    bool *chosen);
