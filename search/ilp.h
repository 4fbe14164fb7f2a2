/* The two integer programs: packing words, and reassigning part of a book. */
#pragma once

#include "analysis/glpk.h"
#include "search/graph.h"

enum { CBW_MAX_PACKING_LENGTH = 12 };

/* As many open words as fit together: a 0/1 column per open word, in their order, and clique rows.
 */
CbwProgram *cbw_ilp_packing(const CbwProblem *problem, GError **error);

/* Solves it, from the warm start in `chosen` and stopping at `enough` words, and leaves the best
 * set there. Returns the proved limit on its size, or SIZE_MAX. Collective. */
size_t cbw_ilp_pack(const CbwProblem *problem, size_t enough, const CbwEffort *effort,
                    bool *chosen);

/* Again and again frees a few messages of a book and gives them the best words that are left. */
void cbw_ilp_resolve(const CbwProblem *problem, const CbwEffort *effort, CbwRandom *random,
                     uint32_t *words, CbwFound *found);

/* A problem of a few messages and words is one such program, and needs no starting book. */
bool cbw_ilp_solves_whole(const CbwProblem *problem);
void cbw_ilp_solve_whole(const CbwProblem *problem, const CbwEffort *effort, uint32_t *words,
                         CbwFound *found);
