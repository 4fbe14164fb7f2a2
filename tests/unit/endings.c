/* How a required SNR or a score ends, and what may decide that. */
#include "base/decibel.h"
#include "detect/detector.h"
#include "experiment/link.h"
#include "formats/read.h"
#include "tests/unit/support.h"

#include <gsl/gsl_cdf.h>

#define TWO_WORDS "label,bits\nA,0\nN,1"
#define TWINS "label,bits\nA,0\nN,0"

static CbwDetector *detector_for(const char *table, CbwLink link) {
    const CbwLinkSettings settings = {link, {.priors = &(CbwPriors){0.9, 0.1}}};
    link = cbw_link_prepare(
        experiment.pool, &settings,
        cbw_book_pooled(experiment.pool, cbw_format_read_text(table, "test", NULL)),
        experiment.error);
    link.pfa = 1;
    return cbw_pool_own(experiment.pool, cbw_detector_create(&link, NULL, &experiment.job, NULL),
                        cbw_detector_destroy);
}

/* The seconds are too few for anything, and must play no part beside a limit in frames. */
static CbwGoal goal_of(CbwMetric metric, double target) {
    return (CbwGoal){metric, target, 0.1, 1e-9, 1, 2000000};
}

static CbwRequiredSnr required(const char *table, CbwLink link, CbwMetric metric, double target) {
    const CbwSource source = cbw_detector_source(detector_for(table, link), true, false);
    const CbwGoal goal = goal_of(metric, target);
    return cbw_required_snr_measure(&source, &goal, &experiment.job);
}

static CbwLinkScore score(const CbwDetector *detector, double missed, double invented) {
    const CbwGoal goals[] = {goal_of(CBW_ACK_MISSED, missed), goal_of(CBW_NACK_AS_ACK, invented)};
    return cbw_score_measure(detector, goals, &experiment.job);
}

TEST(a_required_snr_is_measured_wherever_it_lies) {
    for (int offset_db = -100; offset_db <= 100; offset_db += 50) {
        const CbwRequiredSnr snr =
            required(TWO_WORDS, (CbwLink){.offset_db = offset_db}, CBW_MISDETECTION, 0.01);
        assert_int_equal(snr.ending, CBW_SNR_MEASURED);
        assert_near(snr.db + offset_db, cbw_to_db(pow(gsl_cdf_ugaussian_Qinv(0.01), 2) / 2), 0.2);
        assert_between(snr.high - snr.low, 0, 0.2);
    }
}

/* Without a signal half of the frames are wrong, and one in twenty is a NACK read as ACK. */
TEST(a_required_snr_without_a_value_says_why) {
    static const struct {
        const char *table;
        double target;
        CbwMetric metric;
        CbwSnrEnding ending;
    } cases[] = {{TWO_WORDS, 0.6, CBW_MISDETECTION, CBW_SNR_ALWAYS_MET},
                 {TWO_WORDS, 0.06, CBW_RLC, CBW_SNR_ALWAYS_MET},
                 {TWO_WORDS, 1e-4, CBW_DTX_AS_ACK, CBW_SNR_ALWAYS_MET},
                 {TWINS, 0.01, CBW_MISDETECTION, CBW_SNR_NEVER_MET},
                 {TWINS, 0.045, CBW_RLC, CBW_SNR_NEVER_MET},
                 {TWINS, 0.5, CBW_MISDETECTION, CBW_SNR_UNDECIDED},
                 {TWO_WORDS, 1e-9, CBW_MISDETECTION, CBW_SNR_UNDECIDED}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const CbwRequiredSnr snr =
            required(cases[i].table, (CbwLink){0}, cases[i].metric, cases[i].target);
        assert_int_equal(snr.ending, cases[i].ending);
        assert_true(isnan(snr.db) && (i > 1 || snr.high < -80));
    }
}

TEST(two_targets_end_as_the_harder_one) {
    const CbwRequiredSnr three = {3, 2, 4}, always = CBW_NO_SNR(CBW_SNR_ALWAYS_MET),
                         never = CBW_NO_SNR(CBW_SNR_NEVER_MET),
                         undecided = CBW_NO_SNR(CBW_SNR_UNDECIDED);
    assert_near(cbw_required_snr_of_both(always, three).db, 3, 0);
    assert_near(cbw_required_snr_of_both(three, cbw_required_snr_plus(three, 2)).low, 4, 0);
    assert_int_equal(cbw_required_snr_of_both(three, undecided).ending, CBW_SNR_UNDECIDED);
    assert_int_equal(cbw_required_snr_of_both(never, undecided).ending, CBW_SNR_NEVER_MET);
    assert_int_equal(cbw_required_snr_gain(three, undecided).ending, CBW_SNR_UNDECIDED);
    assert_int_equal(cbw_required_snr_gain(three, never).ending, CBW_SNR_NOT_MEASURED);
}

TEST(a_score_says_how_it_ended) {
    const CbwLink link = {.rule = &cbw_rule_bitwise};
    const CbwRequiredSnr usual = score(detector_for(TWO_WORDS, link), 0.01, 0.001).snr;
    assert_int_equal(usual.ending, CBW_SNR_MEASURED);
    assert_between(usual.high - usual.low, 0, 0.2);
    const CbwLink weak = {.offset_db = -90, .rule = &cbw_rule_bitwise, .ratio = 1};
    assert_near(score(detector_for(TWO_WORDS, weak), 0.01, 0.01).snr.db, 94.32, 0.2);
    assert_int_equal(score(detector_for(TWO_WORDS, link), 0.6, 0.6).snr.ending, CBW_SNR_ALWAYS_MET);
    assert_int_equal(score(detector_for(TWINS, link), 0.01, 0.001).snr.ending, CBW_SNR_NEVER_MET);
}

/* Two messages share a word, so many frames have nearly the same likelihood ratio. */
TEST(a_score_is_one_that_the_detector_reaches) {
    static const double targets[][2] = {{0.09, 0.11}, {0.05, 0.47}, {0.02, 0.73}};
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        CbwDetector *detector = detector_for("label,bits\nA/A,00\nA/N,01\nN/A,01\nN/N,11",
                                             (CbwLink){.rule = &cbw_rule_bitwise});
        const CbwLinkScore found = score(detector, targets[i][0], targets[i][1]);
        if (i == 2 && found.snr.ending == CBW_SNR_UNDECIDED)
            continue;
        assert_int_equal(found.snr.ending, CBW_SNR_MEASURED);
        detector->link.ratio = found.ratio;
        const CbwSource source = cbw_detector_source(detector, true, false);
        const CbwSimulation settings = {1, {found.snr.db}, 1, {1000000}};
        g_autoptr(CbwCurve) curve = cbw_curve_create(&source, &settings);
        assert_true(cbw_simulate(&source, &settings, &experiment.job, curve));
        for (uint32_t m = 0; m < CBW_SCORED_METRICS; m++)
            assert_within_share(cbw_point_estimate(curve->points, CBW_ACK_MISSED + m).rate,
                                targets[i][m], 0.03);
    }
}
