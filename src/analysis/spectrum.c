#include "analysis/spectrum.h"

#include "analysis/euclid.h"
#include "analysis/weighted.h"
#include "base/clones.h"

CBW_USES_POPCOUNT
static void count_row(const CbwWord *words, size_t row, uint64_t *pairs) {
    for (size_t j = 0; j < row; j++)
        pairs[cbw_word_distance(&words[row], &words[j])]++;
}

static void count_rivals(const CbwBook *book, uint64_t *pairs) {
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < i; j++)
            pairs[cbw_word_distance(&book->entries[i].word, &book->entries[j].word)] +=
                cbw_book_rivalry(book, i, j) > 0;
}

static CbwWord *packed_words(const CbwBook *book) {
    CbwWord *words = g_new(CbwWord, book->size);
    for (size_t i = 0; i < book->size; i++)
        words[i] = book->entries[i].word;
    return words;
}

static void hadamard_transform(int64_t *values, size_t count) {
    for (size_t half = 1; half < count; half *= 2)
        for (size_t start = 0; start < count; start += 2 * half)
#pragma omp simd
            for (size_t i = start; i < start + half; i++) {
                const int64_t low = values[i], high = values[i + half];
                values[i] = low + high;
                values[i + half] = low - high;
            }
}

/* For many short binary words: the book's autocorrelation counts the pairs with each difference. */
static void count_by_transform(const CbwBook *book, uint64_t *pairs) {
    const size_t length = book->length, space = (size_t)1 << length;
    g_autofree int64_t *values = g_new0(int64_t, space);
    for (size_t i = 0; i < book->size; i++)
        values[book->entries[i].word.minus[0]]++;
    hadamard_transform(values, space);
    for (size_t i = 0; i < space; i++)
        values[i] *= values[i];
    hadamard_transform(values, space);
    values[0] -= (int64_t)(book->size * space);
    for (size_t difference = 0; difference < space; difference++)
        pairs[__builtin_popcountll(difference)] += (uint64_t)values[difference] >> (length + 1);
}

CbwSpectrum cbw_spectrum_count(const CbwBook *book) {
    enum { LONGEST_TRANSFORMED = 22, MOST_FOR_ONE_THREAD = 4096 };
    const size_t length = book->length;
    const bool transforms = !book->ternary && length <= LONGEST_TRANSFORMED &&
                            book->size * book->size > 4 * length << length;
    uint64_t pairs[CBW_MAX_LENGTH + 1] = {0};
    CbwSpectrum spectrum = {.min_squared_distance = book->shaped ? cbw_euclid_least(book) : 0};
    if (book->real)
        return spectrum;
    if (book->per_schedule) {
        count_rivals(book, pairs);
    } else if (transforms) {
        count_by_transform(book, pairs);
    } else {
        g_autofree CbwWord *words = packed_words(book);
#pragma omp parallel for schedule(dynamic, 64) reduction(+ : pairs) if (book->size > MOST_FOR_ONE_THREAD)
        for (size_t i = 0; i < book->size; i++)
            count_row(words, i, pairs);
    }
    for (size_t distance = book->length + 1; distance-- > 0;) {
        spectrum.pairs[distance] = pairs[distance];
        spectrum.min_distance = pairs[distance] ? distance : spectrum.min_distance;
    }
    return spectrum;
}

CBW_USES_POPCOUNT
static void weigh_row(const CbwBook *book, const CbwWord *words, size_t row, CbwDistanceKind kind,
                      CbwWeightedSpectrum *spectrum) {
    const CbwEntry *sent = &book->entries[row];
    for (size_t j = 0; j < book->size; j++) {
        if (j == row || (book->carriers && cbw_book_is_dtx(book, j)))
            continue;
        const size_t distance = kind == CBW_BY_HAMMING
                                    ? cbw_word_distance(&words[row], &words[j])
                                    : cbw_word_squared_distance(&words[row], &words[j]);
        const double chance = sent->prior * cbw_book_rivalry(book, row, j);
        spectrum->weight[CBW_MISDETECTION][distance] += chance;
        for (CbwMetric metric = CBW_PHY; metric < spectrum->metrics; metric++)
            spectrum->weight[metric][distance] +=
                chance * cbw_metric_events(metric, sent->message, book->entries[j].message);
    }
}

CbwWeightedSpectrum *cbw_spectrum_weigh(const CbwBook *book, size_t metrics, CbwDistanceKind kind) {
    const bool by_terms = book->shaped && kind == CBW_BY_SQUARED_EUCLIDEAN;
    CbwWeightedSpectrum *spectrum = cbw_terms_gather(book, metrics, by_terms);
    if (by_terms)
        return spectrum;
    g_autofree CbwWord *words = packed_words(book);
    if (!book->carriers && !book->own_priors && !book->ternary) {
        const CbwSpectrum plain = cbw_spectrum_count(book);
        for (size_t distance = 0; distance <= book->length; distance++)
            spectrum->weight[CBW_MISDETECTION][kind == CBW_BY_HAMMING ? distance : 4 * distance] =
                2 * (double)plain.pairs[distance] / (double)book->size;
        return spectrum;
    }
    for (size_t i = 0; i < book->size; i++)
        if (book->entries[i].prior > 0)
            weigh_row(book, words, i, kind, spectrum);
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
        for (size_t distance = 0; trials > 0 && distance <= 4 * book->length; distance++)
            spectrum->weight[metric][distance] /= trials;
    }
    return spectrum;
}
