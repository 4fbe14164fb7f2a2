/* Hamming distances within a book; if it is read per schedule, between the words that a schedule
 * has in common. Real symbols have none. Nothing here needs memory for a distance matrix. */
#pragma once

#include "analysis/weighted.h"

typedef struct {
    uint64_t pairs[CBW_MAX_LENGTH + 1]; /* unordered pairs at each distance */
    size_t min_distance;                /* 0 for a reused word, or for a book of one word */
    double min_squared_distance;        /* Euclidean, of a shaped book only */
} CbwSpectrum;

CbwSpectrum cbw_spectrum_count(const CbwBook *book);

typedef enum { CBW_BY_HAMMING, CBW_BY_SQUARED_EUCLIDEAN } CbwDistanceKind;

/* For the first `metrics` metrics. The caller frees it with g_free. */
CbwWeightedSpectrum *cbw_spectrum_weigh(const CbwBook *book, size_t metrics, CbwDistanceKind kind);
