/* Squared Euclidean distances between words as they are sent, with the book's mean power at 1; if
 * it is read per schedule, between the words that a schedule has in common. Binary words of equal
 * power are 4 apart for each bit. */
#pragma once

#include "book/metric.h"

/* A book's words, laid out for many distances. */
typedef struct {
    size_t length;
    double *symbols, *distances;
} CbwPoints;

CbwPoints cbw_points_of(const CbwBook *book);
void cbw_points_clear(CbwPoints *points);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwPoints, cbw_points_clear)

/* From one word to each of the first `count`. They last until the next call. */
const double *cbw_points_distances(const CbwPoints *points, size_t from, size_t count);

/* Adds what reading one word as another costs each metric, times the chance that it is tried. */
void cbw_pair_weigh(const CbwBook *book, size_t sent, size_t read, size_t metrics, double *weights);

/* 0 for a book without pairs. */
double cbw_euclid_least(const CbwBook *book);

/* Distances this close, against their size, differ by rounding only. */
#define CBW_DISTANCE_ROUNDING 1e-9

enum { CBW_MAX_SHELLS = 64 };

typedef struct {
    double distance; /* or where its bin begins */
    uint64_t pairs;  /* unordered */
    double weight[CBW_HEADLINE_METRICS];
} CbwShell;

/* Each distance, rising, if there are few; else bins of one width. */
typedef struct {
    double bin_width; /* 0 for exact distances */
    size_t count;
    CbwShell shells[CBW_MAX_SHELLS];
} CbwEuclideanSpectrum;

CbwEuclideanSpectrum cbw_euclid_spectrum(const CbwBook *book);
