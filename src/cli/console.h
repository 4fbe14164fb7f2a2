/* Results on standard output, and progress, notes and errors on standard error. Under MPI rank 0
 * alone speaks. */
#pragma once

#include "reports/writers.h"
#include "run/task.h"

typedef struct {
    bool quiet;
    CbwPlainForm form;
    size_t pages; /* of a long table, printed so far */
    bool bar_shown;
    char *stage;
    double stage_began, first_fraction, drawn;
} CbwConsole;

/* The host of a command-line run. Once a run has begun, Ctrl-C, SIGTERM and SIGHUP cancel it. */
CbwHost cbw_console_host(CbwConsole *console, CbwStore *store);
void cbw_console_clear(CbwConsole *console);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwConsole, cbw_console_clear)

void cbw_console_print(const CbwConsole *console, const CbwTask *task, GError **error);
void cbw_console_error(const GError *error);
