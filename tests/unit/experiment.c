/* The experiments, called as commands, studies and the TUI call them. */
#include "book/derive.h"
#include "experiment/best_change.h"
#include "experiment/book_search.h"
#include "experiment/verification.h"
#include "store/built_in.h"
#include "tests/unit/support.h"

#include <inttypes.h>

static CbwBookSearchSettings two_carriers(size_t length) {
    CbwBook *messages = cbw_book_pooled(experiment.pool, cbw_book_create("found", length));
    cbw_book_add_feedback(messages, 2, false);
    return (CbwBookSearchSettings){
        cbw_search_method_for(CBW_LOWERS_BOUNDS),
        {cbw_book_finish(messages), .min_distance = 3, .weights = {1, 1, 1}, .esn0_db = 1},
        {.seed = 1, .steps = 90000, .chains = 2, .keep = 5},
        .source = "test"};
}

static CbwSearchOutcome *front_of(size_t length) {
    CbwBookSearchSettings settings = two_carriers(length);
    settings.pareto = true;
    return cbw_book_search_run(&experiment, cbw_book_search_prepare(&experiment, &settings));
}

TEST(a_search_gets_the_first_method_that_can_do_all_that_it_asks) {
    assert_string_equal(cbw_search_method_for(CBW_PACKS_WORDS | CBW_KEEPS_WORDS)->name, "auto");
    assert_string_equal(cbw_search_method_for(CBW_LOWERS_SCORE)->name, "descent");
    assert_null(cbw_search_method_for(CBW_LOWERS_SCORE | CBW_KEEPS_WORDS));
}

TEST(each_book_of_a_pareto_front_gives_up_misdetection_for_rlc) {
    const CbwSearchOutcome *outcome = front_of(10);
    const CbwCandidate *front = (const CbwCandidate *)outcome->candidates->data;
    assert_true(outcome->candidates->len > 2);
    for (guint i = 1; i < outcome->candidates->len; i++) {
        assert_true(front[i].assessed.bounds[CBW_MISDETECTION] >
                    front[i - 1].assessed.bounds[CBW_MISDETECTION]);
        assert_true(front[i].assessed.bounds[CBW_RLC] < front[i - 1].assessed.bounds[CBW_RLC]);
    }
    assert_string_equal(g_array_index(outcome->published, CbwAssessment, 0).book->name, "rel8-dc");
}

TEST(a_pareto_search_with_no_book_says_what_to_relax) {
    const CbwSearchOutcome *outcome = front_of(5);
    assert_int_equal(outcome->verdict, CBW_IMPOSSIBLE);
    assert_null(outcome->published);
    assert_int_equal(outcome->relaxations.found->constraint, CBW_RELAX_MIN_DISTANCE);
    assert_int_equal(outcome->relaxations.found->limit, 2);
}

TEST(a_published_book_gains_nothing_over_itself_in_its_verification) {
    const CbwBookSearchSettings settings = two_carriers(10);
    CbwSearchOutcome *outcome = cbw_book_search_prepare(&experiment, &settings);
    outcome->best = catalogued("rel8-dc");
    cbw_verification_run(&experiment, outcome);
    const CbwComparison *verified = outcome->verification;
    /* A limit on the frames is what keeps the clock out of a search with a budget in steps. */
    assert_int_equal(verified->goals->most_frames, 15000000);
    assert_int_equal(verified->count, 2);
    assert_string_equal(verified->books[1].curves.name, "rel8-dc");
    assert_near(cbw_comparison_gain(verified, 1, 0, CBW_MISDETECTION).db, 0, 1e-9);
}

/* In fading and at half the energy, which a suggestion has to follow. */
static CbwAssessment assess(const CbwBook *book) {
    const CbwLinkSettings link = {{.channel = {&cbw_channel_rayleigh}}, {.symbol_energy = 0.5}};
    return cbw_assess(&experiment, &link, book, NULL, NAN);
}

static double least_of_all_moves(CbwBook *book, size_t index, const CbwAssessment *before) {
    const CbwWord kept = book->entries[index].word;
    double least = before->bounds[CBW_MISDETECTION];
    for (uint64_t word = 0; word >> book->length == 0; word++) {
        book->entries[index].word = (CbwWord){{word}};
        const CbwAssessment moved = assess(book);
        if (moved.spectrum.min_distance >= before->spectrum.min_distance)
            least = fmin(least, moved.bounds[CBW_MISDETECTION]);
    }
    book->entries[index].word = kept;
    return least;
}

/* With plain labels the objective is the bound on misdetection, and no swap changes it. */
TEST(the_best_change_is_the_best_of_all_moves_of_words_that_are_not_pinned) {
    CbwRandom random = cbw_random_create(12, CBW_STREAM_SEARCH, 0);
    for (size_t i = 0; i < effort(20); i++) {
        g_autoptr(CbwBook) book = random_book(&random, 7, 6);
        const CbwBestChangeSettings settings = {assess(book), book, (bool[6]){true, true}};
        const double before = settings.assessed.bounds[CBW_MISDETECTION];
        double least = before;
        for (size_t index = 2; index < book->size; index++)
            least = fmin(least, least_of_all_moves(book, index, &settings.assessed));
        const CbwBestChange best = cbw_best_change(&settings, experiment.error);
        assert_near(best.gain, 1 - least / before, 1e-5);
        if (best.count)
            book->entries[best.changes->index].word = best.changes->word;
        assert_within_share(assess(book).bounds[0], least, 1e-5);
    }
}

TEST(an_assessment_has_the_figures_of_the_bound_on_its_link) {
    const CbwLinkSettings settings = {
        {.channel = {&cbw_channel_rayleigh, .antennas = 2}, .pfa = 1e-3},
        {.priors = &(CbwPriors){0.5, 0.3, 0.2}}};
    const CbwBook *book = catalogued("rel8-dc");
    const CbwLink link = cbw_link_prepare(experiment.pool, &settings, book, experiment.error);
    const CbwCurves curves =
        cbw_curves_by_bound(&experiment, &link, CBW_ESN0, (CbwSimulation){0}, false);
    const CbwAssessment assessed = cbw_assess(&experiment, &settings, book, NULL, NAN);
    assert_near(assessed.required_db, cbw_curves_bound_required(&curves, CBW_MISDETECTION), 0);
    assert_near(assessed.bounds[CBW_PHY], cbw_curves_bound(&curves, CBW_PHY, 10), 0);
    assert_near(assessed.model.threshold, curves.threshold, 0);
    assert_near(cbw_assess(&experiment, &settings, book, NULL, NAN).model.threshold,
                curves.threshold, 0);
}

static bool note_step(void *steps, CbwStep step) {
    g_string_append_c(steps, step.curve ? 'c' : 'r');
    if (step.snr)
        *step.snr = (CbwRequiredSnr){(double)((GString *)steps)->len};
    return step.snr;
}

TEST(a_journal_gets_the_steps_in_order_and_what_it_restores_is_not_measured_again) {
    g_autoptr(GString) steps = g_string_new(NULL);
    experiment.journal = (CbwJournal){note_step, .keeper = steps};
    const CbwComparisonSettings settings = {{catalogued("rel6"), catalogued("rel8-dc")},
                                            .sampling.stop.frames = 100};
    CbwComparison *comparison = cbw_comparison_prepare(&experiment, &settings);
    cbw_comparison_simulate(&experiment, comparison, 1);
    cbw_comparison_measure(&experiment, comparison, 1);
    assert_string_equal(steps->str, "ccrrrrrr");
    assert_near(cbw_comparison_required(comparison, 1, CBW_PHY).db, 7, 0);
}
