#include "experiment/book_search.h"

#include "experiment/rounds.h"

/* Of the time that verifying would take, a search without it leaves this share for saving its run.
 * A front leaves a share of its own time too, for measuring each of its ranks. */
static const double saving_share = 0.2, front_share = 0.7;

CbwSearchOutcome *cbw_book_search_prepare(CbwExperiment *experiment,
                                          const CbwBookSearchSettings *settings) {
    CbwSearchOutcome *outcome = cbw_search_method_prepare(experiment, settings);
    if (outcome)
        cbw_verification_prepare(experiment, outcome);
    return *experiment->error ? NULL : outcome;
}

static double seconds_to_search(const CbwExperiment *experiment,
                                const CbwBookSearchSettings *settings) {
    const CbwSearchEngine *engine = settings->method->engine;
    const double reserve =
        fmin(engine->verifying_share, engine->most_verifying_seconds / experiment->budget) *
        (settings->verifies ? 1 : saving_share);
    return cbw_experiment_seconds(experiment, 1 - reserve, 0) *
           (settings->verifies && settings->pareto ? front_share : 1);
}

/* Rounds that gave no candidates leave the verdict to the last of them. */
static void find(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    const CbwBookSearchSettings *settings = &outcome->settings;
    /* Rivals cannot change the objective where it is the size or the score. */
    const bool steered = settings->rivals && !settings->spec.largest && !settings->spec.by_score;
    if (!settings->pareto && !steered) {
        settings->method->engine->search(experiment, outcome, "searching");
        return;
    }
    const CbwSearchOutcome *last =
        (settings->pareto ? cbw_pareto_search : cbw_beat_search)(experiment, outcome);
    if (outcome->candidates->len)
        outcome->verdict = CBW_BEST_FOUND;
    else if (last)
        *outcome = *last;
}

static const CbwBook *renamed(CbwPool *pool, const CbwBook *book, const char *name) {
    CbwBook *copy = cbw_book_pooled(pool, cbw_book_copy(book));
    cbw_book_set_text(&copy->name, name);
    return copy;
}

static void name_books(CbwPool *pool, CbwSearchOutcome *outcome) {
    const CbwBook *first = cbw_book_search_book(outcome, 0);
    const char *name = outcome->settings.name ? outcome->settings.name : first->name;
    outcome->best = renamed(pool, first, name);
    for (guint i = 0; outcome->published && i < outcome->candidates->len; i++) {
        CbwAssessment *rank = &g_array_index(outcome->candidates, CbwCandidate, i).assessed;
        rank->book = renamed(pool, rank->book, cbw_pool_printf(pool, "%s-%u", name, i + 1));
    }
}

CbwSearchOutcome *cbw_book_search_run(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    if (!outcome)
        return NULL;
    CbwBookSearchSettings *settings = &outcome->settings;
    settings->effort.seconds = seconds_to_search(experiment, settings);
    find(experiment, outcome);
    if (outcome->verdict == CBW_IMPOSSIBLE) {
        outcome->relaxations = cbw_relax(&settings->spec, &experiment->job);
        experiment->interrupted |= cbw_job_cancelled(&experiment->job);
    }
    if (!outcome->candidates->len)
        return outcome;
    outcome->rivals = settings->rivals;
    if (settings->verifies && settings->pareto)
        cbw_beat_judge_front(experiment, outcome);
    name_books(experiment->pool, outcome);
    if (settings->keep)
        settings->keep(settings->keeper, outcome);
    if (settings->verifies)
        cbw_verification_run(experiment, outcome);
    if (outcome->rivals)
        cbw_beat_conclude(outcome);
    return outcome;
}

const CbwSearchOutcome *cbw_book_search_so_far(CbwPool *pool, const CbwSearchOutcome *outcome,
                                               CbwStep step) {
    CbwSearchOutcome so_far = {outcome->settings,
                               .candidates = cbw_pool_array(pool, sizeof(CbwCandidate))};
    outcome->settings.method->engine->collect(pool, &so_far, step);
    return cbw_pool_copy(pool, &so_far, 1);
}
