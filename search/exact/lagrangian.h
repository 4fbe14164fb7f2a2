/* A node of the threshold proof: the words that each unplaced message can still take in a book that
 * costs less than the threshold. Costs are in units of that threshold. */
#pragma once

#include "search/exact/pair_floor.h"

/* The bound keeps a multiplier for every word of the length, eight to a vector. */
enum { CBW_MIN_PROOF_LENGTH = 3, CBW_MAX_PROOF_LENGTH = 12 };

typedef struct {
    uint32_t word;
    float cost;   /* against the messages placed */
    float excess; /* what taking this word adds to the node's bound */
} CbwOpening;

typedef struct {
    const CbwProblem *problem;
    const CbwPairFloor *floors;
    double threshold;
    size_t depth;             /* the messages free[0..depth) are placed */
    float placed_cost, slack; /* the bound is `slack` under the threshold */
    size_t
        ends[CBW_MAX_PROOF_MESSAGES + 1]; /* row r, of free[depth + r], is ends[r]..ends[r + 1] */
    CbwOpening *openings;                 /* by rising word within a row */
    float *penalties;                     /* for each word of the length */
    float tangent[CBW_MAX_PROOF_MESSAGES][CBW_MAX_PROOF_LENGTH]; /* where it touches the floor */
} CbwNode;

CbwNode cbw_node_root(const CbwProblem *problem, const CbwPairFloor *floors, double threshold);

/* The node in which the next message has taken an opening of the first row. */
CbwNode cbw_node_child(const CbwNode *parent, const CbwOpening *taken);
void cbw_node_clear(CbwNode *node);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwNode, cbw_node_clear)

/* Raises the bound, and drops the openings that it rules out. False if no book is left. */
bool cbw_node_tighten(CbwNode *node, uint64_t *steps);
