/* What a method may spend. */
#pragma once

#include "base/job.h"
#include "base/random.h"
#include "search/found.h"

#include <math.h>

typedef struct {
    const CbwJob *job;
    double deadline; /* on cbw_now's clock; 0 for none */
    uint64_t steps;  /* a step is about the work of pricing one word against a book */
} CbwEffort;

static inline bool cbw_effort_interrupted(const CbwEffort *effort) {
    return cbw_job_cancel_requested(effort->job) ||
           (effort->deadline > 0 && cbw_now() > effort->deadline);
}
