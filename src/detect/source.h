/* Whatever turns blocks of random frames into counts: the detector, its importance sampler, or the
 * HS-SCCH chain. A block is the unit of work, and has random streams of its own. */
#pragma once

#include "base/job.h"
#include "detect/tally.h"

typedef struct {
    const CbwJob *job;
    uint64_t seed, index;
    uint32_t frames;
    size_t metrics;
    size_t count;          /* of points */
    const double *esn0_db; /* ascending */
} CbwBlockPlan;

typedef struct {
    const void *context;
    /* Adds one block to `points`, and to `confusion` ([point][cell]) unless that is NULL. When
     * the job must stop it may return early, and the counts must be dropped. */
    void (*run)(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                uint64_t *confusion);
    uint32_t block_frames;
    size_t metrics;    /* counted from the first */
    uint32_t possible; /* a bit for each of them that can occur at all */
    size_t cells;      /* in a confusion matrix; 0 for none */
} CbwSource;
