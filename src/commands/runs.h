/* What job files share with the list of runs. */
#pragma once

#include "commands/task.h"

/* Carries out queued or interrupted runs, whose numbers are in the array, and ranks them. */
void cbw_runs_work_through(CbwTask *task, const json_t *numbers);
