/* The full-screen interface. */
#pragma once

#include "run/task.h"

CbwExit cbw_tui_run(CbwStore *store, GError **error);
