/* The distance that matters in a book: Hamming's, or in a shaped book the squared Euclidean. */
#pragma once

#include "analysis/spectrum.h"

/* "distance" or "squared distance". */
const char *cbw_separation_name(const CbwBook *book);

double cbw_separation(const CbwBook *book, size_t a, size_t b);
double cbw_separation_least(const CbwBook *book, const CbwSpectrum *spectrum);

/* As cbw_spectrum_nearest; INFINITY for a word without rivals. */
double cbw_separation_nearest(const CbwBook *book, size_t index, GArray *neighbours);
