/* Results on standard output, and progress, notes and errors on standard error. Under MPI rank 0
 * alone speaks. */
#pragma once

#include "run/task.h"

/* Takes the request. Once a run has begun, Ctrl-C, SIGTERM and SIGHUP cancel it. */
CbwExit cbw_console_run(CbwRequest *request, CbwStore *store, GError **error);
void cbw_console_error(const GError *error);
