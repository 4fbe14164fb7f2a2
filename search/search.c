#include "search/search.h"

#include "search/strategy.h"
#include "search/verify.h"

enum {
    /* A trial's steps times the messages: well under a second, so that checkpoints are frequent. */
    PAIRS_PER_TRIAL = 1 << 24,
    LEAST_COUNTED_SIZE = 26, /* the steps of a smaller problem are hardly any quicker */
    /* A trial costs about this much to start, so a small budget has fewer than the chains asked. */
    LEAST_TRIAL_STEPS = 1 << 15,
    LEAST_MESSAGES_IN_ALL = 2048 /* which allow fewer trials of a large problem */
};

static const CbwStrategy *strategy_for(const CbwProblem *problem) {
    return problem->spec.largest ? &cbw_strategy_largest : &cbw_strategy_best;
}

static void run_trial(const void *context, size_t chain, void *record) {
    const CbwSearchState *state = context;
    if (chain && cbw_job_must_stop(state->budget.job))
        return;
    const uint64_t number = state->result->generation * state->settings->chains + chain;
    CbwRandom random = cbw_random_create(state->settings->seed, CBW_STREAM_SEARCH, number + 1);
    uint32_t words[CBW_MAX_SEARCH_MESSAGES];
    memcpy(words, state->problem->words, sizeof words);
    const CbwTrial trial = {state->problem, state->budget, &random, words, record};
    strategy_for(state->problem)->trial(state, number, &trial);
}

static size_t trial_count(const CbwSearchState *state) {
    const CbwSearchSettings *settings = state->settings;
    const uint64_t affordable = (settings->steps - state->result->steps) / LEAST_TRIAL_STEPS;
    const size_t least =
        MIN(CBW_LEAST_TRIALS, LEAST_MESSAGES_IN_ALL / MAX(1, state->problem->size));
    return settings->steps ? MIN(settings->chains, MAX(least, affordable)) : settings->chains;
}

static uint64_t trial_steps(const CbwSearchState *state, size_t trials) {
    const CbwSearchSettings *settings = state->settings;
    const uint64_t usual = PAIRS_PER_TRIAL / MAX(state->problem->size, LEAST_COUNTED_SIZE) *
                           (state->result->generation ? state->stretch : 1);
    return settings->steps ? MIN(usual, (settings->steps - state->result->steps) / trials + 1)
                           : usual;
}

static void run_generation(CbwSearchState *state, double start) {
    const CbwJob *job = state->budget.job;
    CbwSearchResult *result = state->result;
    const size_t trials = trial_count(state);
    state->budget.steps = trial_steps(state, trials);
    g_autofree void *records =
        cbw_job_map(job, trials, cbw_found_bytes(state->capacity), run_trial, state);
    result->seconds = cbw_job_elapsed(start);
    cbw_state_admit_all(state, records, trials);
    const uint64_t done = result->generation + 1;
    CbwStepBudget proving = state->budget;
    proving.steps = result->steps + trials * state->budget.steps;
    if (!cbw_job_cancelled(job) && !cbw_search_is_settled(result) && (done & (done - 1)) == 0)
        strategy_for(state->problem)->prove(state, &proving);
    if (cbw_job_cancelled(job))
        return;
    result->generation = done;
    result->steps = proving.steps;
}

static void check_fixed_words(CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    g_autoptr(CbwBook) book = cbw_problem_book(problem, problem->words, problem->size);
    g_autoptr(GError) clash = NULL;
    if (!cbw_verify_constraints(&problem->spec, book, problem->fixed, &clash))
        cbw_state_bound(state, INFINITY, "The given words already break the constraints: %s.",
                        clash->message);
}

static double share_spent(const CbwSearchState *state) {
    const CbwSearchSettings *settings = state->settings;
    return fmin(1,
                fmax(settings->seconds > 0 ? state->result->seconds / settings->seconds : 0,
                     settings->steps ? (double)state->result->steps / (double)settings->steps : 0));
}

static bool must_go_on(const CbwSearchState *state) {
    return !cbw_search_is_settled(state->result) && !state->error &&
           (!state->result->generation || ((share_spent(state) < 1 || cbw_bounding_is_due(state)) &&
                                           !cbw_job_stopped(state->budget.job)));
}

bool cbw_search(const CbwProblem *problem, const CbwSearchSettings *settings, const CbwJob *job,
                CbwSearchResult *result, GError **error) {
    const double start = cbw_now() - result->seconds;
    const CbwJob timed = cbw_job_until(job, settings->seconds > 0 ? start + settings->seconds : 0);
    CbwSearchState state = {.problem = problem,
                            .settings = settings,
                            .result = result,
                            .budget = {&timed},
                            .stretch = 1,
                            .capacity = problem->size,
                            .graph = cbw_graph_of_open_words(problem),
                            .all_sets = g_array_new(false, false, sizeof(uint32_t))};
    cbw_job_report(job, (CbwProgress){"searching", 0});
    check_fixed_words(&state);
    if (must_go_on(&state))
        strategy_for(problem)->prepare(&state);
    while (must_go_on(&state)) {
        if (cbw_bounding_is_due(&state))
            cbw_bounding_turn(&state);
        else
            run_generation(&state, start);
        if (cbw_job_cancelled(job))
            break;
        result->seconds = cbw_job_elapsed(start);
        cbw_job_report(job, (CbwProgress){"searching", share_spent(&state)});
    }
    result->seconds = cbw_job_elapsed(start);
    cbw_graph_clear(&state.graph);
    g_array_unref(state.all_sets);
    g_free(state.floors);
    if (state.error)
        g_propagate_error(error, state.error);
    return !state.error;
}
