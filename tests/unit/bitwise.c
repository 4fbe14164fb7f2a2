/* ACK bits, word powers, the bitwise receiver and its score, against closed forms and naive twins.
 */
#include "base/decibel.h"
#include "book/ack_bits.h"
#include "book/derive.h"
#include "experiment/comparison.h"
#include "tests/unit/support.h"

#include <gsl/gsl_cdf.h>

static const CbwBook *shaped(const char *name, CbwTraffic traffic) {
    const CbwBook *book =
        cbw_traffic_apply(experiment.pool, &traffic, catalogued(name), experiment.error);
    assert_non_null(book);
    return book;
}

static const CbwBook *nr(size_t bits, double correlation, CbwPowerRule power) {
    return shaped("lte-32-11", (CbwTraffic){.ack_bits = bits,
                                            .correlation = correlation,
                                            .correlated = true,
                                            .shaping.rule = power});
}

static const CbwBook *with_real_symbols(const CbwBook *model, size_t length, uint64_t seed) {
    CbwRandom random = cbw_random_create(seed, CBW_STREAM_SEARCH, 0);
    CbwBook *book = cbw_book_pooled(experiment.pool, cbw_book_copy_empty(model));
    book->length = length;
    for (size_t i = 0; i < model->size; i++) {
        double symbols[CBW_MAX_LENGTH];
        for (size_t k = 0; k < length; k++)
            symbols[k] = 3 * cbw_random_normal(&random);
        cbw_book_add_real(book, model->entries[i].label, symbols, model->entries[i].prior);
    }
    return cbw_book_finish(book);
}

/* The arguments are the fields of CbwComparisonSettings. */
#define measured(...) run(&(CbwComparisonSettings){__VA_ARGS__}, cbw_comparison_measure)
#define simulated(...) run(&(CbwComparisonSettings){__VA_ARGS__}, cbw_comparison_simulate)
static const CbwComparedBook *run(const CbwComparisonSettings *settings,
                                  void (*stage)(CbwExperiment *, CbwComparison *, double)) {
    CbwComparison *comparison = cbw_comparison_prepare(&experiment, settings);
    assert_non_null(comparison);
    stage(&experiment, comparison, 1);
    return comparison->books;
}

/* Four deviations, and the share by which the expected rate may itself be off. */
static void assert_rate(const CbwComparedBook *book, CbwMetric metric, double expected,
                        double share) {
    const CbwEstimate found = cbw_point_estimate(book->curves.counts->points, metric);
    assert_near(found.rate, expected, found.high - found.low + share * expected);
    assert_between(found.high - found.low, 0, expected / 2);
}

TEST(ack_bits_are_the_first_information_bits_of_a_markov_chain) {
    const CbwBook *code = catalogued("lte-32-11"), *book = nr(3, 0.6, CBW_POWER_AS_GIVEN);
    assert_int_equal(book->size, 8);
    const CbwEntry *entry = cbw_book_find(book, "A/A/N");
    assert_true(cbw_word_equal(&entry->word, &cbw_book_find(code, "3")->word));
    assert_near(entry->prior, 0.9 * (1 - 0.1 * 0.4) * (0.1 * 0.4), 1e-15);
    assert_near(cbw_book_find(book, "N/A/A")->prior, 0.1 * (0.9 * 0.4) * (1 - 0.1 * 0.4), 1e-15);
    assert_near(cbw_book_find(nr(3, 1, CBW_POWER_ENTROPY), "N/N/N")->prior, 0.1, 1e-15);
}

TEST(a_length_repeats_or_cuts_the_word) {
    g_autofree char *whole = cbw_book_word_text(catalogued("lte-32-11"), 6),
                    *twice = g_strconcat(whole, whole, NULL);
    for (size_t length = 20; length <= 44; length += 24) {
        g_autofree char *text = cbw_book_word_text(
            shaped("lte-32-11", (CbwTraffic){.ack_bits = 4, .length = length}), 6);
        assert_int_equal(strlen(text), length);
        assert_memory_equal(text, twice, length);
    }
}

TEST(shaping_gives_the_published_peaks_at_mean_power_one) {
    assert_near(cbw_book_peak_db(nr(11, 0, CBW_POWER_ENTROPY)), 8.5, 0.05);
    assert_near(cbw_book_peak_db(nr(11, 0.9, CBW_POWER_ENTROPY)), 15.2, 0.05);
    const CbwBook *step =
        shaped("lte-32-11", (CbwTraffic){.ack_bits = 2, .shaping = {CBW_POWER_STEP, 10}});
    assert_near(cbw_book_energy(step, 0), 32 / (0.19 + 0.81 / 10), 1e-9);
    assert_near(cbw_book_energy(step, 3), cbw_book_energy(step, 0) / 10, 1e-9);
    const CbwBook *limited = shaped(
        "lte-32-11", (CbwTraffic){.ack_bits = 8, .shaping = {CBW_POWER_ENTROPY, 0, true, 4}});
    assert_near(cbw_book_peak_db(limited), 4, 1e-9);
}

/* Each word's prior times its likelihood, for the soft values of one frame. */
static double naive_marginal(const CbwBook *book, const CbwBatch *batch, size_t frame, uint32_t bit,
                             CbwBlockState state) {
    double gain = 0, part = 0, total = 0;
    for (size_t k = 0; k < book->length; k++)
        gain += batch->expected[k * CBW_ROW + frame] / (double)book->length;
    for (size_t i = 0; i < book->size; i++) {
        double sum = 0;
        for (size_t k = 0; k < book->length; k++) {
            const double x = cbw_book_symbol(book, i, k);
            sum += x * batch->received[k * CBW_ROW + frame] -
                   x * x * batch->expected[k * CBW_ROW + frame] / 2;
        }
        const double weight = book->entries[i].prior * exp(gain * sum);
        total += weight;
        part += cbw_message_state(book->entries[i].message, bit) == state ? weight : 0;
    }
    return part / total;
}

static void check_marginals(const CbwBook *book, double speed_kmh) {
    enum { FRAMES = 19 };
    const CbwLink link = {book, book, .channel = {&cbw_channel_rayleigh, .speed_kmh = speed_kmh},
                          .rule = &cbw_rule_bitwise, .pfa = 1};
    g_autoptr(CbwDetector) detector =
        cbw_detector_create(&link, NULL, &experiment.job, experiment.error);
    const CbwPosterior *posterior = &detector->posterior;
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    CbwRandom random = cbw_random_create(3, CBW_STREAM_NOISE, book->size);
    for (size_t i = 0; i < book->length * CBW_ROW; i++) {
        batch.received[i] = (float)(1.3 * cbw_random_normal(&random));
        batch.expected[i] = speed_kmh > 0 || i < CBW_ROW ? (float)cbw_random_uniform(&random)
                                                         : batch.expected[i - CBW_ROW];
    }
    float first[CBW_BLOCK_STATES * CBW_MAX_BLOCKS][FRAMES] = {0};
    for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
        (*kernel)->marginalise(posterior, &batch, FRAMES);
        for (size_t row = 0; row < CBW_BLOCK_STATES * posterior->blocks; row++) {
            const float *found = batch.marginals + row * CBW_ROW;
            if (kernel == tested_kernels())
                memcpy(first[row], found, sizeof first[row]);
            assert_memory_equal(first[row], found, sizeof first[row]);
        }
    }
    for (size_t row = 0; row < CBW_BLOCK_STATES * posterior->blocks; row++)
        for (size_t f = 0; f < FRAMES; f++) {
            const double naive =
                naive_marginal(book, &batch, f, posterior->block_bits[row / CBW_BLOCK_STATES],
                               (CbwBlockState)(row % CBW_BLOCK_STATES));
            assert_near(first[row][f], naive, 2e-4 * naive + 1e-14);
        }
}

TEST(every_kernel_gives_the_naive_marginals) {
    const CbwBook *books[] = {nr(1, 0, CBW_POWER_AS_GIVEN),
                              nr(7, 0.5, CBW_POWER_ENTROPY),
                              shaped("cqi-20-5", (CbwTraffic){.ack_bits = 4, .length = 128}),
                              shaped("cqi-20-5", (CbwTraffic){.ack_bits = 5, .length = 32}),
                              shaped("3c-patent", (CbwTraffic){.shaping = {CBW_POWER_STEP, 3}}),
                              catalogued("rel7-mimo"),
                              with_real_symbols(nr(5, 0.3, CBW_POWER_AS_GIVEN), 13, 1),
                              with_real_symbols(catalogued("rel8-dc"), 128, 2)};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(books); i++)
        check_marginals(books[i / 2], i % 2 ? 100 : 0);
}

/* One bit in 32 symbols: the log ratio is normal, with mean 2 r^2 and deviation 2 r. */
static double one_bit_rate(double esn0_db, double log_ratio) {
    const double radius = sqrt(64 * cbw_from_db(esn0_db));
    return tail(radius + log_ratio / (2 * radius));
}

TEST(one_bit_has_the_rates_of_the_closed_form) {
    const CbwComparedBook *book =
        simulated({nr(1, 0, CBW_POWER_AS_GIVEN)}, {{.rule = &cbw_rule_bitwise, .ratio = 0.2}},
                  .sampling = {1, {-13}, 1, {500000}});
    assert_rate(book, CBW_ACK_MISSED, one_bit_rate(-13, log(0.2)), 0);
    assert_rate(book, CBW_NACK_AS_ACK, one_bit_rate(-13, -log(0.2)), 0);
}

TEST(the_interval_of_a_score_covers_the_closed_form) {
    const double ack = gsl_cdf_ugaussian_Qinv(1e-2), nack = gsl_cdf_ugaussian_Qinv(1e-3),
                 radius = (ack + nack) / 2, truth = cbw_to_db(radius * radius / 64);
    const CbwBook *book = nr(1, 0, CBW_POWER_AS_GIVEN);
    const size_t seeds = MAX(10, effort(40));
    double covered = 0;
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        const CbwLinkScore score = measured({book}, {{.rule = &cbw_rule_bitwise}},
                                            .sampling.seed = seed, .tolerance_db = 0.1)
                                       ->score;
        covered += score.snr.low <= truth && truth <= score.snr.high;
        assert_between(score.snr.high - score.snr.low, 0.02, 0.2);
        assert_within_share(score.ratio, exp(radius * (ack - nack)), 0.25);
    }
    assert_between(covered / (double)seeds, 0.95 - 3 * sqrt(0.05 * 0.95 / (double)seeds), 1);
}

/* Counted errors, on other noise, are at both targets. */
TEST(a_score_holds_when_errors_are_counted) {
    const CbwBook *four = nr(4, 0.5, CBW_POWER_ENTROPY);
    const struct {
        const CbwBook *book;
        CbwChannel channel;
    } cases[] = {{four, {&cbw_channel_awgn}},
                 {with_real_symbols(four, 8, 1), {&cbw_channel_rayleigh, .speed_kmh = 300}},
                 {with_real_symbols(four, 8, 1), {&cbw_channel_awgn, .pilot = 4}},
                 {catalogued("3c-patent"), {&cbw_channel_rayleigh, .antennas = 2}},
                 {catalogued("rel9-dc-mimo"), {&cbw_channel_awgn}}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        CbwLinkSettings link = {{.channel = cases[i].channel, .rule = &cbw_rule_bitwise, .pfa = 1}};
        const CbwLinkScore score = measured({cases[i].book}, link, .target_count = 2,
                                            .targets = {0.04, 0.01}, .tolerance_db = 0.1)
                                       ->score;
        link.link.ratio = score.ratio;
        const CbwComparedBook *counted =
            simulated({cases[i].book}, link, .sampling = {1, {score.snr.db}, 1, {300000}});
        assert_rate(counted, CBW_ACK_MISSED, 0.04, 0.05);
        assert_rate(counted, CBW_NACK_AS_ACK, 0.01, 0.05);
    }
}

TEST(a_fixed_ratio_scores_the_later_of_its_two_targets) {
    for (size_t i = 0; i < 2; i++) {
        const double ratio = i ? 2 : 0.02;
        const CbwLinkScore score =
            measured({nr(1, 0, CBW_POWER_AS_GIVEN)}, {{.rule = &cbw_rule_bitwise, .ratio = ratio}})
                ->score;
        assert_within_share(one_bit_rate(score.snr.db, i ? -log(ratio) : log(ratio)),
                            cbw_score_targets[i], 0.06);
        assert_between(score.rates[!i], 0, cbw_score_targets[!i] / 2);
    }
}

/* Two words are d apart, and ML errs when the noise passes half of that. */
TEST(maximum_likelihood_allows_for_the_power_of_a_word) {
    const CbwBook *two = nr(1, 0, CBW_POWER_ENTROPY),
                  *books[] = {two, with_real_symbols(two, 6, 4)};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++) {
        const double distance = cbw_book_squared_distance(books[i], 0, 1),
                     esn0_db = cbw_to_db(6 / distance);
        const CbwComparedBook *book =
            simulated({books[i]}, .sampling = {1, {esn0_db}, 1, {300000}});
        assert_rate(book, CBW_ACK_MISSED, tail(sqrt(3)), 0);
        assert_rate(book, CBW_NACK_AS_ACK, tail(sqrt(3)), 0);
    }
}

/* The independent rates of docs/studies.md, which hold to 8 %. */
TEST(the_nr_code_has_the_reference_rates) {
    const CbwComparedBook *book =
        simulated({nr(11, 0, CBW_POWER_AS_GIVEN)}, .unit = CBW_COMPLEX_ESN0,
                  .sampling = {1, {2.2}, 1, {1000000}});
    assert_rate(book, CBW_ACK_MISSED, 1.04e-3, 0.08);
    assert_rate(book, CBW_NACK_AS_ACK, 1.05e-3, 0.08);
    book = simulated({nr(11, 0, CBW_POWER_ENTROPY)}, {{.rule = &cbw_rule_bitwise, .ratio = 0.1}},
                     CBW_COMPLEX_ESN0, .sampling = {1, {-1.26}, 1, {400000}});
    assert_rate(book, CBW_ACK_MISSED, 1.03e-2, 0.08);
    assert_rate(book, CBW_NACK_AS_ACK, 8.2e-4, 0.08);
}
