/* Carrying out tasks. Both calls are collective. */
#pragma once

#include "run/values.h"

/* Runs the command, stores the run, and writes the files asked for. */
void cbw_task_run(CbwTask *task);

/* Takes up a stored run, as a new task that has been run; NULL if another has taken it. */
CbwTask *cbw_task_resume(const CbwHost *host, int64_t number);
