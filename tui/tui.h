/* The full-screen interface. */
#pragma once

#include "commands/task.h"

CbwExit cbw_tui_run(CbwStore *store, GError **error);
