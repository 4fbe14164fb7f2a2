#include "analysis/euclid.h"
#include "analysis/weighted.h"

#include <math.h>

enum { BITS_PER_OCTAVE = 10, LOWEST_OCTAVE = -40, OCTAVES = 100, MANTISSA_BITS = 52, BIAS = 1023 };

/* For each bin and metric, a weight and that times the value. An octave is made when first met. */
typedef struct {
    size_t metrics, filled;
    CbwTerm *octaves[OCTAVES];
} Bins;

static void clear_bins(Bins *bins) {
    for (size_t i = 0; i < OCTAVES; i++)
        g_free(bins->octaves[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bins, clear_bins)

/* A double's leading bits are a logarithmic scale. */
static void add(Bins *bins, double value, const double *weights) {
    int64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const int64_t step = (bits >> (MANTISSA_BITS - BITS_PER_OCTAVE)) -
                         ((int64_t)(BIAS + LOWEST_OCTAVE) << BITS_PER_OCTAVE);
    const size_t bin = (size_t)CLAMP(step, 0, (OCTAVES << BITS_PER_OCTAVE) - 1);
    CbwTerm **octave = &bins->octaves[bin >> BITS_PER_OCTAVE];
    if (!*octave)
        *octave = g_new0(CbwTerm, bins->metrics << BITS_PER_OCTAVE);
    CbwTerm *terms = *octave + bin % (1 << BITS_PER_OCTAVE) * bins->metrics;
    for (size_t metric = 0; metric < bins->metrics; metric++) {
        bins->filled += terms[metric].weight == 0 && weights[metric] > 0;
        terms[metric].weight += weights[metric];
        terms[metric].at += weights[metric] * value;
    }
}

static CbwTerms list_terms(const Bins *bins, CbwMetric metric, double trials, CbwTerm **room) {
    const CbwTerm *first = *room;
    for (size_t octave = 0; octave < OCTAVES; octave++)
        for (size_t bin = 0; bins->octaves[octave] && bin < 1 << BITS_PER_OCTAVE; bin++) {
            const CbwTerm sum = bins->octaves[octave][bin * bins->metrics + metric];
            if (sum.weight > 0 && trials > 0)
                *(*room)++ = (CbwTerm){sum.at / sum.weight, sum.weight / trials};
        }
    return (CbwTerms){first, (size_t)(*room - first)};
}

static void add_pairs(const CbwBook *book, Bins *bins, double *reused) {
    g_auto(CbwPoints) points = cbw_points_of(book);
    double weights[CBW_METRICS] = {0};
    for (size_t i = 0; i < book->size; i++) {
        const double *distances = cbw_points_distances(&points, i, i);
        for (size_t j = 0; j < i; j++) {
            memset(weights, 0, bins->metrics * sizeof *weights);
            cbw_pair_weigh(book, i, j, bins->metrics, distances[j] > 0 ? weights : reused);
            cbw_pair_weigh(book, j, i, bins->metrics, distances[j] > 0 ? weights : reused);
            add(bins, distances[j], weights);
        }
    }
}

static void add_words(const CbwBook *book, Bins *bins) {
    double weights[CBW_METRICS] = {0};
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *sent = &book->entries[i];
        for (CbwMetric metric = 0; metric < bins->metrics; metric++)
            weights[metric] = sent->prior * cbw_metric_events(metric, sent->message, cbw_silence);
        add(bins, cbw_book_energy(book, i), weights);
    }
}

CbwWeightedSpectrum *cbw_terms_gather(const CbwBook *book, size_t metrics, bool with_pairs) {
    g_auto(Bins) pairs = {metrics}, words = {metrics};
    double reused[CBW_METRICS] = {0};
    if (with_pairs)
        add_pairs(book, &pairs, reused);
    add_words(book, &words);
    CbwWeightedSpectrum *spectrum =
        g_malloc0(sizeof *spectrum + (pairs.filled + words.filled) * sizeof(CbwTerm));
    CbwTerm *room = spectrum->terms;
    spectrum->metrics = metrics;
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
        spectrum->weight[metric][0] = trials > 0 ? reused[metric] / trials : 0;
        spectrum->distances[metric] = list_terms(&pairs, metric, trials, &room);
        spectrum->energies[metric] = list_terms(&words, metric, trials, &room);
    }
    return spectrum;
}
