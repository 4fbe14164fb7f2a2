/* What the stages of an experiment share: workers, memory, a budget of time, and the first error.
 * Every call of this folder that takes an experiment is collective, and does no work once that has
 * failed or been interrupted. Results belong to its pool. */
#pragma once

#include "detect/score.h"
#include "search/heuristic/gradient_descent.h"
#include "search/search.h"

/* A long step, by the result that it fills: a curve, a search of a problem, a required SNR, a
 * score, or a descent. */
typedef struct {
    CbwCurve *curve;
    const CbwProblem *problem;
    CbwSearchResult *search;
    CbwRequiredSnr *snr;
    CbwLinkScore *score;
    CbwDescent *descent;
    bool per_schedule; /* as its source is */
} CbwStep;

/* Keeps the state of each step, in the order that they are taken, so that a resumed experiment
 * retraces them without the work. `restore` says whether there was a state. */
typedef struct {
    bool (*restore)(void *keeper, CbwStep step);
    void (*keep)(void *keeper, CbwStep step, bool ended);
    void *keeper;
} CbwJournal;

/* All but the first two may be zero. */
typedef struct {
    CbwPool *pool;
    GError **error;
    CbwJob job;
    CbwJournal journal;
    double began, budget; /* in seconds */
    bool interrupted;
    struct CbwStore *memory; /* remembers the figures of assessments that take long */
} CbwExperiment;

static inline bool cbw_experiment_ok(const CbwExperiment *experiment) {
    return !*experiment->error && !experiment->interrupted;
}

/* From now on all stages share so many seconds, or 0 for any. The deadline is a little later. */
void cbw_experiment_limit(CbwExperiment *experiment, double seconds);

/* The seconds for a stage that gets this share of what is left, and never none at all; `otherwise`
 * without a budget. */
double cbw_experiment_seconds(const CbwExperiment *experiment, double share, double otherwise);

/* Swaps the journal. Steps are matched to states by position, so those that a later version may
 * order otherwise go without one, and are taken again on resuming. */
static inline CbwJournal cbw_experiment_swap_journal(CbwExperiment *experiment,
                                                     CbwJournal journal) {
    const CbwJournal before = experiment->journal;
    experiment->journal = journal;
    return before;
}

typedef struct {
    CbwExperiment *experiment;
    const char *stage;
    CbwStep step;
    CbwJob job; /* for the work, once it has begun; each report keeps the step's state */
} CbwStepping;

/* The work of a step goes between these, if the first is true. That restores any state that was
 * kept. A step that cannot go on from where it was broken off stays at its last kept state. */
bool cbw_step_begin(CbwStepping *stepping);
void cbw_step_end(const CbwStepping *stepping, bool stops_anywhere);

/* The steps of the detector. An interruption leaves what there is so far. */
void cbw_step_simulate(CbwExperiment *experiment, const char *stage, const CbwSource *source,
                       const CbwSimulation *settings, CbwCurve *curve);

/* These get this share of the time up to the deadline. */
CbwRequiredSnr cbw_step_required_snr(CbwExperiment *experiment, const CbwSource *source,
                                     const CbwGoal *goal, double share);
CbwLinkScore cbw_step_score(CbwExperiment *experiment, const CbwDetector *detector,
                            const CbwGoal *goals, double share);
