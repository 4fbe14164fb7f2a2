#include "experiment/descent_search.h"

#include "store/built_in.h"

/* Of the time left; the rest is for the report and the stored run. */
static const double verification_share = 0.7;

CbwDescentOutcome *cbw_descent_search_prepare(CbwExperiment *experiment, const CbwDescentSpec *spec,
                                              const CbwDescentSettings *settings) {
    if (*experiment->error)
        return NULL;
    for (CbwMetric metric = CBW_ACK_MISSED; metric <= CBW_NACK_AS_ACK; metric++)
        if (cbw_metric_mean_trials(metric, spec->messages, spec->messages->carriers) == 0)
            return cbw_fail_null(experiment->error, "the priors must allow both ACK and NACK");
    const CbwDescentOutcome outcome = {*settings, cbw_descent_create(spec, experiment->pool)};
    return cbw_pool_copy(experiment->pool, &outcome, 1);
}

double cbw_descent_search_leave_time(const CbwExperiment *experiment, bool verifies) {
    const double seconds = experiment->budget,
                 reserve = verifies ? fmin(5, seconds / 4) : fmin(1, seconds / 10);
    return seconds > 0 ? cbw_experiment_seconds(experiment, 1 - reserve / seconds, 0) : 0;
}

void cbw_descent_search_run(CbwExperiment *experiment, CbwDescentOutcome *outcome,
                            const char *source) {
    cbw_step_descend(experiment, outcome->descent, &outcome->settings);
    if (!outcome->descent->steps)
        return;
    outcome->book = cbw_book_pooled(experiment->pool, cbw_descent_book(outcome->descent));
    cbw_book_set_text(&outcome->book->source, source);
}

static const CbwBook *nr_code(CbwExperiment *experiment, const CbwDescentSpec *spec) {
    CbwPool *pool = experiment->pool;
    const CbwBook *messages = spec->messages;
    const CbwTraffic traffic = {.ack_bits = messages->carriers, .length = messages->length};
    CbwBook *code = cbw_book_pooled(
        pool, cbw_book_copy(cbw_traffic_apply(pool, &traffic,
                                              cbw_book_pooled(pool, cbw_built_in_open("lte-32-11")),
                                              experiment->error)));
    cbw_book_set_text(&code->name, "lte-32-11 with entropy shaping");
    code->own_priors = true;
    for (size_t i = 0; i < code->size; i++)
        code->entries[i].prior = messages->entries[i].prior;
    return cbw_book_pooled(
        pool, cbw_book_shaped(code, (CbwShaping){CBW_POWER_ENTROPY, 0, true, spec->peak_db},
                              experiment->error));
}

void cbw_descent_search_verify(CbwExperiment *experiment, CbwDescentOutcome *outcome,
                               CbwComparisonSettings judging) {
    const CbwDescentSpec *spec = &outcome->descent->spec;
    if (!outcome->book || !cbw_experiment_ok(experiment))
        return;
    judging.books[0] = outcome->book;
    judging.books[1] = nr_code(experiment, spec);
    judging.link = (CbwLinkSettings){.link.rule = CBW_RULE_BITWISE};
    judging.sampling.seed = outcome->settings.seed;
    judging.target_count = CBW_SCORED_METRICS;
    memcpy(judging.targets, spec->targets, sizeof spec->targets);
    CbwComparison *comparison = cbw_comparison_prepare(experiment, &judging);
    if (comparison)
        cbw_comparison_measure(experiment, comparison, verification_share);
    outcome->verification = comparison;
}
