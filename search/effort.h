/* What a method may spend. */
#pragma once

#include "base/job.h"
#include "base/random.h"
#include "search/found.h"

#include <math.h>

typedef struct {
    const CbwJob *job;
    uint64_t steps; /* a step is about the work of pricing one word against a book */
} CbwEffort;

static inline bool cbw_effort_interrupted(const CbwEffort *effort) {
    return cbw_job_must_stop(effort->job);
}
