/* Books on the same link and the same noise: their curves, and the SNR that each requires. */
#pragma once

#include "experiment/curves.h"
#include "experiment/lead.h"
#include "experiment/link.h"

#define CBW_USUAL_TOLERANCE_DB 0.03

/* Whatever is zero has its usual value. */
typedef struct {
    const CbwBook *books[CBW_MAX_COMPARED_BOOKS + 1]; /* NULL-terminated */
    CbwLinkSettings link;
    CbwSnrUnit unit;
    const char *kernel;
    CbwSimulation sampling; /* of the curves, with SNRs in the unit; its seed serves all */
    bool importance, confusion, all_metrics;
    size_t metric_count, target_count; /* one target serves every metric */
    CbwMetric metrics[CBW_METRICS];
    double targets[CBW_METRICS], tolerance_db;
    bool finer_where_cheap; /* rates of 1 % take few frames, and get a quarter of the tolerance */
    uint64_t most_frames;   /* for a required SNR */
} CbwComparisonSettings;

typedef struct {
    const CbwDetector *detector;
    CbwCurves curves;
    CbwRequiredSnr required[CBW_METRICS]; /* Es/N0, for each goal */
    CbwLinkScore score;                   /* in Es/N0, if the comparison is scored */
    const char *schedule;                 /* where it is one schedule of a book; else NULL */
} CbwComparedBook;

typedef struct CbwComparison {
    CbwComparisonSettings settings;
    CbwScenario scenario;
    size_t count, carriers, goal_count;
    CbwComparedBook *books;
    CbwGoal goals[CBW_METRICS];
    CbwGoal
        needs[CBW_METRICS + 2]; /* what has an SNR: any score, then goals; up to a target of 0 */
    uint32_t metrics;           /* a bit for each goal's */
    bool scored;                /* ack_missed and nack_as_ack make one score */
    bool tuned;                 /* each bitwise receiver has its score, and its ratio */
    bool measured;              /* the required SNRs are there */
    const struct CbwComparison *by_schedule; /* of each schedule of each book; or NULL */
} CbwComparison;

/* Chooses one scenario for the books, and calibrates a detector for each. NULL on failure. */
CbwComparison *cbw_comparison_prepare(CbwExperiment *experiment,
                                      const CbwComparisonSettings *settings);

/* The link that the books share: the first one's, without a ratio that is tuned for it alone. */
CbwLink cbw_comparison_link(const CbwComparison *comparison);

/* The two stages, in either order, each in this share of the budget that is left. */
void cbw_comparison_simulate(CbwExperiment *experiment, CbwComparison *comparison, double share);
void cbw_comparison_measure(CbwExperiment *experiment, CbwComparison *comparison, double share);

/* The second stage, and then the same for each schedule of the books that are read so. */
void cbw_comparison_measure_by_schedule(CbwExperiment *experiment, CbwComparison *comparison,
                                        double share);

/* What a book requires for a metric, in the unit, and how much less that is than another's. A goal
 * without an SNR of its own has the score. */
CbwRequiredSnr cbw_comparison_required(const CbwComparison *comparison, size_t book,
                                       CbwMetric metric);
CbwRequiredSnr cbw_comparison_gain(const CbwComparison *comparison, size_t reference, size_t book,
                                   CbwMetric metric);

/* Whether a goal has a required SNR of its own. Those of a bitwise receiver's score have none. */
bool cbw_comparison_measures(const CbwComparison *comparison, CbwMetric metric);

/* The ratio at which a bitwise receiver meets the score's usual targets together. It fails the
 * experiment if there is none. */
double cbw_comparison_usual_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                                  uint64_t seed);

/* A copy of the curves so far, without confusion matrices. It shares the original's detectors. */
CbwComparison *cbw_comparison_snapshot(CbwPool *pool, const CbwComparison *comparison);

/* A copy whose SNRs are energies per word; NULL if that would change no gain by this much. */
#define CBW_LEAST_ENERGY_GAP_DB 0.005
CbwComparison *cbw_comparison_at_equal_energy(CbwPool *pool, const CbwComparison *comparison);
