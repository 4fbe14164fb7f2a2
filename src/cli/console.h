/* Progress, notes and errors on standard error. Under MPI rank 0 alone speaks. */
#pragma once

#include "commands/task.h"

typedef struct {
    bool quiet;
    bool bar_shown;
    char *stage;
    double stage_began, first_fraction, drawn;
} CbwConsole;

/* The host of a command-line run. Once a run has begun, Ctrl-C and SIGTERM cancel it. */
CbwHost cbw_console_host(CbwConsole *console, CbwStore *store);
void cbw_console_clear(CbwConsole *console);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwConsole, cbw_console_clear)

void cbw_console_error(const GError *error);

/* The columns of the terminal on this descriptor, or 0 if it is none. */
size_t cbw_console_width(int descriptor);
