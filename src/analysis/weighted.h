/* Sum over ordered pairs of prior x cost, by distance: the coefficients of the union bound. */
#pragma once

#include "book/metric.h"

typedef struct {
    double at, weight;
} CbwTerm;

typedef struct {
    const CbwTerm *terms; /* rising */
    size_t count;
} CbwTerms;

/* By squared Euclidean distance, a shaped book has only its reused words in `weight`, and the rest
 * in `distances`. `energies` weigh the words that a threshold may miss. */
typedef struct {
    size_t metrics;
    double weight[CBW_METRICS][4 * CBW_MAX_LENGTH + 1];
    CbwTerms distances[CBW_METRICS], energies[CBW_METRICS];
    CbwTerm terms[];
} CbwWeightedSpectrum;

/* The coefficients for the threshold, and for pairs whose distances are too many to list. Distances
 * within a thousandth of each other become one term at their weighted mean, and so do energies. Any
 * that stands alone stays exact. The caller frees the result with g_free. */
CbwWeightedSpectrum *cbw_terms_gather(const CbwBook *book, size_t metrics, bool with_pairs);
