#include "analysis/euclid.h"

#include <math.h>

enum { MOST_BINS = 30 };

CbwPoints cbw_points_of(const CbwBook *book) {
    const CbwPoints points = {book->length, g_new(double, book->size * book->length),
                              g_new(double, book->size)};
    for (size_t i = 0; i < book->size; i++)
        for (size_t k = 0; k < book->length; k++)
            points.symbols[i * book->length + k] = cbw_book_symbol(book, i, k);
    return points;
}

void cbw_points_clear(CbwPoints *points) {
    g_free(points->symbols);
    g_free(points->distances);
}

const double *cbw_points_distances(const CbwPoints *points, size_t from, size_t count) {
    const size_t length = points->length;
    const double *own = points->symbols + from * length;
    for (size_t j = 0; j < count; j++) {
        const double *other = points->symbols + j * length;
        double sum = 0;
#pragma omp simd reduction(+ : sum)
        for (size_t k = 0; k < length; k++)
            sum += (own[k] - other[k]) * (own[k] - other[k]);
        points->distances[j] = sum;
    }
    return points->distances;
}

void cbw_pair_weigh(const CbwBook *book, size_t sent, size_t read, size_t metrics,
                    double *weights) {
    const CbwMessage own = book->entries[sent].message, other = book->entries[read].message;
    if (cbw_message_is_silence(other) && cbw_book_is_dtx(book, read))
        return;
    const double chance = book->entries[sent].prior * cbw_book_rivalry(book, sent, read);
    weights[CBW_MISDETECTION] += chance;
    for (CbwMetric metric = CBW_PHY; metric < metrics; metric++)
        weights[metric] += chance * cbw_metric_events(metric, own, other);
}

/* The first shell that is not under the distance. */
static size_t shell_for(const CbwEuclideanSpectrum *spectrum, double distance) {
    size_t low = 0, high = spectrum->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (spectrum->shells[middle].distance < distance * (1 - CBW_DISTANCE_ROUNDING))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool list_distance(CbwEuclideanSpectrum *spectrum, double distance) {
    const size_t place = shell_for(spectrum, distance);
    CbwShell *shell = &spectrum->shells[place];
    if (place < spectrum->count && shell->distance <= distance * (1 + CBW_DISTANCE_ROUNDING))
        return true;
    if (spectrum->count == CBW_MAX_SHELLS)
        return false;
    memmove(shell + 1, shell, (spectrum->count++ - place) * sizeof *shell);
    *shell = (CbwShell){distance};
    return true;
}

typedef struct {
    double least, most;
    bool listed;
} Range;

/* Lists the distances in `few`, if that is not NULL, for as long as they are few. */
static Range find_range(const CbwBook *book, const CbwPoints *points, CbwEuclideanSpectrum *few) {
    Range range = {INFINITY, 0, few};
    for (size_t i = 0; i < book->size; i++) {
        const double *distances = cbw_points_distances(points, i, i);
        for (size_t j = 0; j < i; j++)
            if (cbw_book_rivalry(book, i, j) > 0) {
                range.least = MIN(range.least, distances[j]);
                range.most = MAX(range.most, distances[j]);
                range.listed = range.listed && list_distance(few, distances[j]);
            }
    }
    return range;
}

double cbw_euclid_least(const CbwBook *book) {
    g_auto(CbwPoints) points = cbw_points_of(book);
    const double least = find_range(book, &points, NULL).least;
    return isfinite(least) ? least : 0;
}

/* Their width is 1, 2 or 5 times a power of ten. */
static void lay_bins(CbwEuclideanSpectrum *spectrum, Range range) {
    const double needed = fmax((range.most - range.least) / MOST_BINS, 1e-300),
                 decade = pow(10, floor(log10(needed))), ratio = needed / decade;
    const double width = decade * (ratio <= 1   ? 1
                                   : ratio <= 2 ? 2
                                   : ratio <= 5 ? 5
                                                : 10),
                 first = floor(range.least / width);
    spectrum->bin_width = width;
    spectrum->count = (size_t)(floor(range.most / width) - first) + 1;
    for (size_t i = 0; i < spectrum->count; i++)
        spectrum->shells[i] = (CbwShell){(first + (double)i) * width};
}

static CbwShell *shell_of(CbwEuclideanSpectrum *spectrum, double distance) {
    const size_t place =
        spectrum->bin_width > 0
            ? (size_t)MAX(0, (distance - spectrum->shells->distance) / spectrum->bin_width +
                                 CBW_DISTANCE_ROUNDING)
            : shell_for(spectrum, distance);
    return &spectrum->shells[MIN(place, spectrum->count - 1)];
}

CbwEuclideanSpectrum cbw_euclid_spectrum(const CbwBook *book) {
    const size_t metrics = cbw_metric_count(book->carriers, false);
    g_auto(CbwPoints) points = cbw_points_of(book);
    CbwEuclideanSpectrum spectrum = {0};
    const Range range = find_range(book, &points, &spectrum);
    if (!range.listed)
        lay_bins(&spectrum, range);
    for (size_t i = 0; i < book->size; i++) {
        const double *distances = cbw_points_distances(&points, i, i);
        for (size_t j = 0; j < i; j++)
            if (cbw_book_rivalry(book, i, j) > 0) {
                CbwShell *shell = shell_of(&spectrum, distances[j]);
                shell->pairs++;
                cbw_pair_weigh(book, i, j, metrics, shell->weight);
                cbw_pair_weigh(book, j, i, metrics, shell->weight);
            }
    }
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
        for (size_t i = 0; trials > 0 && i < spectrum.count; i++)
            spectrum.shells[i].weight[metric] /= trials;
    }
    return spectrum;
}
