/* The detector's thresholds, remembered. Each takes millions of frames to calibrate, which is too
 * slow for a list of books. */
#pragma once

#include "base/job.h"
#include "detect/link.h"

typedef struct {
    uint64_t key;
    double threshold;
} CbwCalibrated;

/* A checksum of all that a link's threshold depends on. */
uint64_t cbw_threshold_key(const CbwLink *link);

/* Adds to what this process knows, and looks there; NAN for a key that it does not know. */
void cbw_thresholds_learn(const CbwCalibrated *rows, size_t count);
double cbw_threshold_recall(uint64_t key);

/* The link's threshold, which is calibrated only if it is not known. Collective. */
double cbw_threshold_of(const CbwLink *link, const CbwJob *job, GError **error);
