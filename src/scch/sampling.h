/* Monte-Carlo sampling of one part of the HS-SCCH in AWGN. */
#pragma once

#include "detect/monte_carlo.h"
#include "scch/code.h"

/* An error is a wrong word on the UE's own channel, whatever the threshold. A miss is that channel
 * falling under the threshold, or losing to another. A failure is either. */
typedef enum { CBW_SCCH_ERROR, CBW_SCCH_MISS, CBW_SCCH_FAILURE, CBW_SCCH_METRICS } CbwScchMetric;

extern const char *const cbw_scch_metric_names[];

typedef struct {
    CbwTrellis code;
    const CbwKernel *kernel;
    double threshold; /* on the best correlation over the word's norm; -INFINITY for none */
    size_t others;    /* channels that carry part I for other UEs, at the same power */
} CbwScchLink;

/* The frames of noise that fix the threshold well for `pfa`, from 1e-4 up; or fewer, if those would
 * take much more than `seconds`. The count does not depend on the machine. */
size_t cbw_scch_calibration_frames(const CbwTrellis *code, double pfa, double seconds);

/* The level that noise alone passes on one channel with probability `pfa`. Collective. */
double cbw_scch_threshold(const CbwTrellis *code, const CbwKernel *kernel, double pfa,
                          size_t frames, const CbwJob *job);

/* The link must outlive the source. */
CbwSource cbw_scch_source(const CbwScchLink *link);
