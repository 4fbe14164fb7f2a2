/* The distance that matters in a book: Hamming's, or in a shaped book the squared Euclidean. */
#pragma once

#include "analysis/spectrum.h"

/* "distance" or "squared distance". */
const char *cbw_separation_name(const CbwBook *book);

double cbw_separation(const CbwBook *book, size_t a, size_t b);
double cbw_separation_least(const CbwBook *book, const CbwSpectrum *spectrum);

/* From one word to its nearest neighbours, whose indices (size_t) fill `neighbours` if that is not
 * NULL; INFINITY for a word without rivals. */
double cbw_nearest_distance(const CbwBook *book, size_t index, bool euclidean, GArray *neighbours);
