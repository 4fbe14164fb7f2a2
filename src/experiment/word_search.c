/* The search among binary words, by any of the methods of search/search.h. */
#include "book/derive.h"
#include "experiment/search_outcome.h"

static bool prepare(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    outcome->problem =
        cbw_problem_create(&outcome->settings.spec, experiment->pool, experiment->error);
    return outcome->problem;
}

/* Without a base, a guard is measured against the standard's PRE and POST. */
static const CbwBook *base_of(CbwPool *pool, const CbwProblem *problem) {
    if (problem->spec.base || !problem->guard_count)
        return problem->spec.base;
    CbwBook *markers = cbw_book_pooled(pool, cbw_book_create("", CBW_MARKER_LENGTH));
    cbw_book_add(markers, "PRE", cbw_marker_word(CBW_PRE), 0);
    cbw_book_add(markers, "POST", cbw_marker_word(CBW_POST), 0);
    return markers;
}

static void collect(CbwPool *pool, CbwSearchOutcome *outcome, CbwStep step) {
    const CbwProblem *problem = outcome->problem = step.problem;
    const CbwSearchResult *result = step.search;
    const CbwBook *base = base_of(pool, problem);
    const CbwFound *const *ranked = (const CbwFound *const *)result->candidates->pdata;
    const guint count = result->candidates->len;
    outcome->verdict = result->verdict;
    outcome->reason = result->reason;
    outcome->value = count ? cbw_problem_value(problem, ranked[0]->cost) : NAN;
    outcome->bound = cbw_problem_value(problem, result->bound);
    outcome->gap_db =
        count ? cbw_objective_gap_db(&problem->spec, ranked[0]->words, outcome->bound) : NAN;
    outcome->word_sets = result->word_sets;
    outcome->steps = result->steps;
    outcome->seconds = result->seconds;
    outcome->history = cbw_pool_array(pool, sizeof(CbwImprovement));
    for (guint i = 0; i < result->history->len; i++) {
        CbwImprovement gain = g_array_index(result->history, CbwImprovement, i);
        gain.cost = cbw_problem_value(problem, gain.cost);
        g_array_append_val(outcome->history, gain);
    }
    for (guint i = 0; i < count; i++) {
        const CbwFound *found = ranked[i];
        CbwBook *book = cbw_book_pooled(pool, cbw_problem_book(problem, found->words, found->size));
        cbw_book_set_text(&book->source, outcome->settings.source);
        const CbwCandidate candidate = {cbw_assess_for_search(&problem->spec, book, base),
                                        cbw_problem_value(problem, found->cost)};
        g_array_append_val(outcome->candidates, candidate);
    }
}

static void search(CbwExperiment *experiment, CbwSearchOutcome *outcome, const char *stage) {
    const CbwSearchSettings *effort = &outcome->settings.effort;
    CbwSearchResult *result = cbw_search_result_create(experiment->pool);
    CbwStepping stepping = {experiment, stage, {.problem = outcome->problem, .search = result}};
    if (cbw_step_begin(&stepping)) {
        cbw_search(outcome->problem, effort, &stepping.job, result, experiment->error);
        /* With a budget in steps, it goes on from the end of a generation, as if unbroken. */
        cbw_step_end(&stepping, !effort->steps);
    }
    collect(experiment->pool, outcome, stepping.step);
}

const CbwSearchEngine cbw_word_search = {8, 0.2, 2, prepare, search, collect};
