/* The SNR at which an error rate falls to a target. */
#pragma once

#include "detect/monte_carlo.h"

#include <math.h>

typedef enum {
    CBW_SNR_MEASURED,
    CBW_SNR_NOT_MEASURED, /* it was not asked for, or is a gain with one side missing */
    CBW_SNR_UNDECIDED,    /* the time or the frames ran out before any of the others was sure */
    CBW_SNR_ALWAYS_MET,   /* the target holds at every SNR */
    CBW_SNR_NEVER_MET,    /* the rate has a floor above the target */
} CbwSnrEnding;

/* For people and for scripts, NULL-terminated. */
extern const char *const cbw_snr_ending_names[];

/* Es/N0, or a gain, in dB, with a 95 % interval. All three are NAN unless it is measured, but
 * that a target seen to be always met has the lowest SNR tried as `high`. */
typedef struct {
    double db, low, high;
    CbwSnrEnding ending;
} CbwRequiredSnr;

#define CBW_NO_SNR(ending) ((CbwRequiredSnr){NAN, NAN, NAN, ending})
#define CBW_UNMEASURED CBW_NO_SNR(CBW_SNR_NOT_MEASURED)

typedef struct {
    CbwMetric metric;
    double target;
    double tolerance_db; /* the interval's half width to aim for */
    double seconds;      /* then settle for a wider one */
    uint64_t seed;
    uint64_t most_frames; /* or at so many in a pass, unless this is 0 */
} CbwGoal;

/* Enough to read rlc at its target of 1e-4 to a few hundredths of a decibel. */
enum { CBW_USUAL_MOST_FRAMES = 15000000 };

/* Beside curves that no clock stops, goals have a limit in frames too. */
static inline uint64_t cbw_goal_frames_beside(CbwStopRule curves) {
    return curves.seconds > 0 ? 0 : MAX(curves.frames, CBW_USUAL_MOST_FRAMES);
}

/* A limit in frames, in a job without a deadline, leaves no decision to the clock. */
static inline double cbw_goal_seconds(const CbwGoal *goal, const CbwJob *job) {
    return goal->most_frames && job->deadline == 0 ? INFINITY : goal->seconds;
}

/* Simulates as much as the goal takes. By the job's deadline it settles for what it has, which may
 * be a wide interval or none. Collective. */
CbwRequiredSnr cbw_required_snr_measure(const CbwSource *source, const CbwGoal *goal,
                                        const CbwJob *job);

static inline CbwRequiredSnr cbw_required_snr_plus(CbwRequiredSnr snr, double db) {
    return (CbwRequiredSnr){snr.db + db, snr.low + db, snr.high + db, snr.ending};
}

/* What it takes to meet two targets at once. */
CbwRequiredSnr cbw_required_snr_of_both(CbwRequiredSnr a, CbwRequiredSnr b);

/* How much less SNR `book` needs than `reference`. The interval takes the two as independent, which
 * errs wide when they saw the same noise. */
CbwRequiredSnr cbw_required_snr_gain(CbwRequiredSnr reference, CbwRequiredSnr book);
