/* What `report --study` shares with `study`. */
#pragma once

#include "run/task.h"

/* Runs a study as this task, with the user's books from operand `first_book` on. */
void cbw_command_run_study(CbwTask *task, const char *name, size_t first_book);
