/* The full-screen interface. */
#pragma once

#include "commands/task.h"

CbwExit cbw_tui_run(CbwStore *store, GError **error);

/* Gives the terminal back, if the interface has it, before the process dies. */
void cbw_tui_abandon(void);
