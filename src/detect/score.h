/* The score of a link with the bitwise receiver: the least SNR at which ack_missed and nack_as_ack
 * both meet their targets. */
#pragma once

#include "detect/detector.h"
#include "detect/required_snr.h"

enum { CBW_SCORED_METRICS = 2 }; /* from CBW_ACK_MISSED on */

static const double cbw_score_targets[CBW_SCORED_METRICS] = {1e-2, 1e-3};

static inline bool cbw_metric_is_scored(CbwMetric metric) {
    return metric == CBW_ACK_MISSED || metric == CBW_NACK_AS_ACK;
}

typedef struct {
    CbwRequiredSnr snr;
    double ratio; /* the link's, or else the one that meets both targets together; or NAN */
    double rates[CBW_SCORED_METRICS]; /* at that SNR */
} CbwLinkScore;

#define CBW_UNSCORED ((CbwLinkScore){CBW_UNMEASURED, NAN, {NAN, NAN}})

/* The goals are those of the two metrics; all but the target is taken from the first. By the job's
 * deadline it settles for what it has, which may be nothing. Collective. */
CbwLinkScore cbw_score_measure(const CbwDetector *detector, const CbwGoal *goals,
                               const CbwJob *job);
