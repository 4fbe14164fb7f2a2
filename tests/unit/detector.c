/* The detector against closed forms and the reference values of docs/model.md. */
#include "base/decibel.h"
#include "detect/tally.h"
#include "formats/read.h"
#include "tests/unit/support.h"

#include <gsl/gsl_sf_bessel.h>

static const char *const headline[] = {"misdetection", "phy", "rlc"};

/* Four deviations: the interval's half width is two. */
static void assert_rate(const json_t *data, const char *metric, double expected) {
    const double width =
        number_at(data, "points.0.%s.high", metric) - number_at(data, "points.0.%s.low", metric);
    assert_near(number_at(data, "points.0.%s.rate", metric), expected, width);
    assert_between(width, 0, expected / 4);
}

static json_t *simulate_text(const char *table, const char *options) {
    g_autoptr(CbwBook) book = cbw_format_read_text(table, "test", NULL);
    return run_with(book, "simulate BOOK %s", options);
}

static void assert_bpsk(const char *options, double expected) {
    g_autofree char *all = g_strconcat("--frames 1e6 ", options, NULL);
    g_autoptr(json_t) data = simulate_text("label,bits\nup,0\ndown,1", all);
    assert_rate(data, "misdetection", expected);
}

static double rayleigh_bpsk(double esn0) {
    return (1 - sqrt(esn0 / (1 + esn0))) / 2;
}

TEST(rates_equal_the_reference) {
    static const struct {
        const char *options;
        double threshold, rates[3];
    } cases[] = {{"--snr 0 --pfa 0.1", 2.627, {4.58e-2, 3.72e-2, 6.00e-4}},
                 {"--snr 0 --pfa 0.5", 1.882, {2.66e-2, 1.84e-2, 8.0e-4}},
                 {"--snr 0 --pfa 1", NAN, {2.53e-2, 1.69e-2, 8.30e-4}},
                 {"--snr 10 --channel rayleigh", 2.627, {4.09e-2, 3.50e-2, 2.4e-4}}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(json_t) data = run("simulate 3c-proposal-rel8 %s --frames 3e7", cases[i].options);
        if (!isnan(cases[i].threshold))
            assert_near(number_at(data, "threshold"), cases[i].threshold, 0.003);
        for (size_t m = 0; m < 3; m++)
            assert_within_share(number_at(data, "points.0.%s.rate", headline[m]), cases[i].rates[m],
                                0.02);
    }
}

TEST(snrs_needed_equal_the_reference) {
    static const double needed[2][4][3] = {
        {{2.58, 1.55, 2.85}, {1.28, 1.11, 1.80}, {1.22, 1.05, 1.71}, {1.13, 0.96, 1.06}},
        {{2.57, 1.36, 2.87}, {0.91, 0.55, 1.86}, {0.77, 0.39, 1.79}, {0.59, 0.11, 1.29}}};
    for (size_t p = 0; p < 2; p++) {
        g_autoptr(json_t) data = run("compare 3c-sf128 3c-proposal-rel8 3c-proposal-free 3c-patent "
                                     "--pfa %s --tolerance 0.02 --time 1000",
                                     p ? "1" : "0.1");
        for (size_t b = 0; b < 4; b++)
            for (size_t m = 0; m < 3; m++)
                assert_near(number_at(data, "books.%zu.%s.db", b, headline[m]), needed[p][b][m],
                            0.05);
        assert_between(needed[p][0][0] - needed[p][3][0],
                       number_at(data, "books.3.gain.misdetection.low") - 0.02,
                       number_at(data, "books.3.gain.misdetection.high") + 0.02);
    }
}

TEST(noise_alone_passes_the_threshold_as_often_as_asked) {
    static const char *const books[] = {"3c-patent", "ehich-b", "rel6"};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++) {
        g_autoptr(json_t) data =
            run("simulate %s --send silence --pfa 0.01 --snr 0 --frames 2e6", books[i]);
        assert_rate(data, "misdetection", 0.01);
    }
}

TEST(one_symbol_meets_its_closed_forms) {
    const double esn0 = cbw_from_db(5), single = rayleigh_bpsk(esn0);
    assert_bpsk("--snr 0", 0.078650);
    assert_bpsk("--snr 3 --offset -3", 0.078650);
    assert_bpsk("--snr 0 --antennas 2", tail(2));
    assert_bpsk("--snr 0 --symbol-energy 0.5", tail(1));
    assert_bpsk("--snr 5 --channel rayleigh", single);
    assert_bpsk("--snr 5 --channel rayleigh --speed 100 --receiver zf", single);
    assert_bpsk("--snr 5 --channel rayleigh --antennas 2", single * single * (3 - 2 * single));
    /* The estimate and the symbol are jointly Gaussian, with this correlation. */
    const double pilot = esn0 * cbw_from_db(3);
    assert_bpsk("--snr 5 --channel rayleigh --pilot 3",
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
    assert_bpsk("--snr 5 --channel rician --rice 6", integral);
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
    assert_bpsk("--snr 5 --channel veh-a", combined_bpsk(taps, G_N_ELEMENTS(taps)));
}

/* Two symbols with correlation r are two branches with powers 1 + r and 1 - r. */
TEST(fading_decorrelates_as_clarke_says) {
    const double doppler_hz = 250 / 3.6 * 2e9 / 299792458, half_slot = 1e-3 / 3;
    const double r = gsl_sf_bessel_J0(2 * M_PI * doppler_hz * half_slot), esn0 = cbw_from_db(5);
    g_autoptr(json_t) data =
        simulate_text("cbw-codebook: 1\nsymbol-times: 0.25 0.75\nlabel,bits\nup,00\ndown,11",
                      "--snr 5 --channel rayleigh --speed 250 --frames 2e6");
    assert_rate(data, "misdetection", combined_bpsk((double[]){esn0 * (1 + r), esn0 * (1 - r)}, 2));
}

TEST(hard_decisions_break_ties_evenly) {
    g_autoptr(json_t) data = simulate_text("label,bits\nup,00\ndown,11",
                                           "--snr 0 --receiver hard --send up --frames 1e6");
    assert_rate(data, "misdetection", 0.078650);
}

TEST(map_moves_the_boundary_by_priors_and_costs) {
    const char *table = "label,bits\nA,0\nN,1";
    const double a = sqrt(2), plain = log(9) / (2 * a), wary = log(9.0 / 21) / (2 * a);
    g_autoptr(json_t) map =
        simulate_text(table, "--snr 0 --pfa 1 --priors 0.9,0.1,0 --receiver map --frames 1e6");
    g_autoptr(json_t) costed =
        simulate_text(table, "--snr 0 --pfa 1 --priors 0.9,0.1,0 --costs 1,0,20 --frames 1e6");
    assert_rate(map, "misdetection", 0.9 * tail(a + plain) + 0.1 * tail(a - plain));
    assert_rate(costed, "rlc", 0.1 * tail(a - wary));
}

/* With a bit for each carrier, carriers err on their own. */
TEST(every_reading_of_the_metrics_meets_its_closed_form) {
    const double p = 0.078650;
    g_autoptr(json_t) data =
        simulate_text("label,bits\nA/A,00\nA/N,01\nN/A,10\nN/N,11",
                      "--snr 0 --pfa 1 --priors 0.8,0.2,0 --all-metrics --frames 2e6");
    assert_rate(data, "misdetection", 1 - pow(1 - p, 2));
    assert_rate(data, "phy", 0.8 * p);
    assert_rate(data, "rlc", 0.2 * p);
    assert_rate(data, cbw_metric_names[CBW_PHY_PER_FRAME], 1 - pow(1 - 0.8 * p, 2));
    assert_rate(data, cbw_metric_names[CBW_RLC_PER_FRAME], 1 - pow(1 - 0.2 * p, 2));
    assert_rate(data, cbw_metric_names[CBW_ACK_MISSED], p);
    assert_rate(data, cbw_metric_names[CBW_NACK_AS_ACK], p);
    assert_rate(data, cbw_metric_names[CBW_PHY_CARRIER_1 + 2], 0.8 * p);
    assert_rate(data, cbw_metric_names[CBW_CLASS_ERROR],
                0.64 * p * p + 0.32 * p * (1 - p) + 0.04 * (1 - pow(1 - p, 2)));
}

TEST(a_compatible_book_reads_dual_cell_words_and_a_free_one_does_not) {
    g_autoptr(json_t) kept = run("simulate 3c-patent --sender rel8-dc --snr 20 --frames 1e4");
    g_autoptr(json_t) lost =
        run("simulate 3c-proposal-free --sender rel8-dc --snr 20 --frames 1e4");
    assert_near(number_at(kept, "points.0.misdetection.errors"), 0, 0);
    assert_between(number_at(lost, "points.0.misdetection.rate"), 0.5, 1);
}

TEST(every_word_decodes_without_noise) {
    static const size_t lengths[] = {1, 31, 32, 33, 63, 64, 65, 128};
    CbwRandom random = cbw_random_create(4, CBW_STREAM_SEARCH, 0);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(lengths); i++) {
        g_autoptr(CbwBook) book = random_book(&random, lengths[i / 2], i < 2 ? 2 : 30);
        g_autoptr(json_t) data =
            run_with(book, "simulate BOOK --snr 300 --frames 3000 --confusion --receiver %s",
                     i % 2 ? "zf" : "ml");
        assert_near(number_at(data, "points.0.misdetection.errors"), 0, 0);
        for (size_t w = 0; w < book->size; w++)
            assert_between(number_at(data, "points.0.confusion.%zu.counts.%zu", w, w), 1, 3000);
    }
}

TEST(no_snr_gives_nan) {
    static const char *const commands[] = {
        "bound 3c-patent",
        "bound 3c-patent --channel rayleigh --antennas 2",
        "simulate 3c-patent --frames 4000",
        "simulate 3c-patent --importance --frames 4000",
        "simulate 3c-patent --costs 1,1,9 --channel rayleigh --frames 4000",
        "simulate 3c-patent --receiver zf --channel ped-b --speed 50 --pilot 9 --frames 4000"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(json_t) data = run("%s --snr -50,100,300", commands[i]);
        for (size_t m = 0; m < 3; m++) {
            assert_between(number_at(data, "points.0.%s.rate", headline[m]), 0, 30);
            assert_between(number_at(data, "points.1.%s.rate", headline[m]), 0, 0.01);
            assert_between(number_at(data, "points.2.%s.rate", headline[m]), 0, 0.01);
        }
        assert_between(number_at(data, "points.0.misdetection.rate"), 0.7, 30);
    }
}

TEST(no_errors_give_an_upper_limit) {
    g_autoptr(json_t) data = run("simulate 3c-patent --snr 20 --frames 1e6");
    assert_within_share(number_at(data, "points.0.misdetection.high"), 3.689e-6, 1e-3);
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
    static const char *const links[] = {"3c-patent", "3c-patent --channel rayleigh",
                                        "cqi-20-10 --pfa 0.1"};
    for (size_t i = 0; i < G_N_ELEMENTS(links); i++) {
        g_autofree char *command = g_strdup_printf("simulate %s --frames %zu --snr", links[i],
                                                   effort(20) * (i < 2 ? 500000 : 20000));
        g_autoptr(json_t) curve = run("%s -6:1:0", command);
        for (size_t point = 0; point <= 6; point++) {
            g_autoptr(json_t) alone = run("%s %d", command, (int)point - 6);
            assert_true(json_equal(value_at(alone, "points.0"),
                                   json_array_get(value_at(curve, "points"), point)));
        }
    }
}

TEST(a_point_says_what_stopped_it) {
    static const char *const rules[][2] = {
        {"frames", "1234"}, {"errors", "50"}, {"precision", "0.1"}, {"time", "0.05"}};
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        g_autoptr(json_t) data = run("simulate rel8-dc --snr 0 --%s %s", rules[i][0], rules[i][1]);
        assert_string_equal(json_string_value(value_at(data, "points.0.stopped_on")), rules[i][0]);
    }
}

/* In the first link every error hits all three carriers; in the second a fade spans the word. */
TEST(intervals_cover_the_truth_when_errors_come_together) {
    static const char *const links[] = {"--snr -8", "--snr 0 --channel rayleigh",
                                        "--snr 0 --channel rayleigh --speed 3",
                                        "--snr 6 --importance"};
    const double truths[] = {tail(sqrt(6 * cbw_from_db(-8))) / 2, rayleigh_bpsk(3) / 2,
                             rayleigh_bpsk(3) / 2, tail(sqrt(6 * cbw_from_db(6))) / 2};
    g_autoptr(CbwBook) book =
        cbw_format_read_text("label,bits\nA/A/A,000\nN/N/N,111", "test", NULL);
    const size_t seeds = effort(400);
    for (size_t i = 0; i < G_N_ELEMENTS(links); i++) {
        double covered = 0;
        for (size_t seed = 1; seed <= seeds; seed++) {
            g_autoptr(json_t) data = run_with(
                book,
                "simulate BOOK %s --pfa 1 --priors equal --frames 3000 --threads 1 --seed %zu",
                links[i], seed);
            covered += number_at(data, "points.0.phy.low") <= truths[i] &&
                       truths[i] <= number_at(data, "points.0.phy.high");
        }
        assert_near(covered / (double)seeds, 0.955, 3.5 * sqrt(0.05 * 0.95 / (double)seeds));
    }
}

TEST(importance_sampling_meets_plain_simulation) {
    static const char *const books[] = {"3c-proposal-rel8 --pfa 0.1", "ehich-b --pfa 1"};
    for (size_t i = 0; i < G_N_ELEMENTS(books); i++) {
        g_autoptr(json_t) plain = run("simulate %s --snr 1 --frames 2e7", books[i]);
        g_autoptr(json_t) rare = run("simulate %s --snr 1 --importance --frames 5e5", books[i]);
        for (size_t m = 0; m < 3; m++)
            assert_within_share(number_at(rare, "points.0.%s.rate", headline[m]),
                                number_at(plain, "points.0.%s.rate", headline[m]), 0.05);
    }
}

TEST(importance_sampling_meets_two_words_and_the_bound_at_high_snr) {
    g_autoptr(json_t) two =
        simulate_text("label,bits\nup,00000\ndown,11100", "--snr 9.2 --importance --frames 1e4");
    assert_within_share(number_at(two, "points.0.misdetection.rate"),
                        tail(sqrt(6 * cbw_from_db(9.2))), 0.01);
    g_autoptr(json_t) rare =
        run("simulate 3c-proposal-rel8 --snr 9.2 --pfa 1 --importance --precision 0.01");
    g_autoptr(json_t) bound = run("bound 3c-proposal-rel8 --snr 9.2 --pfa 1");
    for (size_t m = 0; m < 3; m++)
        assert_within_share(number_at(rare, "points.0.%s.rate", headline[m]),
                            number_at(bound, "points.0.%s.rate", headline[m]), 0.03);
    assert_between(number_at(rare, "points.0.misdetection.rate"), 1e-13, 1e-12);
}
