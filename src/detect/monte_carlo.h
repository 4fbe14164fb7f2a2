/* Monte-Carlo error rates over a range of SNRs. One seed gives the same counts on any number of
 * threads or ranks, with any kernel, and across an interruption. */
#pragma once

#include "base/job.h"
#include "detect/tally.h"

/* A block is the unit of work, and has random streams of its own. */
typedef struct {
    const CbwJob *job;
    uint64_t seed, index;
    uint32_t frames;
    size_t metrics;
    size_t count;          /* of points */
    const double *esn0_db; /* ascending */
} CbwBlockPlan;

/* What turns blocks of frames into counts: the detector, its importance sampler, or the HS-SCCH. */
typedef struct {
    const void *context;
    /* Adds one block to `points`, and to `confusion` ([point][cell]) unless that is NULL. When
     * the job must stop it may return early, and the counts must be dropped. */
    void (*run)(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                uint64_t *confusion);
    uint32_t block_frames;
    size_t metrics;    /* counted from the first */
    uint32_t possible; /* a bit for each of them that can occur at all */
    size_t cells;      /* in a confusion matrix; 0 for none */
    bool per_schedule; /* its counts are summed over schedules */
    double offset_db;  /* of the SNR that is sent, over that of a point */
} CbwSource;

/* A point stops on the first rule that it meets; zero turns a rule off. */
typedef struct {
    uint64_t frames;
    uint64_t errors;  /* frames in error, for each watched metric */
    double precision; /* the interval's half width over the rate, for each watched metric */
    double seconds;   /* for the whole curve */
    uint32_t watched; /* a bit per metric; metrics that cannot occur are passed over */
} CbwStopRule;

typedef struct {
    size_t count;
    double esn0_db[CBW_MAX_POINTS];
    uint64_t seed;
    CbwStopRule stop;
} CbwSimulation;

/* The result, and all the state that it takes to go on. */
typedef struct {
    size_t count, metrics;
    CbwPoint *points;
    size_t cells;        /* per point in `confusion`, or 0 */
    uint64_t *confusion; /* [point][word sent][decision] */
    uint64_t blocks;
    double seconds;
} CbwCurve;

/* A curve with nothing counted yet, in one piece of memory. */
CbwCurve *cbw_curve_create(const CbwSource *source, const CbwSimulation *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwCurve, g_free)

/* Counts on until every point stops (true) or the job is cancelled (false). Collective. */
bool cbw_simulate(const CbwSource *source, const CbwSimulation *settings, const CbwJob *job,
                  CbwCurve *curve);
