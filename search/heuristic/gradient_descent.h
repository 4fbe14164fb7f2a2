/* Stochastic gradient descent on the words of a book of ACK bits, for the least SNR at which the
 * bitwise receiver meets two targets. The SNR and the receiver's ratio follow the words, so that
 * both rates stay at their targets. With a budget of steps, one seed gives one book on any number
 * of threads or ranks, with any kernel, and across an interruption. */
#pragma once

#include "search/heuristic/risk.h"
#include "search/result.h"

/* The result, and all the state that it takes to go on. */
typedef struct {
    CbwSearchSpec spec;
    uint64_t steps; /* with none taken, the rest is still to be drawn */
    double seconds, esn0_db, ratio;
    size_t count;    /* of `state` */
    float *state;    /* the words, then the mean square of each one's gradient */
    GArray *history; /* CbwImprovement, of the working Es/N0 */
} CbwDescent;

/* The messages are as for cbw_risk_create, and both ACK and NACK must occur. The pool owns it. */
CbwDescent *cbw_descent_create(const CbwSearchSpec *spec, CbwPool *pool);

/* Goes on until a budget is spent or the job must stop. Collective. */
void cbw_descend(CbwDescent *descent, const CbwSearchSettings *settings, const CbwJob *job);

/* The words so far, rounded for a file, and within the peak. */
CbwBook *cbw_descent_book(const CbwDescent *descent);
