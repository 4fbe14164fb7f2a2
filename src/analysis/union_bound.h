/* Union bounds on the error metrics of maximum-likelihood detection. */
#pragma once

#include "analysis/spectrum.h"

/* AWGN, or one Rayleigh fade per word on each of `branches` equally strong, combined branches. */
typedef struct {
    size_t branches;  /* 0 for AWGN */
    double threshold; /* -INFINITY for none */
} CbwBoundModel;

/* The chance of preferring one given word to the word sent. `esn0` is linear, per symbol sent. */
double cbw_bound_pairwise(double squared_distance, double esn0, size_t branches);

/* The bound for one metric, from a spectrum by squared Euclidean distance. It can exceed 1. */
double cbw_bound_rate(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                      CbwBoundModel model, double esn0_db);

/* The Es/N0 in dB at which that bound falls to `target`; NAN if it never does. */
double cbw_bound_needed(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                        CbwBoundModel model, double target);

typedef struct {
    size_t sent, read, distance;
    double rate; /* this pair's term of the bound */
    double squared_distance;
} CbwPairTerm;

/* The largest terms of the bound, largest first. Returns how many were found. */
size_t cbw_bound_worst_pairs(const CbwBook *book, CbwMetric metric, size_t branches, double esn0_db,
                             CbwPairTerm *terms, size_t capacity);
