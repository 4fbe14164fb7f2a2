/* The exact methods, beside the threshold proof. */
#pragma once

#include "analysis/glpk.h"
#include "search/graph.h"

/* Past these, a single node of branch and bound takes too long and the tree too much memory. */
enum { CBW_MAX_EXACT_MESSAGES = 96, CBW_MAX_EXACT_WORDS = 2048 };

/* Branches over which message gets which word of `pool`, for a book that is better than `best`,
 * which may be NULL. Sets the found's `bound`, `complete` and `steps`. */
void cbw_branch_and_bound(const CbwProblem *problem, const uint32_t *pool, size_t pool_size,
                          const CbwFound *best, const CbwStepBudget *budget, CbwFound *found);

/* The least cost of giving each row a column of its own, or INFINITY if that cannot be done. The
 * first row of `costs` becomes a lower bound on what each choice for it adds to that least cost. */
double cbw_hungarian_reduce(double *costs, size_t rows, size_t columns);

/* Appends the words (uint32_t) of every conflict-free set of `size` vertices, up to `most` sets.
 * Returns whether the list is complete, which it never is without a graph. Collective. */
bool cbw_enumerate_sets(const CbwGraph *graph, size_t size, size_t most,
                        const CbwStepBudget *budget, GArray *words);

/* Again and again frees a few messages of a book, and gives them the best words that are left by an
 * integer program. If `whole`, a problem of a few messages and words is instead solved as one such
 * program, which needs no starting book. */
void cbw_ilp_improve(const CbwTrial *trial, bool whole);

/* The program that packs open words has a column for each, and GLPK makes no headway with more. */
enum { CBW_MAX_PACKING_LENGTH = 12 };

/* That program: a 0/1 column per open word, in order, and clique rows. The caller destroys it. */
CbwProgram *cbw_ilp_packing(const CbwProblem *problem, GError **error);

/* Solves it, from the warm start in `chosen` and stopping at `enough` words, and leaves the best
 * set there. Returns the proved limit on its size, or SIZE_MAX. Collective. */
size_t cbw_ilp_pack(const CbwProblem *problem, size_t enough, const CbwStepBudget *budget,
                    bool *chosen);
