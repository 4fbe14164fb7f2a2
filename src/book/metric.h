/* The error metrics. Each is a ratio of counts: events per trial. */
#pragma once

#include "book/book.h"

typedef enum {
    CBW_MISDETECTION,
    CBW_PHY,
    CBW_RLC,
    CBW_HEADLINE_METRICS,
    CBW_PHY_PER_FRAME = CBW_HEADLINE_METRICS,
    CBW_RLC_PER_FRAME,
    CBW_ACK_MISSED,
    CBW_NACK_AS_ACK,
    CBW_DTX_AS_ACK,
    CBW_CLASS_ERROR,
    CBW_PHY_CARRIER_1, /* then rlc on carrier 1, phy on carrier 2, and so on */
    CBW_METRICS = CBW_PHY_CARRIER_1 + 2 * CBW_MAX_CARRIERS,
    CBW_SCORE = CBW_METRICS, /* no rate, but has an SNR: that for ack_missed and nack_as_ack both */
} CbwMetric;

/* The metrics' keys, NULL-terminated. */
extern const char *const cbw_metric_names[CBW_METRICS + 1];

static inline const char *cbw_metric_name(CbwMetric metric) {
    return metric == CBW_SCORE ? "score" : cbw_metric_names[metric];
}

/* The rate at which a book's headline SNR is read. */
double cbw_metric_target(CbwMetric metric);

/* How many metrics, counted from the first, apply to this many carriers (0: plain labels). */
size_t cbw_metric_count(size_t carriers, bool all_readings);

/* The trials that one frame holds, and the events when it is read as another message. */
uint32_t cbw_metric_trials(CbwMetric metric, CbwMessage sent, size_t carriers);
uint32_t cbw_metric_events(CbwMetric metric, CbwMessage sent, CbwMessage read);

/* Trials per frame, averaged over a book's priors. */
double cbw_metric_mean_trials(CbwMetric metric, const CbwBook *book, size_t carriers);
