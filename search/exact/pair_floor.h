/* A floor under the cost of the pairs of messages that have no words yet. With the words as vectors
 * x of +1 and -1, it is `constant` plus the sum of form[a][b] times x_a . x_b. The form is positive
 * semidefinite, so each of its tangent planes is a floor too, and has a term for each message. */
#pragma once

#include "search/problem.h"

enum { CBW_MAX_PROOF_MESSAGES = 32 };

typedef struct {
    double constant, form[CBW_MAX_PROOF_MESSAGES][CBW_MAX_PROOF_MESSAGES];
} CbwPairFloor;

/* For each depth, the floor of the free messages from that one on. The caller frees them. */
CbwPairFloor *cbw_pair_floors(const CbwProblem *problem);
