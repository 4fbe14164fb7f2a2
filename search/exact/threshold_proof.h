/* A lower bound that grows with the work spent. A pass searches, depth first, for a book that costs
 * less than a threshold. When it ends without one, the threshold is a bound, and is raised. */
#pragma once

#include "search/exact/pair_floor.h"
#include "search/found.h"

/* The books in which the free messages before `depth` have these words, and that at `depth` has one
 * from its own up to `end`. */
typedef struct {
    uint32_t depth, end, words[CBW_MAX_PROOF_MESSAGES];
} CbwSubtree;

/* All that it takes to go on. A pass is under way while subtrees are left. */
typedef struct {
    double threshold, rise; /* of this pass, and its share above the bound before it */
    uint64_t steps, last_steps, all_steps; /* of this pass so far, the one before, and all */
    GArray *subtrees;                      /* CbwSubtree */
} CbwProof;

bool cbw_proof_suits(const CbwProblem *problem);

/* Begins a pass above the bound that is known, and at most at the cost of the best book. */
void cbw_proof_begin_pass(CbwProof *proof, const CbwProblem *problem, double bound, double cost);

/* Works on up to `width` subtrees at once, for at most about the budget's steps each, and offers
 * `found` any book under the threshold. Collective. */
void cbw_proof_advance(CbwProof *proof, const CbwProblem *problem, const CbwPairFloor *floors,
                       size_t width, const CbwStepBudget *budget, CbwFound *found);
