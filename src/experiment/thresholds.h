/* The detector's thresholds, remembered. Each takes millions of frames to calibrate, which is too
 * slow for a list of books. */
#pragma once

#include "base/job.h"
#include "detect/link.h"

/* A checksum of all that a link's threshold depends on. */
uint64_t cbw_threshold_key(const CbwLink *link);

/* What calibration gave, for a built-in book at its usual Pfa or earlier in this process; else NAN.
 */
double cbw_threshold_recall(uint64_t key);

/* The link's threshold, which is calibrated only if it cannot be recalled. Collective. */
double cbw_threshold_of(const CbwLink *link, const CbwJob *job, GError **error);
