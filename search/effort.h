/* What a method may spend, and what it hands back. */
#pragma once

#include "base/job.h"
#include "base/random.h"
#include "search/problem.h"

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

/* The best book that meets the constraints. Pointer-free, so that it can travel between ranks. */
typedef struct {
    double cost;   /* minus the size, when the largest book is sought */
    double bound;  /* from exact methods: nothing in their part of the space costs less */
    bool complete; /* from exact methods: their part is exhausted */
    size_t size;   /* 0 until there is a book */
    uint32_t words[];
} CbwFound;

static inline size_t cbw_found_bytes(size_t words) {
    return sizeof(CbwFound) + (words + words % 2) * sizeof(uint32_t);
}

/* Keeps the words if they meet the constraints and cost less, by a fresh count. */
static inline void cbw_found_offer(CbwFound *found, const CbwProblem *problem,
                                   const uint32_t *words) {
    const CbwScore score = cbw_problem_score(problem, words);
    if (score.shortfall || (found->size && score.cost >= found->cost))
        return;
    found->cost = score.cost;
    found->size = problem->size;
    memcpy(found->words, words, problem->size * sizeof *words);
}
