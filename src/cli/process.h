/* What the program shares with its process: the console, and the handling of crashes. */
#pragma once

#include "run/task.h"

/* console.c: results on standard output, and progress, notes and errors on standard error. Under
 * MPI rank 0 alone speaks. Takes the request. Once a run has begun, Ctrl-C, SIGTERM and SIGHUP
 * cancel it. */
CbwExit cbw_console_run(CbwRequest *request, CbwStore *store, GError **error);
void cbw_console_error(const GError *error);

/* crash.c: when memory or threads run out, the libraries abort, or exit with a status that means
 * something else to a script. Between these two calls, that becomes a message and exit status 2.
 * Any other crash gives the terminal back first. */
void cbw_crash_watch(void);
void cbw_crash_dismiss(void);
