/* Tasks as runs: their states, their rows, and carrying them out. */
#pragma once

#include "experiment/experiment.h"
#include "formats/json.h"
#include "run/task.h"
#include "run/values.h"
#include "studies/study.h"

/* execute.c: carrying out tasks. Both calls are collective. Runs the command, stores the run, and
 * writes the files asked for. */
void cbw_task_run(CbwTask *task);

/* Takes up a stored run, as a new task that has been run; NULL if another has taken it. */
CbwTask *cbw_task_resume(const CbwHost *host, int64_t number);

/* history.c: several stored runs: those whose numbers (int64_t) are in the array, or all if it is
 * empty. As a table; ranked within each problem, if asked. Ranked or named runs get their figures
 * too. */
void cbw_history_list(CbwTask *task, const GArray *numbers, bool ranked);

/* The same, with each run's books and results in the data. */
void cbw_history_export(CbwTask *task, const GArray *numbers);

/* Carries out those that are queued or interrupted, and ranks them; or takes the result of the one.
 * `resume` first checks that they can go on. */
void cbw_history_work_through(CbwTask *task, const GArray *numbers);
void cbw_history_resume(CbwTask *task, const GArray *numbers);

/* checkpoint.c: the state of an experiment's step as JSON, and back. Restoring fills a fresh
 * result, and leaves it fresh if the state does not fit it. It says whether there was a state. */
json_t *cbw_checkpoint_of(CbwStep step);
bool cbw_checkpoint_restore(const json_t *state, CbwStep step);

/* rows.c: what each kind of experiment adds to the rows of a result. The gains are over the first
 * book, or else of the first, which is new, over each. */
void cbw_rows_add_comparison(const CbwResult *result, const CbwComparison *comparison,
                             bool first_is_new);

/* `problem` is its line, or NULL if it is not ranked. */
void cbw_rows_add_search(const CbwResult *result, const CbwSearchOutcome *outcome,
                         const char *problem);
void cbw_rows_add_scch(const CbwResult *result, const CbwScchCurves *scch);
void cbw_rows_add_study(const CbwResult *result, const CbwStudy *study);
