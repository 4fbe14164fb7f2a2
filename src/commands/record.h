/* A task as a stored run. Its long steps are numbered in the order that they are taken, and each
 * keeps its state in the run's checkpoint, so a resumed task retraces them without the work. */
#pragma once

#include "commands/task.h"
#include "detect/required_snr.h"
#include "search/search.h"

typedef struct CbwRecord {
    int64_t run; /* 0 where the database cannot be written */
    bool working;
    bool failing;          /* the last save failed */
    const json_t *partial; /* of a resumed run: its data when it was interrupted, or NULL */
    json_t *checkpoint;    /* a state per step */
    size_t steps;
    double saved; /* when */
    const char *summary, *problem;
    double score;
} CbwRecord;

/* Call it once the input is read. False means that the command is not to go on. */
bool cbw_record_begin(CbwTask *task);
void cbw_record_finish(CbwTask *task);

/* For the list of runs; those of one `problem` are ranked by `score`, the lowest first. */
void cbw_record_summarise(CbwTask *task, const char *summary, const char *problem, double score);

/* Takes up a stored run, as a new task that has been run; NULL if another has taken it. */
CbwTask *cbw_record_resume(const CbwHost *host, int64_t run);

/* Makes a stored run's document the task's. */
void cbw_record_reopen(CbwTask *task, int64_t run);

/* What a step calls as it goes, if the front end shows previews. */
typedef struct {
    const char *stage;
    void (*draw)(const void *context, CbwDocument *preview);
    const void *context;
} CbwWatch;

void cbw_record_preview(const CbwTask *task, CbwWatch watch);

/* The long steps. An interruption sets the task's status, and leaves what there is so far. */
void cbw_record_simulate(CbwTask *task, const CbwSource *source, const CbwSimulation *settings,
                         CbwCurve *curve, CbwWatch watch);
void cbw_record_search(CbwTask *task, const CbwProblem *problem, const CbwSearchSettings *settings,
                       CbwSearchResult *result, CbwWatch watch);

/* It gets this share of the time up to the task's deadline. */
CbwRequiredSnr cbw_record_needed(CbwTask *task, const CbwSource *source, const CbwGoal *goal,
                                 double share);
