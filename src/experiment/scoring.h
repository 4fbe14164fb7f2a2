/* One figure for a link of HARQ feedback: the SNR at which ack_missed and nack_as_ack both meet
 * their targets. */
#pragma once

#include "experiment/experiment.h"

#define CBW_USUAL_TOLERANCE_DB 0.03

/* The ratio that meets the usual targets together. It fails the experiment if there is none. */
double cbw_scoring_usual_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                               uint64_t seed);

/* The ratio of a score, likewise. */
double cbw_scoring_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                         const CbwLinkScore *score);
