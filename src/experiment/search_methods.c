#include "experiment/search_methods.h"

enum {
    BINARY = CBW_LOWERS_BOUNDS | CBW_KEEPS_WORDS | CBW_KEEPS_DISTANCES | CBW_TAKES_ANY_MESSAGES |
             CBW_MODELS_FADING
};

const CbwSearchMethod cbw_search_methods[] = {
    {"auto", &cbw_word_search, BINARY | CBW_PACKS_WORDS, CBW_AUTO},
    {"anneal", &cbw_word_search, BINARY, CBW_ANNEAL},
    {"tabu", &cbw_word_search, BINARY | CBW_PACKS_WORDS, CBW_TABU},
    {"ilp", &cbw_word_search, BINARY | CBW_PACKS_WORDS, CBW_ILP},
    {"enumerate", &cbw_word_search, BINARY | CBW_PACKS_WORDS, CBW_ENUMERATE},
    {"descent", &cbw_descent_search, CBW_LOWERS_SCORE},
    {0}};

const CbwSearchMethod *cbw_search_method_for(uint32_t abilities) {
    const CbwSearchMethod *method = cbw_search_methods;
    while (method->name && abilities & ~method->abilities)
        method++;
    return method->name ? method : NULL;
}

const char *cbw_search_method_name(size_t position) {
    return cbw_search_methods[position].name;
}

CbwSearchOutcome *cbw_search_method_prepare(CbwExperiment *experiment,
                                            const CbwBookSearchSettings *settings) {
    if (*experiment->error)
        return NULL;
    const CbwSearchEngine *engine = settings->method->engine;
    CbwSearchOutcome outcome = {
        *settings,     .reason = "",
        .value = NAN,  .bound = NAN,
        .gap_db = NAN, .candidates = cbw_pool_array(experiment->pool, sizeof(CbwCandidate))};
    CbwSearchSettings *effort = &outcome.settings.effort;
    effort->method = settings->method->variant;
    effort->chains = effort->chains ? effort->chains : engine->usual_chains;
    effort->kernel = cbw_kernel_find(settings->judging.kernel, experiment->error);
    return effort->kernel && engine->prepare(experiment, &outcome)
               ? cbw_pool_copy(experiment->pool, &outcome, 1)
               : NULL;
}

const CbwSearchOutcome *cbw_search_round(CbwExperiment *experiment, CbwBookSearchSettings settings,
                                         size_t round, size_t rounds) {
    if (round &&
        (!cbw_experiment_ok(experiment) ||
         (experiment->budget > 0 && cbw_job_elapsed(experiment->began) > experiment->budget)))
        return NULL;
    settings.effort.books_only = true;
    settings.effort.steps = (settings.effort.steps + rounds - 1) / rounds;
    CbwSearchOutcome *part = cbw_search_method_prepare(experiment, &settings);
    g_autofree char *stage = g_strdup_printf("searching %zu of %zu", round + 1, rounds);
    if (part)
        settings.method->engine->search(experiment, part, stage);
    return part;
}
