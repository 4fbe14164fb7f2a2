/* How good the search's books are. Budgets are in steps, so that a slow machine finds the same. */
#include "analysis/compat.h"
#include "analysis/spectrum.h"
#include "detect/detector.h"
#include "detect/required_snr.h"
#include "experiment/book_search.h"
#include "store/built_in.h"
#include "tests/unit/searching.h"

/* The figures of docs/search.md. A book with a guard keeps Rel-8. */
typedef struct {
    const char *name;
    size_t distance, guard;
    double objective, bounds[CBW_HEADLINE_METRICS];
} Figures;

enum { SEARCHED, SEARCHED_D4, SEARCHED_FREE };
static const Figures shipped[] = {
    [SEARCHED] = {"3c-searched", 3, 3, 3.711e-3, {4.661e-3, 2.150e-3, 1.066e-4}},
    [SEARCHED_D4] = {"3c-searched-d4", 4, 3, 6.555e-3, {8.445e-3, 4.638e-3, 1.311e-4}},
    [SEARCHED_FREE] = {"3c-searched-free", 3, 0, 2.682e-3, {3.207e-3, 1.281e-3, 9.881e-5}}};

/* The README's figures, with two hundredths of a decibel for the noise. */
static const struct {
    const char *name, *base;
    size_t distance, guard;
    double most_db[CBW_HEADLINE_METRICS];
} judged[] = {{"3c-searched-rlc", "rel8-dc", 3, 3, {1.11, 0.90, -0.13}},
              {"4c-searched", NULL, 4, 0, {1.45, 1.29, 1.06}},
              {"dc-mimo-searched", "rel7-mimo", 4, 2, {0.67, 0.59, 0.59}}};

/* A search with any one seed may end this share above a shipped book, which is the best of several.
 */
static const double margin = 0.02;

static CbwSearchSpec spec_of(const Figures *figures) {
    CbwSearchSpec spec = on_rel8(figures->distance, figures->guard);
    spec.base = figures->guard ? spec.base : NULL;
    return spec;
}

static double objective_of(const CbwBook *book, CbwSearchSpec spec) {
    const CbwProblem *problem = cbw_problem_create(&spec, experiment.pool, NULL);
    g_autofree uint32_t *words = g_new(uint32_t, problem->size);
    assert_int_equal(book->size, problem->size);
    for (size_t i = 0; i < problem->size; i++)
        words[i] = (uint32_t)cbw_book_find(book, spec.messages->entries[i].label)->word.minus[0];
    return cbw_problem_value(problem, cbw_problem_score(problem, words).cost);
}

static void assert_meets(const CbwBook *book, const Figures *figures, double excess) {
    const CbwSearchSpec spec = spec_of(figures);
    assert_in_range(cbw_spectrum_count(book).min_distance, figures->distance, book->length);
    assert_between(objective_of(book, spec), 0, figures->objective * (1 + excess));
    if (!spec.base)
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, spec.base, 0);
    assert_int_equal(findings.mismatches->len, 0);
    assert_in_range(findings.guard, figures->guard, book->length);
}

static void assert_needs_at_most(const CbwBook *book, double pfa, const double *most_db) {
    g_autoptr(CbwDetector) detector =
        cbw_detector_create(&(CbwLink){book, book, .pfa = pfa}, NULL, &(CbwJob){0}, NULL);
    const CbwSource source = cbw_detector_source(detector, false, false);
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
        const CbwGoal goal = {metric, cbw_metric_target(metric), .tolerance_db = 0.01,
                              .seconds = 1000, .seed = 1};
        const double needed_db = cbw_required_snr_measure(&source, &goal, &(CbwJob){0}).db;
        assert_between(needed_db, -2, most_db[metric]);
    }
}

TEST(each_book_of_ours_has_its_figures) {
    for (const Figures *figures = shipped; figures < shipped + G_N_ELEMENTS(shipped); figures++) {
        g_autoptr(CbwBook) book = built_in(figures->name);
        assert_meets(book, figures, 0);
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
            assert_between(union_bound(book, metric), 0, figures->bounds[metric]);
    }
    g_autoptr(GPtrArray) books = cbw_built_in_list();
    size_t ours = 0;
    for (guint i = 0; i < books->len; i++)
        ours += ((const CbwBook *)books->pdata[i])->standing == CBW_OURS;
    assert_int_equal(ours, G_N_ELEMENTS(shipped) + G_N_ELEMENTS(judged));
}

TEST(the_books_of_the_readme_need_what_it_says) {
    for (size_t i = 0; i < G_N_ELEMENTS(judged); i++) {
        const CbwBook *book = catalogued(judged[i].name);
        assert_needs_at_most(book, 0.1, judged[i].most_db);
        assert_int_equal(cbw_spectrum_count(book).min_distance, judged[i].distance);
        if (!judged[i].base)
            continue;
        g_auto(CbwCompatibility) findings =
            cbw_compatibility_check(book, catalogued(judged[i].base), 0);
        assert_int_equal(findings.mismatches->len, 0);
        assert_int_equal(findings.guard, judged[i].guard);
    }
}

TEST(steering_beats_the_standard_and_option_1_at_once) {
    const CbwRival rival = {
        "both", NULL, 3, {{1.13, 1.13, 1.13}, {0.96, 0.96, 0.96}, {-0.09, -0.09, -0.09}}};
    const CbwBookSearchSettings settings = {
        cbw_search_method_for(CBW_LOWERS_BOUNDS),
        on_rel8(3, 3),
        {.seed = 3, .steps = 60000000, .keep = 5},
        .source = "",
        .rivals = g_array_append_vals(cbw_pool_array(experiment.pool, sizeof rival), &rival, 1)};
    const CbwSearchOutcome *outcome =
        cbw_book_search_run(&experiment, cbw_book_search_prepare(&experiment, &settings));
    assert_needs_at_most(cbw_book_search_book(outcome, 0), 0.1, (double[]){1.13, 0.96, -0.09});
}

TEST(the_search_per_schedule_beats_rel9) {
    CbwBook *messages = cbw_book_copy(feedback_messages(2, true, 10));
    messages->per_schedule = true;
    const CbwSearchSpec spec = {lasting(messages), catalogued("rel7-mimo"), .min_distance = 4,
                                .guard = 2,        .weights = {1, 1, 1},    .esn0_db = 1};
    const Search search = search_for(spec, 100000000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_needs_at_most(book, 0.1, (double[]){0.70, 0.63, 0.79});
}

TEST(the_default_search_beats_the_best_published_book) {
    const Search search = search_with(spec_of(&shipped[SEARCHED]),
                                      (CbwSearchSettings){CBW_AUTO, 11, 0, 100000000, 8, 5}, 0);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_meets(book, &shipped[SEARCHED], margin);
    assert_between(search.result->bound, 3e-3, shipped[SEARCHED].objective);
    assert_needs_at_most(book, 0.1, (double[]){1.05, 0.88, 0.62});
    assert_needs_at_most(book, 1, (double[]){0.25, -0.45, 0.98});
}

TEST(distance_4_is_reached_and_proved_optimal) {
    const Search search = search_for(spec_of(&shipped[SEARCHED_D4]), 20000000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_int_equal(search.result->verdict, CBW_OPTIMAL);
    assert_meets(book, &shipped[SEARCHED_D4], 0);
    assert_needs_at_most(book, 0.1, (double[]){1.20, 1.00, 0.78});
}

TEST(the_search_without_a_base_comes_near_our_best_book) {
    const Search search = search_for(spec_of(&shipped[SEARCHED_FREE]), 100000000);
    g_autoptr(CbwBook) book = candidate(&search, 0);
    assert_meets(book, &shipped[SEARCHED_FREE], margin);
}

TEST(misdetection_bounds_reach_the_reference) {
    static const double targets[][2] = {{1, 4.080e-3}, {3, 4.293e-3}, {4, 8.335e-3}};
    for (size_t i = 0; i < G_N_ELEMENTS(targets); i++) {
        CbwSearchSpec spec = on_rel8((size_t)targets[i][0], 3);
        spec.weights[CBW_PHY] = spec.weights[CBW_RLC] = 0;
        const Search search = search_for(spec, 30000000);
        g_autoptr(CbwBook) book = candidate(&search, 0);
        assert_between(union_bound(book, CBW_MISDETECTION), 0, targets[i][1]);
    }
}
