/* The distances and bounds of books with powers or real symbols, against sums over all pairs. */
#include "analysis/euclid.h"
#include "analysis/separation.h"
#include "analysis/union_bound.h"
#include "book/ack_bits.h"
#include "book/power.h"
#include "tests/unit/support.h"

static const CbwBook *owned(CbwBook *book) {
    return cbw_book_pooled(experiment.pool, book);
}

static const CbwBook *with_real_symbols(const CbwBook *messages, size_t length) {
    CbwRandom random = cbw_random_create(15, CBW_STREAM_SEARCH, length);
    CbwBook *book = cbw_book_create("real", length);
    book->per_schedule = messages->per_schedule;
    for (size_t i = 0; i < messages->size; i++) {
        double symbols[CBW_MAX_LENGTH], scale = 0.5 + cbw_random_uniform(&random);
        for (size_t k = 0; k < length; k++)
            symbols[k] = scale * cbw_random_normal(&random);
        cbw_book_add_real(book, messages->entries[i].label, symbols, 0);
    }
    return owned(cbw_book_finish(book));
}

static const CbwBook *with_entropy(const CbwBook *book) {
    return owned(cbw_book_shaped(book, (CbwShaping){CBW_POWER_ENTROPY}, NULL));
}

static const CbwBook *nr_code(size_t bits) {
    return owned(cbw_ack_bits_of(catalogued("lte-32-11"), bits, NULL));
}

enum { SAMPLES = 5 };

static const CbwBook *sample(size_t index) {
    return index == 0   ? with_real_symbols(nr_code(7), 32)
           : index == 1 ? with_entropy(nr_code(6))
           : index == 2 ? with_entropy(catalogued("3c-proposal-rel8"))
           : index == 3 ? with_entropy(catalogued("rel9-dc-mimo"))
                        : with_real_symbols(catalogued("rel9-dc-mimo"), 3);
}

static double weight_of(const CbwBook *book, CbwMetric metric, size_t i, size_t j) {
    return (i != j) * book->entries[i].prior * cbw_book_rivalry(book, i, j) *
           cbw_metric_events(metric, book->entries[i].message, book->entries[j].message);
}

static void assert_bound(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                         size_t branches, double db) {
    const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
    double sum = 0, largest = 0;
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < book->size; j++) {
            const double term = weight_of(book, metric, i, j) / trials *
                                cbw_bound_pairwise(cbw_book_squared_distance(book, i, j),
                                                   pow(10, db / 10), branches);
            sum += term;
            largest = fmax(largest, term);
        }
    const CbwBoundModel model = {branches, -INFINITY};
    assert_within_share(cbw_bound_rate(book, spectrum, metric, model, db), sum, 1e-5);
    assert_near(cbw_bound_needed(book, spectrum, metric, model, sum), db, 1e-3);
    CbwPairTerm worst[3];
    assert_int_equal(cbw_bound_worst_pairs(book, metric, branches, db, worst, 3), 3);
    assert_within_share(worst->rate, largest, 1e-9);
}

TEST(bounds_and_worst_pairs_equal_the_double_sum) {
    for (size_t index = 0; index < SAMPLES; index++) {
        const CbwBook *book = sample(index);
        g_autofree CbwWeightedSpectrum *spectrum =
            cbw_spectrum_weigh(book, CBW_HEADLINE_METRICS, CBW_BY_SQUARED_EUCLIDEAN);
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
            for (size_t branches = 0; branches <= 2; branches++) {
                assert_bound(book, spectrum, metric, branches, -5);
                assert_bound(book, spectrum, metric, branches, 6);
            }
    }
}

TEST(each_word_falls_under_the_threshold_by_its_own_energy) {
    const CbwBook *book = sample(2);
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, 1, CBW_BY_SQUARED_EUCLIDEAN);
    double missed = 0;
    for (size_t i = 0; i < book->size; i++)
        missed += book->entries[i].prior * tail(sqrt(2 * cbw_book_energy(book, i)) - 2.5);
    assert_within_share(cbw_bound_rate(book, spectrum, 0, (CbwBoundModel){0, 2.5}, 0) -
                            cbw_bound_rate(book, spectrum, 0, (CbwBoundModel){0, -INFINITY}, 0),
                        missed, 1e-6);
}

TEST(binary_words_as_real_symbols_keep_their_bounds) {
    const CbwBook *binary = catalogued("3c-patent");
    g_autoptr(CbwBook) real = cbw_book_create("real", binary->length);
    for (size_t i = 0; i < binary->size; i++) {
        double symbols[CBW_MAX_LENGTH];
        for (size_t k = 0; k < binary->length; k++)
            symbols[k] = 0.3 * cbw_book_symbol(binary, i, k);
        cbw_book_add_real(real, binary->entries[i].label, symbols, 0);
    }
    const size_t metrics = cbw_metric_count(3, true);
    g_autofree CbwWeightedSpectrum *exact = cbw_spectrum_weigh(binary, metrics,
                                                               CBW_BY_SQUARED_EUCLIDEAN),
                                   *gathered = cbw_spectrum_weigh(cbw_book_finish(real), metrics,
                                                                  CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < metrics; metric++)
        for (CbwBoundModel model = {0, 2.6}; model.branches <= 2; model.branches++)
            assert_within_share(cbw_bound_rate(real, gathered, metric, model, 3),
                                cbw_bound_rate(binary, exact, metric, model, 3), 1e-9);
}

static void assert_shell(const CbwBook *book, CbwShell shell, double width) {
    const double low = shell.distance * (1 - 1e-9), high = shell.distance * (1 + 1e-9) + width;
    double pairs = 0, weight = 0;
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < book->size; j++) {
            const double distance = cbw_book_squared_distance(book, i, j);
            const bool inside = distance >= low && distance <= high;
            pairs += inside && j < i && cbw_book_rivalry(book, i, j) > 0;
            weight += inside * weight_of(book, CBW_MISDETECTION, i, j);
        }
    assert_near((double)shell.pairs, pairs, 0);
    assert_within_share(shell.weight[CBW_MISDETECTION], weight, 1e-9);
}

TEST(the_euclidean_spectrum_counts_every_pair_once) {
    for (size_t index = 0; index <= SAMPLES; index++) {
        const CbwBook *book = index < SAMPLES ? sample(index) : with_entropy(nr_code(3));
        const CbwEuclideanSpectrum spectrum = cbw_euclid_spectrum(book);
        uint64_t pairs = 0;
        double least = INFINITY;
        for (size_t i = 0; i < spectrum.count; i++) {
            assert_shell(book, spectrum.shells[i], spectrum.bin_width);
            pairs += spectrum.shells[i].pairs;
        }
        for (size_t i = 0; i < book->size; i++)
            least = fmin(least, cbw_nearest_distance(book, i, true, NULL));
        assert_true(book->per_schedule || pairs == book->size * (book->size - 1) / 2);
        assert_true(index % SAMPLES || (spectrum.bin_width > 0) == (index == 0));
        assert_within_share(cbw_spectrum_count(book).min_squared_distance, least, 1e-9);
    }
}
