#include "experiment/book_search.h"

#include "book/derive.h"

CbwSearchOutcome *cbw_book_search_prepare(CbwExperiment *experiment, const CbwSearchSpec *spec,
                                          const char *source) {
    CbwProblem *problem = *experiment->error ? NULL : cbw_problem_create(spec, experiment->error);
    const CbwSearchOutcome outcome = {cbw_pool_own(experiment->pool, problem, cbw_problem_destroy),
                                      source,
                                      spec->largest,
                                      spec->esn0_db,
                                      spec->branches,
                                      .value = NAN,
                                      .candidates =
                                          cbw_pool_array(experiment->pool, sizeof(CbwCandidate))};
    return problem ? cbw_pool_copy(experiment->pool, &outcome, 1) : NULL;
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

void cbw_book_search_collect(CbwPool *pool, CbwSearchOutcome *outcome,
                             const CbwSearchResult *result) {
    const CbwProblem *problem = outcome->problem;
    const CbwBook *base = base_of(pool, problem);
    const CbwFound *const *ranked = (const CbwFound *const *)result->candidates->pdata;
    outcome->result = result;
    outcome->verdict = result->verdict;
    outcome->reason = cbw_pool_printf(pool, "%s", result->reason);
    outcome->value = result->candidates->len ? cbw_problem_value(problem, ranked[0]->cost) : NAN;
    outcome->bound = cbw_problem_value(problem, result->bound);
    outcome->gap_db = result->candidates->len
                          ? cbw_objective_gap_db(&problem->spec, ranked[0]->words, outcome->bound)
                          : NAN;
    outcome->candidates = cbw_pool_array(pool, sizeof(CbwCandidate));
    for (guint i = 0; i < result->candidates->len; i++) {
        const CbwFound *found = ranked[i];
        CbwBook *book = cbw_book_pooled(pool, cbw_problem_book(problem, found->words, found->size));
        cbw_book_set_text(&book->source, outcome->source);
        const CbwCandidate candidate = {cbw_assess_for_search(&problem->spec, book, base),
                                        cbw_problem_value(problem, found->cost)};
        g_array_append_val(outcome->candidates, candidate);
    }
}

void cbw_book_search_conclude(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    if (outcome->verdict != CBW_IMPOSSIBLE)
        return;
    outcome->relaxations = cbw_relax(&outcome->problem->spec, &experiment->job);
    experiment->interrupted |= cbw_job_cancelled(&experiment->job);
}

void cbw_book_search_run(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                         const CbwSearchSettings *settings) {
    cbw_book_search_collect(experiment->pool, outcome,
                            cbw_step_search(experiment, "searching", outcome->problem, settings));
    cbw_book_search_conclude(experiment, outcome);
}

const CbwSearchOutcome *cbw_book_search_round(CbwExperiment *experiment,
                                              const CbwSearchOutcome *whole,
                                              const CbwSearchSpec *spec, CbwSearchSettings settings,
                                              size_t round, size_t rounds) {
    if (round &&
        (!cbw_experiment_ok(experiment) ||
         (experiment->budget > 0 && cbw_job_elapsed(experiment->began) > experiment->budget)))
        return NULL;
    CbwSearchOutcome *part = cbw_book_search_prepare(experiment, spec, whole->source);
    g_autofree char *stage = g_strdup_printf("searching %zu of %zu", round + 1, rounds);
    settings.books_only = true;
    if (part)
        cbw_book_search_collect(experiment->pool, part,
                                cbw_step_search(experiment, stage, part->problem, &settings));
    return part;
}

void cbw_book_search_conclude_rounds(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                                     const CbwSearchOutcome *last) {
    if (outcome->candidates->len) {
        outcome->verdict = CBW_BEST_FOUND;
    } else if (last) {
        *outcome = *last;
        cbw_book_search_conclude(experiment, outcome);
    }
}
