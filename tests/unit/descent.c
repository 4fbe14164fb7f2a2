#include "base/decibel.h"
#include "book/ack_bits.h"
#include "book/derive.h"
#include "experiment/book_search.h"
#include "search/heuristic/cyclic_symmetry.h"
#include "tests/unit/support.h"

static const CbwBook *messages_of(size_t bits, size_t length, double correlation) {
    return cbw_traffic_apply(
        experiment.pool, &(CbwTraffic){.correlation = correlation, .correlated = true},
        cbw_book_pooled(experiment.pool, cbw_ack_bits_messages("found", bits, length)),
        experiment.error);
}

static float *random_rows(const CbwBook *messages, uint64_t seed) {
    const size_t stride = cbw_risk_stride(messages);
    CbwRandom random = cbw_random_create(seed, CBW_STREAM_SEARCH, 0);
    float *rows = cbw_pool_zeros(experiment.pool, float, messages->size *stride);
    for (size_t i = 0; i < messages->size * stride; i++)
        rows[i] = i % stride < messages->length ? (float)cbw_random_normal(&random) : 0;
    return rows;
}

/* On the same noise, each symbol is moved up and down. */
static void check_gradient(const CbwBook *messages, bool softer) {
    const float step = 0.02F;
    const size_t stride = cbw_risk_stride(messages), count = messages->size * stride;
    CbwRisk *risk = cbw_risk_create(messages, cbw_kernel_find(NULL, NULL), experiment.pool);
    const CbwRiskSample sample = {-7, 0.2, 1, 5, 2, 64, 0, softer};
    float *words = random_rows(messages, 1), *gradient = random_rows(messages, 2),
          *unused = random_rows(messages, 3);
    cbw_risk_estimate(risk, words, &sample, &experiment.job, gradient);
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, fabsf(gradient[i]));
    assert_between(largest, 1e-3, 1);
    for (size_t i = 0; i < count; i++) {
        const float kept = words[i];
        words[i] = kept + step;
        const double above = cbw_risk_estimate(risk, words, &sample, &experiment.job, unused).risk;
        words[i] = kept - step;
        const double below = cbw_risk_estimate(risk, words, &sample, &experiment.job, unused).risk;
        words[i] = kept;
        assert_near(gradient[i], (above - below) / (2 * step), 2e-3 * largest);
    }
}

TEST(the_gradient_is_that_of_finite_differences) {
    for (int softer = 0; softer < 2; softer++) {
        check_gradient(messages_of(1, 3, 0), softer);
        check_gradient(messages_of(3, 19, 0), softer);
        check_gradient(messages_of(5, 8, 0.7), softer);
    }
}

TEST(a_cyclic_book_keeps_its_distances_when_messages_shift) {
    const CbwBook *messages = messages_of(9, 20, 0);
    assert_true(cbw_cyclic_symmetry_suits(messages));
    assert_false(cbw_cyclic_symmetry_suits(messages_of(9, 20, 0.1)));
    const size_t stride = cbw_risk_stride(messages);
    float *words = random_rows(messages, 1);
    cbw_cyclic_symmetry_impose(messages, words, stride);
    for (size_t i = 2; i < 256; i++) {
        double before = 0, after = 0;
        for (size_t k = 0; k < stride; k++) {
            before += pow(words[i * stride + k] - words[stride + k], 2);
            after += pow(words[2 * i * stride + k] - words[2 * stride + k], 2);
        }
        assert_between(before, 0.1, 100);
        assert_within_share(after, before, 1e-4);
    }
}

static CbwSearchSpec spec_of(const CbwBook *messages, bool binary, double peak_db) {
    return (CbwSearchSpec){messages, .by_score = true, .binary = binary, .peak_db = peak_db,
                           .targets = {1e-2, 1e-3}};
}

TEST(one_seed_gives_one_book_with_any_kernel) {
    const CbwSearchSpec spec = spec_of(messages_of(9, 21, 0), false, 7);
    const CbwDescent *first = NULL;
    for (const CbwKernel *const *kernel = tested_kernels(); *kernel; kernel++) {
        CbwDescent *descent = cbw_descent_create(&spec, experiment.pool);
        cbw_descend(descent,
                    &(CbwSearchSettings){.seed = 1, .steps = 4, .chains = 3, .kernel = *kernel},
                    &experiment.job);
        first = first ? first : descent;
        assert_memory_equal(descent->state, first->state, first->count * sizeof(float));
    }
}

static const CbwSearchOutcome *searched(CbwSearchSpec spec, uint64_t steps) {
    const CbwBookSearchSettings settings = {
        cbw_search_method_for(CBW_LOWERS_SCORE), spec,   {.seed = 1, .steps = steps, .chains = 2},
        {.link.link.rule = &cbw_rule_bitwise},   "test", .verifies = true};
    return cbw_book_search_run(&experiment, cbw_book_search_prepare(&experiment, &settings));
}

/* Two words are best when they are opposite, with amplitudes as 1 to 9. Their distance must then be
 * Q^-1(1 %) + Q^-1(0.1 %) deviations of the noise. */
TEST(one_bit_reaches_the_closed_form) {
    const double best = cbw_to_db(0.09 * pow(2.3263 + 3.0902, 2) / (2 * 8));
    const CbwSearchOutcome *outcome = searched(spec_of(messages_of(1, 8, 0), false, INFINITY), 300);
    assert_near(cbw_comparison_required(outcome->verification, 0, CBW_SCORE).db, best, 0.05);
    assert_near(cbw_book_peak_db(outcome->best), cbw_to_db(9), 0.5);
}

TEST(four_bits_beat_the_nr_code_within_the_peak) {
    for (int binary = 0; binary < 2; binary++) {
        const CbwSearchOutcome *outcome = searched(spec_of(messages_of(4, 32, 0), binary, 6), 400);
        const CbwRequiredSnr ours = cbw_comparison_required(outcome->verification, 0, CBW_SCORE),
                             theirs = cbw_comparison_required(outcome->verification, 1, CBW_SCORE);
        assert_between(theirs.low - ours.high, 0.5, 3);
        assert_near(outcome->value, ours.db, 0.2);
        assert_between(cbw_book_peak_db(outcome->best), 5, 6);
        assert_int_equal(outcome->best->real, !binary);
    }
}

/* Two bits that always agree are one bit, and the other two messages are never sent. */
TEST(messages_that_are_never_sent_leave_the_descent_finite) {
    const double best = cbw_to_db(0.09 * pow(2.3263 + 3.0902, 2) / (2 * 8));
    const CbwSearchOutcome *outcome =
        searched(spec_of(messages_of(2, 8, 1), false, INFINITY), 1000);
    assert_near(cbw_comparison_required(outcome->verification, 0, CBW_SCORE).db, best, 0.05);
    assert_near(cbw_book_peak_db(outcome->best), cbw_to_db(9), 0.5);
}

TEST(a_descent_begins_again_from_a_checkpoint_that_has_overflowed) {
    const CbwSearchSpec spec = spec_of(messages_of(2, 4, 0), false, INFINITY);
    CbwDescent *fresh = cbw_descent_create(&spec, experiment.pool),
               *spoilt = cbw_descent_create(&spec, experiment.pool);
    const CbwSearchSettings settings = {
        .seed = 1, .steps = 4, .chains = 1, .kernel = *cbw_kernel_list()};
    spoilt->steps = 2;
    spoilt->state[0] = NAN;
    cbw_descend(fresh, &settings, &experiment.job);
    cbw_descend(spoilt, &settings, &experiment.job);
    assert_memory_equal(spoilt->state, fresh->state, fresh->count * sizeof(float));
}
