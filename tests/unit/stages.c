/* Stages that the library does not have, each made of a description alone, against closed forms. */
#include "base/decibel.h"
#include "reports/sections.h"
#include "tests/unit/support.h"

#include <complex.h>
#include <gsl/gsl_cdf.h>

static double complex complex_at(const float *rows, size_t row, size_t frame) {
    return rows[row * CBW_ROW + frame] + I * rows[(row + 1) * CBW_ROW + frame];
}

/* A channel of as many equal taps as its profile says, each at a random phase, which turns by a
 * radian from one symbol to the next. */
static void prepare_phases(const CbwChannel *channel, G_GNUC_UNUSED const double *times,
                           CbwFading *fading, G_GNUC_UNUSED CbwPool *pool) {
    fading->taps = *(const size_t *)channel->model->profile;
    fading->rank = 1;
}

static void draw_phases(const CbwDetector *detector, const CbwBatch *batch, size_t frames) {
    const CbwFading *fading = &detector->fading;
    for (size_t branch = 0; branch < cbw_branches(fading); branch++)
        for (size_t f = 0; f < frames; f++) {
            const double phase = carg(complex_at(batch->draws, cbw_draw_row(fading, branch), f));
            for (size_t k = 0; k < fading->symbols + fading->slots; k++) {
                const double complex gain =
                    cexp(I * (phase + (double)k)) / sqrt((double)fading->taps);
                float *row = batch->gains + cbw_gain_row(fading, branch, k) * CBW_ROW;
                row[f] = (float)creal(gain);
                row[CBW_ROW + f] = (float)cimag(gain);
            }
        }
}

static const CbwChannelModel turning = {"turning",        "A turning phase", prepare_phases,
                                        draw_phases,      &(size_t){1},      .fades = true,
                                        .selective = true},
                             nine_taps = {"nine",           "Nine taps",  prepare_phases,
                                          draw_phases,      &(size_t){9}, .fades = true,
                                          .selective = true};

/* An energy receiver, for words that each have one symbol of their own. In flat Rayleigh fading its
 * metric is the true likelihood. The peak is the greatest energy, which is chi-squared on noise. */
static void prepare_energies(CbwDetector *detector, G_GNUC_UNUSED const CbwJob *job) {
    const size_t values = 2 * cbw_branches(&detector->fading), words = detector->receiver.size;
    const double pfa = detector->link.pfa;
    detector->estimator.noise_rows = values * words;
    detector->threshold =
        pfa < 1 ? gsl_cdf_chisq_Pinv(pow(1 - pfa, 1 / (double)words), (double)values) : -INFINITY;
}

static void receive_energies(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                             size_t frames, G_GNUC_UNUSED bool again) {
    const CbwFading *fading = &detector->fading;
    const size_t branches = cbw_branches(fading);
    const double amplitude = cbw_amplitude(detector->sender, esn0_db), snr = cbw_from_db(esn0_db);
    for (size_t f = 0; f < frames; f++)
        for (size_t k = 0; k < detector->receiver.size; k++) {
            double energy = 0;
            for (size_t b = 0; b < branches; b++) {
                const double complex gain = complex_at(batch->gains,
                                                       cbw_gain_row(fading, b, k % fading->symbols),
                                                       f),
                                     y = amplitude * gain * batch->sent[k * CBW_ROW + f] +
                                         complex_at(batch->own_noise, 2 * (k * branches + b), f);
                energy += creal(y * conj(y));
            }
            batch->metrics[k * CBW_ROW + f] =
                (float)(energy / 2 * snr / (1 + snr) - (double)branches * log1p(snr));
            batch->peaks[f] = fmaxf(k ? batch->peaks[f] : 0, (float)energy);
        }
}

static const CbwEstimator energy = {"energy", "energy detection", prepare_energies,
                                    receive_energies},
                          exact_energy = {"energy", "energy detection", prepare_energies,
                                          receive_energies, .exact = true};

static CbwComparison *prepared(CbwLinkSettings link, double esn0_db) {
    CbwBook *book = cbw_book_pooled(experiment.pool, cbw_book_create("orthogonal", 2));
    for (size_t i = 0; i < 2; i++) {
        CbwWord word = {0};
        cbw_word_set(&word, i, 1);
        cbw_word_set(&word, !i, 0);
        cbw_book_add(book, i ? "N" : "A", word, 0);
    }
    cbw_book_finish(book);
    link.link.pfa = link.link.pfa > 0 ? link.link.pfa : 1;
    link.traffic.priors = &(CbwPriors){0.8, 0.2};
    const CbwComparisonSettings settings = {
        {book}, link, .sampling = {1, {esn0_db}, 1, {100000}}, .tolerance_db = 0.1};
    return cbw_comparison_prepare(&experiment, &settings);
}

static void assert_rate(CbwLinkSettings link, double esn0_db, double expected) {
    CbwComparison *comparison = prepared(link, esn0_db);
    assert_non_null(comparison);
    cbw_comparison_simulate(&experiment, comparison, 1);
    const CbwEstimate found =
        cbw_point_estimate(comparison->books->curves.counts->points, CBW_MISDETECTION);
    assert_near(found.rate, expected, found.high - found.low);
    assert_between(found.high - found.low, 0, expected / 5);
}

#define OVER(...) ((CbwLinkSettings){{__VA_ARGS__}})

TEST(a_new_channel_of_many_taps_and_antennas_serves_the_rake) {
    assert_rate(OVER(.channel = {&turning}), 4, tail(sqrt(cbw_from_db(4))));
    assert_rate(OVER(.channel = {&nine_taps, .antennas = 4}), -2, tail(sqrt(4 * cbw_from_db(-2))));
}

TEST(an_energy_receiver_meets_the_closed_forms_of_orthogonal_words) {
    const double snr = cbw_from_db(7), p = 1 / (2 + snr);
    assert_rate(OVER(.channel = {&turning}, .estimator = &energy), 7, exp(-snr / 2) / 2);
    assert_rate(OVER(.channel = {&cbw_channel_rayleigh}, .estimator = &energy), 7, p);
    assert_rate(OVER(.channel = {&cbw_channel_rayleigh, .antennas = 2}, .estimator = &energy), 7,
                p * p * (3 - 2 * p));
    CbwLinkSettings silent =
        OVER(.channel = {&turning, .antennas = 3}, .estimator = &energy, .pfa = 0.05);
    silent.sent = (const char *const[]){"silence", NULL};
    assert_rate(silent, 7, 0.05);
}

/* In Rayleigh fading: the chance that the wrong word is likelier by more than this factor. */
static double wrong_by(double factor, double snr) {
    return factor >= 1 ? pow(factor, -(1 + snr) / snr) / (2 + snr)
                       : 1 - (1 + snr) / (2 + snr) * pow(factor, 1 / snr);
}

TEST(the_rules_decide_on_the_metrics_of_a_new_estimator) {
    const double snr = cbw_from_db(3), best = 0.8 * wrong_by(4, snr) + 0.2 * wrong_by(0.25, snr);
    CbwLinkSettings link =
        OVER(.channel = {&cbw_channel_rayleigh}, .rule = &cbw_rule_map, .estimator = &exact_energy);
    assert_rate(link, 3, best);
    link.link.rule = &cbw_rule_bitwise;
    link.link.ratio = 4;
    assert_rate(link, 3, best);
    CbwComparison *comparison = prepared(link, 0);
    cbw_comparison_measure(&experiment, comparison, 1);
    const CbwRequiredSnr score = cbw_comparison_required(comparison, 0, CBW_SCORE);
    assert_within_share(wrong_by(0.25, cbw_from_db(score.db)), 1e-3, 0.05);

    link.link = (CbwLink){.rule = &cbw_rule_zf, .estimator = &energy};
    assert_null(prepared(link, 0));
    assert_non_null(strstr((*experiment.error)->message, "needs an estimate of the channel"));
    g_clear_error(experiment.error);
}

TEST(new_stages_are_measured_and_described) {
    CbwComparison *comparison = prepared(OVER(.channel = {&turning}, .estimator = &energy), 0);
    comparison->goal_count = 1;
    cbw_comparison_measure(&experiment, comparison, 1);
    assert_near(cbw_comparison_required(comparison, 0, CBW_MISDETECTION).db,
                cbw_to_db(-2 * log(0.02)), 0.2);
    assert_false(cbw_detector_has_bounds(comparison->books->detector));
    assert_string_equal(cbw_link_description(experiment.pool, &comparison->books->curves.link),
                        "A turning phase, energy detection, maximum likelihood, no threshold");
}

/* Only the Doppler shift in a slot counts, and which paths fall on one chip. */
TEST(chip_rate_and_carrier_set_the_timing) {
    const CbwBook *book = catalogued("rel6");
    const CbwChannel channels[] = {{&cbw_channel_ped_a, .speed_kmh = 120},
                                   {&cbw_channel_ped_a, .speed_kmh = 60, .carrier_hz = 4e9},
                                   {&cbw_channel_ped_a, .speed_kmh = 30, .chip_rate_hz = 0.96e6}};
    CbwFading usual = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(channels); i++) {
        const CbwLink link = {book, book, .channel = channels[i], .pfa = 1};
        const CbwDetector *detector =
            cbw_pool_own(experiment.pool, cbw_detector_create(&link, NULL, &experiment.job, NULL),
                         cbw_detector_destroy);
        usual = i ? usual : detector->fading;
        assert_int_equal(detector->fading.taps, i < 2 ? 3 : 1);
        assert_in_range(detector->fading.rank, MAX(2, usual.rank), usual.rank);
        for (size_t k = 0; k < usual.symbols * usual.rank; k++)
            assert_near(detector->fading.factor[k], usual.factor[k], 1e-6);
    }
}
