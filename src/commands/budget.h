/* A task's --time, which all of its stages share, their preparation included. */
#pragma once

#include "commands/task.h"

/* From now on the task has so many seconds, and its job a deadline a little later. 0 is no budget.
 */
void cbw_budget_start(CbwTask *task, double seconds);

/* Collective: the seconds for a stage that gets this share of what is left, and never none at all;
 * `otherwise` without a budget. */
double cbw_budget_share(const CbwTask *task, double share, double otherwise);

/* The job for such a stage, with the same share of the time up to the deadline. */
CbwJob cbw_budget_job(const CbwTask *task, double share);
