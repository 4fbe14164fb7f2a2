#include "commands/budget.h"

/* A stage may run on this long past the budget, to bring what it has begun to an end. */
static const double least_grace = 0.6, grace_share = 0.1;

static const double least_share = 0.1;

void cbw_budget_start(CbwTask *task, double seconds) {
    task->budget = seconds;
    task->began = cbw_now();
    if (seconds > 0)
        task->job.deadline = task->began + seconds + fmax(least_grace, grace_share * seconds);
}

double cbw_budget_share(const CbwTask *task, double share, double otherwise) {
    return task->budget > 0 ? share * fmax(least_share * fmin(1, task->budget),
                                           task->budget - cbw_job_elapsed(task->began))
                            : otherwise;
}

CbwJob cbw_budget_job(const CbwTask *task, double share) {
    const double now = cbw_now(), deadline = task->job.deadline;
    return cbw_job_until(&task->job, deadline > 0 ? now + share * (deadline - now) : 0);
}
