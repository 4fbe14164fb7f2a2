/* The search by gradient descent, for a book of ACK bits. */
#include "experiment/search_outcome.h"

static bool prepare(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    const CbwBook *messages = outcome->settings.spec.messages;
    for (CbwMetric metric = CBW_ACK_MISSED; metric <= CBW_NACK_AS_ACK; metric++)
        if (cbw_metric_mean_trials(metric, messages, messages->carriers) == 0)
            return cbw_fail(experiment->error, "the priors must allow both ACK and NACK");
    return true;
}

static void collect(CbwPool *pool, CbwSearchOutcome *outcome, CbwStep step) {
    const CbwDescent *descent = step.descent;
    const CbwBookSearchSettings *settings = &outcome->settings;
    if (!descent->steps)
        return;
    CbwBook *book = cbw_book_pooled(pool, cbw_descent_book(descent));
    cbw_book_set_text(&book->source, settings->source);
    if (settings->name)
        cbw_book_set_text(&book->name, settings->name);
    g_array_append_val(outcome->candidates, ((CbwCandidate){{book}, descent->esn0_db}));
    outcome->verdict = CBW_BEST_FOUND;
    outcome->value = descent->esn0_db;
    outcome->steps = descent->steps;
    outcome->seconds = descent->seconds;
    outcome->history = g_array_append_vals(cbw_pool_array(pool, sizeof(CbwImprovement)),
                                           descent->history->data, descent->history->len);
}

static void search(CbwExperiment *experiment, CbwSearchOutcome *outcome, const char *stage) {
    CbwDescent *descent = cbw_descent_create(&outcome->settings.spec, experiment->pool);
    CbwStepping stepping = {experiment, stage, {.descent = descent}};
    if (cbw_step_begin(&stepping)) {
        cbw_descend(descent, &outcome->settings.effort, &stepping.job);
        cbw_step_end(&stepping, true);
    }
    collect(experiment->pool, outcome, stepping.step);
}

const CbwSearchEngine cbw_descent_search = {4, 0.25, 5, prepare, search, collect};
