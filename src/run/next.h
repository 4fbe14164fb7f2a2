/* The command to type next, which ends a result in the terminal. */
#pragma once

#include "run/values.h"

/* A request with those of the task's options that are among `options`. With NULL it takes the
 * operands, and all that the command accepts. The task owns it. */
CbwRequest *cbw_next_request(const CbwTask *task, const char *command, const CbwOptionId *options);

/* `purpose` follows "Next, ". */
void cbw_next_suggest(const CbwTask *task, const char *purpose, const CbwRequest *request);

void cbw_search_suggest_next(CbwTask *task, const CbwSearchOutcome *outcome);
