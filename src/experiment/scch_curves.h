/* One part of the HS-SCCH in AWGN: its error rates, union bound and required SNR. */
#pragma once

#include "experiment/experiment.h"
#include "scch/sampling.h"

typedef struct {
    bool first_part, evenly_punctured; /* how the code was chosen */
    CbwScchLink link;                  /* without its threshold */
    double pfa;
    CbwSimulation sampling; /* with no SNRs for the usual ones */
    CbwGoal goal;           /* with a target of 0 for none */
} CbwScchSettings;

typedef struct {
    CbwScchSettings settings;
    double threshold;
    double pfa_error;       /* as a share, where time was too short to calibrate well; else 0 */
    const double *spectrum; /* words by weight */
    CbwCurve *counts;
    size_t metrics; /* of errors and misses, those that apply */
    CbwRequiredSnr required[CBW_SCCH_FAILURE];
} CbwScchCurves;

const CbwScchCurves *cbw_scch_curves_run(CbwExperiment *experiment,
                                         const CbwScchSettings *settings);
