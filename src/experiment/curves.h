/* Error rates against SNR, by the union bound and by Monte-Carlo. */
#pragma once

#include "analysis/union_bound.h"
#include "detect/detector.h"
#include "experiment/experiment.h"

typedef enum { CBW_ESN0, CBW_EBN0, CBW_WORD_ENERGY, CBW_IOR_IOC, CBW_COMPLEX_ESN0 } CbwSnrUnit;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_snr_unit_names[], *const cbw_snr_unit_titles[];

/* The curves of one link. */
typedef struct {
    const char *name;
    CbwLink link;
    CbwSnrUnit unit;               /* in which its SNRs are shown */
    double offset_db;              /* the SNR in that unit, less Es/N0 */
    double threshold;              /* -INFINITY for none */
    double centre_db;              /* the Es/N0 at which the rates get small, if known; else NAN */
    CbwSimulation sampling;        /* in Es/N0 */
    CbwWeightedSpectrum *spectrum; /* NULL where no union bound applies */
    CbwCurve *counts;              /* NULL unless simulated */
} CbwCurves;

/* The mean energy of a word, over that of a full symbol. */
double cbw_word_energy_db(const CbwBook *book);

/* With no points yet. */
CbwCurves cbw_curves_create(const char *name, const CbwLink *link, CbwSnrUnit unit,
                            double threshold);

/* Takes the SNRs of `sampling`, which are in the unit. If it has none, it first gets whole decibels
 * around the SNR at which the rates get small. */
void cbw_curves_place(CbwCurves *curves, CbwSimulation *sampling);

/* The union bounds alone, for a link in AWGN or flat Rayleigh fading. */
CbwCurves cbw_curves_by_bound(CbwExperiment *experiment, const CbwLink *link, CbwSnrUnit unit,
                              CbwSimulation sampling, bool all_metrics);

/* The bound at an Es/N0, and the Es/N0 at which it meets the metric's usual target. */
double cbw_curves_bound(const CbwCurves *curves, CbwMetric metric, double esn0_db);
double cbw_curves_bound_required(const CbwCurves *curves, CbwMetric metric);
