/* Several stored runs: those whose numbers (int64_t) are in the array, or all if it is empty. */
#pragma once

#include "run/values.h"

/* As a table; ranked within each problem, if asked. Ranked or named runs get their figures too. */
void cbw_history_list(CbwTask *task, const GArray *numbers, bool ranked);

/* The same, with each run's books and results in the data. */
void cbw_history_export(CbwTask *task, const GArray *numbers);

/* Carries out those that are queued or interrupted, and ranks them; or takes the result of the one.
 * `resume` first checks that they can go on. */
void cbw_history_work_through(CbwTask *task, const GArray *numbers);
void cbw_history_resume(CbwTask *task, const GArray *numbers);
