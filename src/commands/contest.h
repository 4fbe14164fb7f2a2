/* Books on the same link and the same noise: their curves, and the SNR that each needs. */
#pragma once

#include "commands/task.h"
#include "reports/rates.h"

typedef struct {
    CbwDetector *detector;
    CbwScale scale;
    CbwSource source;
    CbwSimulation settings;        /* in Es/N0 */
    CbwWeightedSpectrum *spectrum; /* NULL where no union bound applies */
    CbwCurve *curve;
} CbwEntrant;

typedef struct {
    CbwTask *task;
    size_t count, goal_count;
    CbwEntrant *entrants;
    CbwGoal goals[CBW_METRICS];
    uint32_t shown;         /* a bit for each goal's metric */
    const char *conditions; /* the link in words */
} CbwContest;

/* Reads the task's options, for books that are not yet shaped or, if `books` is NULL, for those
 * that its operands name. The task owns the contest; NULL on failure. */
CbwContest *cbw_contest_create(CbwTask *task, const GPtrArray *books);

/* Simulates the curves in this share of the task's budget, and adds a figure for each metric. */
void cbw_contest_curves(CbwContest *contest, double share);

/* A book's table of rates, with its threshold and any confusion matrix. */
void cbw_contest_table(const CbwContest *contest, size_t index, json_t *data);

/* All the tables, as "curves" in the data. */
void cbw_contest_tables(const CbwContest *contest);

/* Measures and tabulates the SNR needed, in this share of the task's budget. */
void cbw_contest_standings(const CbwContest *contest, double share, bool first_is_new);
