/* The detector against closed forms and the reference values of docs/model.md. */
#include "base/decibel.h"
#include "experiment/comparison.h"
#include "formats/read.h"
#include "tests/unit/support.h"

#include <gsl/gsl_sf_bessel.h>

#define LABELS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define AT(snr, count) .sampling = {1, {snr}, 1, {(uint64_t)(count)}}

static const CbwBook *table(const char *text) {
    return cbw_book_pooled(experiment.pool, cbw_format_read_text(text, "test", NULL));
}

/* The arguments are the fields of CbwComparisonSettings. */
#define simulate(...) simulate_with(&(CbwComparisonSettings){__VA_ARGS__})
static const CbwCurves *simulate_with(const CbwComparisonSettings *settings) {
    CbwComparison *comparison = cbw_comparison_prepare(&experiment, settings);
    assert_non_null(comparison);
    cbw_comparison_simulate(&experiment, comparison, 1);
    return &comparison->books->curves;
}

static CbwEstimate first_rate(const CbwCurves *curves, CbwMetric metric) {
    return cbw_point_estimate(curves->counts->points, metric);
}

/* Four deviations: the interval's half width is two. */
static void assert_rate(const CbwCurves *curves, CbwMetric metric, double expected) {
    const CbwEstimate found = first_rate(curves, metric);
    assert_near(found.rate, expected, found.high - found.low);
    assert_between(found.high - found.low, 0, expected / 4);
}

static void assert_bpsk(double esn0_db, CbwLinkSettings link, double expected) {
    assert_rate(simulate({table("label,bits\nup,0\ndown,1")}, link, AT(esn0_db, 1e6)),
                CBW_MISDETECTION, expected);
}

static CbwLinkSettings over(CbwChannel channel) {
    return (CbwLinkSettings){.link.channel = channel};
}

static double rayleigh_bpsk(double esn0) {
    return (1 - sqrt(esn0 / (1 + esn0))) / 2;
}

TEST(rates_equal_the_reference) {
    static const struct {
        double esn0_db;
        CbwLink link;
        double threshold, rates[3];
    } cases[] = {{0, {.pfa = 0.1}, 2.627, {4.58e-2, 3.72e-2, 6.00e-4}},
                 {0, {.pfa = 0.5}, 1.882, {2.66e-2, 1.84e-2, 8.0e-4}},
                 {0, {.pfa = 1}, NAN, {2.53e-2, 1.69e-2, 8.30e-4}},
                 {10, {.channel.model = &cbw_channel_rayleigh}, 2.627, {4.09e-2, 3.50e-2, 2.4e-4}}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const CbwCurves *curves =
            simulate({catalogued("3c-proposal-rel8")}, {cases[i].link}, AT(cases[i].esn0_db, 3e7));
        if (!isnan(cases[i].threshold))
            assert_near(curves->threshold, cases[i].threshold, 0.003);
        for (CbwMetric m = 0; m < 3; m++)
            assert_within_share(first_rate(curves, m).rate, cases[i].rates[m], 0.02);
    }
}

TEST(snrs_needed_equal_the_reference) {
    static const double needed[2][4][3] = {
        {{2.58, 1.55, 2.85}, {1.28, 1.11, 1.80}, {1.22, 1.05, 1.71}, {1.13, 0.96, 1.06}},
        {{2.57, 1.36, 2.87}, {0.91, 0.55, 1.86}, {0.77, 0.39, 1.79}, {0.59, 0.11, 1.29}}};
    for (size_t p = 0; p < 2; p++) {
        const CbwComparisonSettings settings = {
            {catalogued("3c-sf128"), catalogued("3c-proposal-rel8"), catalogued("3c-proposal-free"),
             catalogued("3c-patent")},
            {.link.pfa = p ? 1 : 0.1},
            .sampling.seed = 1,
            .tolerance_db = 0.02};
        cbw_experiment_limit(&experiment, 1000);
        CbwComparison *comparison = cbw_comparison_prepare(&experiment, &settings);
        cbw_comparison_measure(&experiment, comparison, 1);
        for (size_t b = 0; b < 4; b++)
            for (CbwMetric m = 0; m < 3; m++)
                assert_near(cbw_comparison_required(comparison, b, m).db, needed[p][b][m], 0.05);
        const CbwRequiredSnr gain = cbw_comparison_gain(comparison, 0, 3, CBW_MISDETECTION);
        assert_between(needed[p][0][0] - needed[p][3][0], gain.low - 0.02, gain.high + 0.02);
    }
}

TEST(noise_alone_passes_the_threshold_as_often_as_asked) {
    static const char *const books[] = {"3c-patent", "ehich-b", "rel6"};
    const CbwLinkSettings link = {.link.pfa = 0.01, .sent = LABELS("silence")};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++)
        assert_rate(simulate({catalogued(books[i])}, link, AT(0, 2e6)), CBW_MISDETECTION, 0.01);
}

TEST(one_symbol_meets_its_closed_forms) {
    const double esn0 = cbw_from_db(5), single = rayleigh_bpsk(esn0);
    assert_bpsk(0, (CbwLinkSettings){0}, 0.078650);
    assert_bpsk(3, (CbwLinkSettings){.link.offset_db = -3}, 0.078650);
    assert_bpsk(0, over((CbwChannel){.antennas = 2}), tail(2));
    assert_bpsk(0, (CbwLinkSettings){.traffic.symbol_energy = 0.5}, tail(1));
    assert_bpsk(5, over((CbwChannel){&cbw_channel_rayleigh}), single);
    assert_bpsk(
        5, (CbwLinkSettings){{.channel = {&cbw_channel_rayleigh, .speed_kmh = 100}, &cbw_rule_zf}},
        single);
    assert_bpsk(5, over((CbwChannel){&cbw_channel_rayleigh, .antennas = 2}),
                single * single * (3 - 2 * single));
    /* The estimate and the symbol are jointly Gaussian, with this correlation. */
    const double pilot = esn0 * cbw_from_db(3);
    assert_bpsk(5, over((CbwChannel){&cbw_channel_rayleigh, .pilot = cbw_from_db(3)}),
                (1 - sqrt(esn0 / (1 + esn0) * pilot / (1 + pilot))) / 2);
}

TEST(rician_fading_equals_an_integral_over_its_density) {
    const double k = cbw_from_db(6), step = 1e-4;
    double integral = 0;
    for (size_t i = 0; i < 100000; i++) {
        const double power = ((double)i + 0.5) * step;
        integral += tail(sqrt(2 * cbw_from_db(5) * power)) * (k + 1) * exp(-k - (k + 1) * power) *
                    gsl_sf_bessel_I0(2 * sqrt(k * (k + 1) * power)) * step;
    }
    assert_bpsk(5, over((CbwChannel){&cbw_channel_rician, k}), integral);
}

static double combined_bpsk(const double *esn0, size_t branches) {
    double rate = 0;
    for (size_t i = 0; i < branches; i++) {
        double weight = 1;
        for (size_t j = 0; j < branches; j++)
            weight *= i == j ? 1 : esn0[i] / (esn0[i] - esn0[j]);
        rate += weight * rayleigh_bpsk(esn0[i]);
    }
    return rate;
}

TEST(a_rake_meets_the_closed_form_of_unequal_branches) {
    double taps[] = {0, -1, -9, -10, -15, -20}, total = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(taps); i++)
        total += taps[i] = cbw_from_db(taps[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(taps); i++)
        taps[i] *= cbw_from_db(5) / total;
    assert_bpsk(5, over((CbwChannel){&cbw_channel_veh_a}), combined_bpsk(taps, G_N_ELEMENTS(taps)));
}

/* Two symbols with correlation r are two branches with powers 1 + r and 1 - r. */
TEST(fading_decorrelates_as_clarke_says) {
    const double doppler_hz = 250 / 3.6 * 2e9 / 299792458, half_slot = 1e-3 / 3;
    const double r = gsl_sf_bessel_J0(2 * M_PI * doppler_hz * half_slot), esn0 = cbw_from_db(5);
    const CbwBook *book =
        table("cbw-codebook: 1\nsymbol-times: 0.25 0.75\nlabel,bits\nup,00\ndown,11");
    assert_rate(
        simulate({book}, over((CbwChannel){&cbw_channel_rayleigh, .speed_kmh = 250}), AT(5, 2e6)),
        CBW_MISDETECTION, combined_bpsk((double[]){esn0 * (1 + r), esn0 * (1 - r)}, 2));
}

TEST(hard_decisions_break_ties_evenly) {
    const CbwLinkSettings link = {.link.rule = &cbw_rule_hard, .sent = LABELS("up")};
    assert_rate(simulate({table("label,bits\nup,00\ndown,11")}, link, AT(0, 1e6)), CBW_MISDETECTION,
                0.078650);
}

TEST(map_moves_the_boundary_by_priors_and_costs) {
    const CbwBook *book = table("label,bits\nA,0\nN,1");
    const double a = sqrt(2), plain = log(9) / (2 * a), wary = log(9.0 / 21) / (2 * a);
    CbwLinkSettings link = {{.rule = &cbw_rule_map, .pfa = 1}, {.priors = &(CbwPriors){0.9, 0.1}}};
    assert_rate(simulate({book}, link, AT(0, 1e6)), CBW_MISDETECTION,
                0.9 * tail(a + plain) + 0.1 * tail(a - plain));
    link.link.costs[CBW_MISDETECTION] = 1;
    link.link.costs[CBW_RLC] = 20;
    assert_rate(simulate({book}, link, AT(0, 1e6)), CBW_RLC, 0.1 * tail(a - wary));
}

/* With a bit for each carrier, carriers err on their own. */
TEST(every_reading_of_the_metrics_meets_its_closed_form) {
    const double p = 0.078650;
    const CbwCurves *curves =
        simulate({table("label,bits\nA/A,00\nA/N,01\nN/A,10\nN/N,11")},
                 {{.pfa = 1}, {.priors = &(CbwPriors){0.8, 0.2}}}, AT(0, 2e6), .all_metrics = true);
    assert_rate(curves, CBW_MISDETECTION, 1 - pow(1 - p, 2));
    assert_rate(curves, CBW_PHY, 0.8 * p);
    assert_rate(curves, CBW_RLC, 0.2 * p);
    assert_rate(curves, CBW_PHY_PER_FRAME, 1 - pow(1 - 0.8 * p, 2));
    assert_rate(curves, CBW_RLC_PER_FRAME, 1 - pow(1 - 0.2 * p, 2));
    assert_rate(curves, CBW_ACK_MISSED, p);
    assert_rate(curves, CBW_NACK_AS_ACK, p);
    assert_rate(curves, CBW_PHY_CARRIER_1 + 2, 0.8 * p);
    assert_rate(curves, CBW_CLASS_ERROR,
                0.64 * p * p + 0.32 * p * (1 - p) + 0.04 * (1 - pow(1 - p, 2)));
}

TEST(a_compatible_book_reads_dual_cell_words_and_a_free_one_does_not) {
    const CbwLinkSettings link = {{catalogued("rel8-dc")}};
    const CbwCurves *kept = simulate({catalogued("3c-patent")}, link, AT(20, 1e4)),
                    *lost = simulate({catalogued("3c-proposal-free")}, link, AT(20, 1e4));
    assert_int_equal(kept->counts->points->tallies[CBW_MISDETECTION].events, 0);
    assert_between(first_rate(lost, CBW_MISDETECTION).rate, 0.5, 1);
}

TEST(every_word_decodes_without_noise) {
    static const size_t lengths[] = {1, 31, 32, 33, 63, 64, 65, 128};
    CbwRandom random = cbw_random_create(4, CBW_STREAM_SEARCH, 0);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(lengths); i++) {
        g_autoptr(CbwBook) book = random_book(&random, lengths[i / 2], i < 2 ? 2 : 30);
        const CbwCurve *counts =
            simulate({book}, {.link.rule = i % 2 ? &cbw_rule_zf : &cbw_rule_ml}, AT(300, 3000),
                     .confusion = true)
                ->counts;
        assert_int_equal(counts->points->tallies[CBW_MISDETECTION].events, 0);
        for (size_t w = 0; w < book->size; w++)
            assert_in_range(counts->confusion[w * (book->size + 1) + w], 1, 3000);
    }
}

static void assert_no_nan(const CbwCurves *curves) {
    for (size_t i = 0; i < 3; i++)
        for (CbwMetric m = 0; m < 3; m++) {
            const double rate = curves->counts
                                    ? cbw_point_estimate(&curves->counts->points[i], m).rate
                                    : cbw_curves_bound(curves, m, curves->sampling.esn0_db[i]);
            assert_between(rate, i || m ? 0 : 0.7, i ? 0.01 : 30);
        }
}

TEST(no_snr_gives_nan) {
    const CbwBook *book = catalogued("3c-patent");
    const CbwSimulation extremes = {3, {-50, 100, 300}, 1, {4000}};
    const CbwLink map = {.channel.model = &cbw_channel_rayleigh,
                         .rule = &cbw_rule_map,
                         .costs = {1, 1, 9}},
                  rake = {.channel = {&cbw_channel_ped_b, .speed_kmh = 50, .pilot = cbw_from_db(9)},
                          &cbw_rule_zf};
    for (size_t fading = 0; fading < 2; fading++) {
        const CbwLink link = {
            book, book,
            .channel = {fading ? &cbw_channel_rayleigh : &cbw_channel_awgn, .antennas = 1 + fading},
            .pfa = 0.1};
        const CbwCurves bounds = cbw_curves_by_bound(&experiment, &link, CBW_ESN0, extremes, false);
        assert_no_nan(&bounds);
    }
    assert_no_nan(simulate({book}, .sampling = extremes));
    assert_no_nan(simulate({book}, .sampling = extremes, .importance = true));
    assert_no_nan(simulate({book}, {map}, .sampling = extremes));
    assert_no_nan(simulate({book}, {rake}, .sampling = extremes));
}

TEST(no_errors_give_an_upper_limit) {
    const CbwCurves *curves = simulate({catalogued("3c-patent")}, AT(20, 1e6));
    assert_within_share(first_rate(curves, CBW_MISDETECTION).high, 3.689e-6, 1e-3);
}

TEST(counts_go_past_32_bits) {
    CbwPoint total = {0}, part = {.frames = UINT32_MAX, .tallies = {{.trials = UINT32_MAX}}};
    cbw_tally_add(part.tallies, 1, UINT32_MAX / 3);
    for (size_t i = 0; i < 1000; i++)
        cbw_point_merge(&total, &part);
    const CbwEstimate estimate = cbw_point_estimate(&total, CBW_MISDETECTION);
    assert_int_equal(total.frames, UINT64_C(1000) * UINT32_MAX);
    assert_near(estimate.rate, 1.0 / 3, 1e-12);
    assert_within_share(estimate.high - estimate.low, 3.92 * sqrt(2.0 / 9 / (double)total.frames),
                        0.01);
}

/* Which points still run beside it depends on timing, so not even rounding may depend on them. */
TEST(a_point_counts_the_same_alone_and_in_a_curve) {
    for (size_t i = 0; i < 3; i++) {
        const CbwBook *book = catalogued(i < 2 ? "3c-patent" : "cqi-20-10");
        const CbwLinkSettings link = {
            {.channel.model = i == 1 ? &cbw_channel_rayleigh : &cbw_channel_awgn, .pfa = 0.1}};
        const uint64_t frames = effort(20) * (i < 2 ? 500000 : 20000);
        const CbwCurve *curve =
            simulate({book}, link, .sampling = {7, {-6, -5, -4, -3, -2, -1, 0}, 1, {frames}})
                ->counts;
        for (const CbwPoint *point = curve->points; point < curve->points + 7; point++) {
            const CbwPoint *alone =
                simulate({book}, link, AT(point->esn0_db, frames))->counts->points;
            assert_int_equal(alone->frames, point->frames);
            assert_int_equal(alone->stop, point->stop);
            assert_memory_equal(alone->tallies, point->tallies, sizeof point->tallies);
        }
    }
}

TEST(a_point_says_what_stopped_it) {
    static const CbwStopRule rules[] = {[CBW_STOPPED_ON_FRAMES] = {.frames = 1234},
                                        {.errors = 50},
                                        {.precision = 0.1},
                                        {.seconds = 0.05}};
    for (CbwStop stop = CBW_STOPPED_ON_FRAMES; stop <= CBW_STOPPED_ON_TIME; stop++) {
        const CbwCurves *curves =
            simulate({catalogued("rel8-dc")}, .sampling = {1, {0}, 1, rules[stop]});
        assert_int_equal(curves->counts->points->stop, stop);
    }
}

/* In the first link every error hits all three carriers; in the second a fade spans the word. */
TEST(intervals_cover_the_truth_when_errors_come_together) {
    const struct {
        double esn0_db, truth;
        CbwChannel channel;
        bool importance;
    } links[] = {{-8, tail(sqrt(6 * cbw_from_db(-8))) / 2},
                 {0, rayleigh_bpsk(3) / 2, {&cbw_channel_rayleigh}},
                 {0, rayleigh_bpsk(3) / 2, {&cbw_channel_rayleigh, .speed_kmh = 3}},
                 {6, tail(sqrt(6 * cbw_from_db(6))) / 2, .importance = true}};
    const CbwBook *book = table("label,bits\nA/A/A,000\nN/N/N,111");
    const size_t seeds = effort(400);
    experiment.job.threads = 1;
    for (size_t i = 0; i < G_N_ELEMENTS(links); i++) {
        const CbwLinkSettings link = {{.channel = links[i].channel, .pfa = 1},
                                      {.priors = &(CbwPriors){.equal = true}}};
        double covered = 0;
        for (size_t seed = 1; seed <= seeds; seed++) {
            const CbwCurves *curves =
                simulate({book}, link, .sampling = {1, {links[i].esn0_db}, seed, {3000}},
                         .importance = links[i].importance);
            const CbwEstimate phy = first_rate(curves, CBW_PHY);
            covered += phy.low <= links[i].truth && links[i].truth <= phy.high;
        }
        assert_near(covered / (double)seeds, 0.955, 3.5 * sqrt(0.05 * 0.95 / (double)seeds));
    }
}

TEST(importance_sampling_meets_plain_simulation) {
    for (size_t i = 0; i < 2; i++) {
        const CbwBook *book = catalogued(i ? "ehich-b" : "3c-proposal-rel8");
        const CbwLinkSettings link = {.link.pfa = i ? 1 : 0.1};
        const CbwCurves *plain = simulate({book}, link, AT(1, 2e7)),
                        *rare = simulate({book}, link, AT(1, 5e5), .importance = true);
        for (CbwMetric m = 0; m < 3; m++)
            assert_within_share(first_rate(rare, m).rate, first_rate(plain, m).rate, 0.05);
    }
}

TEST(importance_sampling_meets_two_words_and_the_bound_at_high_snr) {
    const CbwCurves *two =
        simulate({table("label,bits\nup,00000\ndown,11100")}, AT(9.2, 1e4), .importance = true);
    assert_within_share(first_rate(two, CBW_MISDETECTION).rate, tail(sqrt(6 * cbw_from_db(9.2))),
                        0.01);
    const CbwCurves *rare =
        simulate({catalogued("3c-proposal-rel8")}, {.link.pfa = 1},
                 .sampling = {1, {9.2}, 1, {.precision = 0.01}}, .importance = true);
    for (CbwMetric m = 0; m < 3; m++)
        assert_within_share(first_rate(rare, m).rate, cbw_curves_bound(rare, m, 9.2), 0.03);
    assert_between(first_rate(rare, CBW_MISDETECTION).rate, 1e-13, 1e-12);
}
