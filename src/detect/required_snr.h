/* The SNR at which an error rate falls to a target. */
#pragma once

#include "detect/monte_carlo.h"

#include <math.h>

/* Es/N0, or a gain, in dB, with a 95 % interval. NAN where the rate does not cross the target
 * within reach. */
typedef struct {
    double db, low, high;
} CbwRequiredSnr;

#define CBW_UNMEASURED ((CbwRequiredSnr){NAN, NAN, NAN})

typedef struct {
    CbwMetric metric;
    double target;
    double tolerance_db; /* the interval's half width to aim for */
    double seconds;      /* then settle for a wider one */
    uint64_t seed;
    uint64_t most_frames; /* or at so many, unless this is 0 */
} CbwGoal;

/* Simulates as much as the goal takes. By the job's deadline it settles for what it has, which may
 * be a wide interval or none. Collective. */
CbwRequiredSnr cbw_required_snr_measure(const CbwSource *source, const CbwGoal *goal,
                                        const CbwJob *job);

/* How much less SNR `book` needs than `reference`. The interval takes the two as independent, which
 * errs wide when they saw the same noise. */
CbwRequiredSnr cbw_required_snr_gain(CbwRequiredSnr reference, CbwRequiredSnr book);
