/* Interruptions and deadlines. No test is timed: work is cut off by a flag, or never ends by
 * itself.
 */
#include "detect/required_snr.h"
#include "run/runs.h"
#include "tests/unit/support.h"

typedef struct {
    json_t *state;
    CbwStep step;
    size_t reports_left;
    atomic_bool cancel;
} Interruption;

/* The flag is up from a generation's start, so its trials are cut off at once. */
static void keep_and_interrupt(void *listener, G_GNUC_UNUSED const CbwProgress *progress) {
    Interruption *interruption = listener;
    json_decref(interruption->state);
    interruption->state = cbw_checkpoint_of(interruption->step);
    interruption->cancel = !interruption->reports_left--;
}

static json_t *state_after_search(const CbwProblem *problem, const CbwSearchSettings *settings,
                                  bool broken) {
    Interruption interruption = {0};
    for (size_t round = 0;; round++) {
        CbwSearchResult *result = cbw_search_result_create(experiment.pool);
        interruption.step = (CbwStep){.problem = problem, .search = result};
        cbw_checkpoint_restore(interruption.state, interruption.step);
        interruption.reports_left = broken ? round > 0 : SIZE_MAX;
        const CbwJob job = {0, &interruption.cancel, keep_and_interrupt, &interruption};
        assert_true(cbw_search(problem, settings, &job, result, NULL));
        if (!interruption.cancel) {
            assert_true(!broken || round > 1);
            json_decref(interruption.state);
            return cbw_checkpoint_of(interruption.step);
        }
    }
}

TEST(a_search_that_is_broken_off_in_every_generation_ends_as_an_unbroken_one) {
    static const char *const keys[] = {"candidates", "verdict", "bound",
                                       "reason",     "steps",   "packed"};
    CbwRandom random = cbw_random_create(9, CBW_STREAM_SEARCH, 0);
    g_autoptr(CbwBook) feedback = built_in("3c-patent"), many = random_book(&random, 14, 200);
    const CbwSearchSpec specs[] = {
        {feedback, .min_distance = 3, .weights = {1, 1, 1}, .esn0_db = 1},
        {many, .min_distance = 4, .weights = {1}, .esn0_db = 1}};
    const uint64_t steps[] = {3000000, 600000};
    for (size_t i = 0; i < G_N_ELEMENTS(specs); i++) {
        const CbwProblem *problem = cbw_problem_create(&specs[i], experiment.pool, NULL);
        const CbwSearchSettings settings = {CBW_ANNEAL, 1, 0, steps[i], 2, 20};
        g_autoptr(json_t) whole = state_after_search(problem, &settings, false),
                          broken = state_after_search(problem, &settings, true);
        assert_true(json_array_size(json_object_get(whole, "candidates")) > 1);
        for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
            assert_true(
                json_equal(json_object_get(whole, keys[k]), json_object_get(broken, keys[k])));
    }
}

TEST(a_resumed_search_with_no_time_to_list_its_word_sets_proves_nothing) {
    g_autoptr(CbwBook) messages = built_in("3c-patent"), base = built_in("rel8-dc");
    const CbwProblem *problem = cbw_problem_create(
        &(CbwSearchSpec){messages, base, .min_distance = 4, .weights = {1}, .esn0_db = 1},
        experiment.pool, NULL);
    CbwSearchResult *result = cbw_search_result_create(experiment.pool);
    result->word_sets = 976;
    assert_true(cbw_search(problem, &(CbwSearchSettings){CBW_AUTO, 1, 0, 1000000, 8, 5},
                           &(CbwJob){.deadline = 1e-9}, result, NULL));
    assert_in_range(result->verdict, CBW_UNDECIDED, CBW_BEST_FOUND);
}

/* A block of many frames ends only when it must, and has then counted nonsense. A short one errs in
 * every other frame under 0 dB. */
static void run_endless_block(G_GNUC_UNUSED const void *context, const CbwBlockPlan *plan,
                              CbwPoint *points, G_GNUC_UNUSED uint64_t *confusion) {
    const bool endless = plan->frames > 64;
    while (endless && !cbw_job_must_stop(plan->job))
        g_usleep(1000);
    for (size_t i = 0; i < plan->count; i++) {
        points[i].frames = points[i].tallies[0].trials = plan->frames;
        cbw_tally_add(&points[i].tallies[0], 1,
                      endless                ? plan->frames
                      : plan->esn0_db[i] < 0 ? plan->frames / 2
                                             : 0);
    }
}

static const CbwSource endless = {
    .run = run_endless_block, .block_frames = 1 << 15, .metrics = 1, .possible = 1};

TEST(blocks_that_outlast_the_time_are_dropped_and_short_ones_counted) {
    const CbwSimulation settings = {1, {-1}, .stop = {.seconds = 0.2}};
    g_autoptr(CbwCurve) curve = cbw_curve_create(&endless, &settings);
    assert_true(cbw_simulate(&endless, &settings, &(CbwJob){0}, curve));
    assert_int_equal(curve->points->stop, CBW_STOPPED_ON_TIME);
    assert_true(curve->points->frames > 0);
    assert_near(cbw_point_estimate(curve->points, 0).rate, 0.5, 0);
}

TEST(an_snr_that_time_did_not_suffice_to_bracket_is_not_given) {
    const CbwGoal goal = {.target = 1e-6, .tolerance_db = 0.03, .seconds = 1000};
    const CbwRequiredSnr snr =
        cbw_required_snr_measure(&endless, &goal, &(CbwJob){.deadline = cbw_now() + 0.2});
    assert_true(isnan(snr.db));
    assert_int_equal(snr.ending, CBW_SNR_UNDECIDED);
}
