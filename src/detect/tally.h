/* Counts of errors, and the rates and 95 % intervals that follow from them. */
#pragma once

#include "book/metric.h"

typedef struct {
    uint64_t trials, events;
    uint64_t squares;    /* of the events per frame: errors that come together widen the interval */
    uint64_t frames_hit; /* frames with any event */
    double weighted, weighted_squares; /* importance sampling: of each frame's estimate */
} CbwTally;

typedef enum {
    CBW_RUNNING,
    CBW_STOPPED_ON_FRAMES,
    CBW_STOPPED_ON_ERRORS,
    CBW_STOPPED_ON_PRECISION,
    CBW_STOPPED_ON_TIME,
} CbwStop;

extern const char *const cbw_stop_names[];

typedef struct {
    double esn0_db;
    uint64_t frames;
    CbwStop stop;
    double scale; /* importance sampling: the unit of the weighted sums; else 0 */
    CbwTally tallies[CBW_METRICS];
} CbwPoint;

typedef struct {
    double rate, low, high;
} CbwEstimate;

/* Records `frames` frames with `events` events each. */
void cbw_tally_add(CbwTally *tally, uint64_t events, uint64_t frames);
void cbw_point_merge(CbwPoint *total, const CbwPoint *part);

/* Clopper-Pearson at the effective number of trials. With no trials: 0, from 0 to 1. */
CbwEstimate cbw_point_estimate(const CbwPoint *point, CbwMetric metric);

/* The interval's half width over the rate, roughly and quickly; INFINITY on too few errors. */
double cbw_point_precision(const CbwPoint *point, CbwMetric metric);
