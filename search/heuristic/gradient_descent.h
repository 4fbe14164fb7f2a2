/* Stochastic gradient descent on the words of a book of ACK bits, for the least SNR at which the
 * bitwise receiver meets two targets. The SNR and the receiver's ratio follow the words, so that
 * both rates stay at their targets. With a budget of steps, one seed gives one book on any number
 * of threads or ranks, with any kernel, and across an interruption. */
#pragma once

#include "search/heuristic/risk.h"

typedef struct {
    const CbwBook *messages; /* as for cbw_risk_create; both ACK and NACK must occur */
    bool binary;             /* words of +1 and -1, each with a power of its own */
    double peak_db;          /* the most power of a word over the mean; may be INFINITY */
    double targets[2];       /* of ack_missed and nack_as_ack */
} CbwDescentSpec;

/* It ends on either budget; 0 turns one off. */
typedef struct {
    uint64_t seed, steps;
    double seconds;
    size_t shares; /* of each step's frames: the most workers that it can use */
    const CbwKernel *kernel;
} CbwDescentSettings;

typedef struct {
    double seconds, esn0_db;
} CbwDescentMark;

/* The result, and all the state that it takes to go on. */
typedef struct {
    CbwDescentSpec spec;
    uint64_t steps; /* with none taken, the rest is still to be drawn */
    double seconds, esn0_db, ratio;
    size_t count;    /* of `state` */
    float *state;    /* the words, then the mean square of each one's gradient */
    GArray *history; /* CbwDescentMark */
} CbwDescent;

/* The pool owns it. */
CbwDescent *cbw_descent_create(const CbwDescentSpec *spec, CbwPool *pool);

/* Goes on until a budget is spent or the job must stop. Collective. */
void cbw_descend(CbwDescent *descent, const CbwDescentSettings *settings, const CbwJob *job);

/* The words so far, rounded for a file, and within the peak. */
CbwBook *cbw_descent_book(const CbwDescent *descent);
