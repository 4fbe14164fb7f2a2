#include "search/strategy.h"

#include "analysis/size.h"
#include "book/schedule.h"
#include "search/exact/exact.h"
#include "search/heuristic/packing.h"

enum {
    MAX_SETS = 4096,         /* with more, the trials could not label each of them */
    LISTING_STEPS = 1 << 23, /* enough for Rel-8 at distance 4, and no great loss where it fails */
    /* In the automatic method, branch and bound gets one step for so many of the trials': more for
     * each listed set, where it may finish, than over all open words, where it seldom does. */
    STEPS_PER_SET_PROOF = 4,
    STEPS_PER_OPEN_PROOF = 32,
    /* With a budget in steps, all sets together get as many as the trials. A short search gets a
     * few times that, up to what proves Rel-8 at distance 4. */
    SHORT_PROOF_FACTOR = 8,
    SHORT_PROOF_STEPS = 6 << 20,
    FIRST_BOOK_PART = 8 /* the set that goes ahead adds one step for so many that are shared */
};

static bool suits_branching(const CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    return problem->free_count <= CBW_MAX_EXACT_MESSAGES &&
           (state->all_sets->len ||
            (problem->open_words &&
             (problem->open_words->len <= CBW_MAX_EXACT_WORDS || problem->free_count <= 1)));
}

static void declare_too_few(CbwSearchState *state, size_t fit, const char *proof) {
    cbw_state_bound(
        state, INFINITY, "At most %zu of the %zu new words fit beside the %zu given, by %s.", fit,
        state->problem->free_count, state->problem->size - state->problem->free_count, proof);
}

static void pack_by_ilp(CbwSearchState *state, const CbwStepBudget *budget) {
    g_autofree bool *chosen = g_new0(bool, state->graph.count + 1);
    CbwRandom random = cbw_random_create(state->settings->seed, CBW_STREAM_SEARCH, 0);
    cbw_graph_pack(&state->graph, state->problem->free_count, &(CbwStepBudget){.job = budget->job},
                   &random, chosen);
    const size_t fit = cbw_ilp_pack(state->problem, state->problem->free_count, budget, chosen);
    if (fit < state->problem->free_count)
        declare_too_few(state, fit, "integer programming");
    cbw_graph_append_set(&state->graph, chosen, state->problem->free_count, state->result->packed);
}

/* Where the space is too large for a graph, a part of a shifted lexicode gives a first set. */
static void pack_by_lexicode(CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    g_autoptr(GArray) code = cbw_lexicode(problem->length, problem->least_need, CBW_MAX_WORDS);
    CbwRandom random = cbw_random_create(state->settings->seed, CBW_STREAM_SEARCH, 0);
    cbw_random_shuffle(&random, (uint32_t *)code->data, code->len);
    uint32_t shift = 0;
    for (size_t i = 0; i < problem->size; i++)
        shift = problem->fixed[i] ? problem->words[i] : shift;
    for (guint c = 0; c < code->len && !cbw_state_set_count(state); c++) {
        const uint32_t word = g_array_index(code, uint32_t, c) ^ shift;
        bool fits = cbw_problem_permits(problem, word);
        for (size_t i = 0; fits && i < problem->size; i++)
            fits =
                !problem->fixed[i] || cbw_distance(word, problem->words[i]) >= problem->least_need;
        if (fits)
            g_array_append_val(state->result->packed, word);
    }
    if (!cbw_state_set_count(state))
        g_array_set_size(state->result->packed, 0);
}

static void list_word_sets(CbwSearchState *state) {
    const CbwStepBudget budget = {state->budget.job, LISTING_STEPS};
    size_t fit = state->problem->free_count;
    g_autoptr(GArray) sets = g_array_new(false, false, sizeof(uint32_t));
    if (!cbw_enumerate_sets(&state->graph, fit, MAX_SETS, &budget, sets))
        return;
    g_array_append_vals(state->all_sets, sets->data, sets->len);
    state->result->word_sets = (int64_t)(sets->len / fit);
    if (state->all_sets->len)
        return;
    fit = MIN(fit - 1, state->graph.count);
    while (fit && cbw_enumerate_sets(&state->graph, fit, 1, &budget, sets))
        fit--;
    declare_too_few(state, fit, "complete enumeration");
}

/* The most messages that must all keep the distance from each other. */
static size_t count_spaced(const CbwBook *messages) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    size_t most = messages->per_schedule ? 0
                                         : messages->size - !!cbw_book_find(messages, "PRE") -
                                               !!cbw_book_find(messages, "POST");
    for (const CbwSchedule *schedule =
             (const CbwSchedule *)cbw_book_schedules(pool, messages)->data;
         messages->per_schedule && schedule->name; schedule++)
        most = MAX(most, count_spaced(schedule->book));
    return most;
}

static void prepare(CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    const CbwMethod method = state->settings->method;
    const size_t spaced = count_spaced(problem->spec.messages),
                 distinct = problem->least_need ? problem->free_count : 1;
    const bool packs = problem->free_count && problem->least_need;
    const CbwStepBudget packing = cbw_state_budget(state, CBW_PACKING_STEPS);
    const CbwSizeBounds sizes = cbw_size_bounds(problem->length, problem->spec.min_distance);
    cbw_state_bound(
        state, cbw_objective_plotkin_bound(&problem->objective, problem->fixed, problem->words),
        "The bound counts the distance that the positions can give in all.");
    if (sizes.least < spaced)
        cbw_state_bound(state, INFINITY,
                        "At most %" G_GUINT64_FORMAT
                        " words of length %zu keep distance %zu, by the %s bound; %zu are needed.",
                        sizes.least, problem->length, problem->spec.min_distance, sizes.least_name,
                        spaced);
    else if (problem->open_words && problem->open_words->len < distinct)
        declare_too_few(state, problem->open_words->len, "counting the words left");
    else if (packs && (method == CBW_AUTO || method == CBW_ENUMERATE))
        list_word_sets(state);
    else if (packs && method == CBW_ILP && !cbw_state_set_count(state))
        pack_by_ilp(state, &packing);
    state->stretch = cbw_trial_stretch(state);
    if (method == CBW_ENUMERATE && state->result->verdict != CBW_IMPOSSIBLE &&
        !suits_branching(state) && !cbw_job_stopped(state->budget.job))
        cbw_fail(&state->error, "the limit for enumeration is %d free messages and %d open words",
                 CBW_MAX_EXACT_MESSAGES, CBW_MAX_EXACT_WORDS);
}

typedef struct {
    const CbwSearchState *state;
    CbwStepBudget budget; /* of each */
    uint32_t *unfinished; /* the listed sets, or else just 0 for all open words */
} Branching;

static void branch(const void *context, size_t index, void *record) {
    const Branching *branching = context;
    const CbwSearchState *state = branching->state;
    const CbwProblem *problem = state->problem;
    if (cbw_job_must_stop(state->budget.job))
        return;
    const bool by_set = state->all_sets->len;
    cbw_branch_and_bound(problem,
                         by_set ? cbw_state_set(state, branching->unfinished[index])
                                : (const uint32_t *)problem->open_words->data,
                         by_set ? problem->free_count : problem->open_words->len,
                         cbw_search_best(state->result), &branching->budget, record);
}

/* The spectrum does not depend on the labels, so no book beats the best set. But that set may lack
 * labels that meet the distances by kind. */
static void rank_sets(CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    g_autofree void *records =
        g_malloc0_n(cbw_state_set_count(state), cbw_found_bytes(state->capacity));
    CbwPairCounts fewest = {{UINT32_MAX}};
    for (size_t i = 0; i < cbw_state_set_count(state); i++) {
        for (size_t f = 0; f < problem->free_count; f++)
            words[problem->free[f]] = cbw_state_set(state, i)[f];
        cbw_found_offer(cbw_found_at(records, state->capacity, i), problem, words);
        const CbwPairCounts pairs = cbw_objective_spectrum(&problem->objective, words);
        fewest = cbw_pairs_compare(&pairs, &fewest) < 0 ? pairs : fewest;
    }
    cbw_state_admit_all(state, records, cbw_state_set_count(state));
    const CbwFound *best = cbw_search_best(state->result);
    const CbwPairCounts reached = best ? cbw_objective_spectrum(&problem->objective, best->words)
                                       : (CbwPairCounts){{UINT32_MAX}};
    if (cbw_pairs_compare(&reached, &fewest) <= 0)
        cbw_state_settle(state, "No set of words that fits has a better spectrum.");
}

static uint64_t branching_steps(const CbwSearchState *state, uint64_t steps) {
    const CbwMethod method = state->settings->method;
    if (state->problem->free_count == 1)
        return steps + state->problem->open_words->len;
    if (method != CBW_AUTO && method != CBW_ENUMERATE)
        return 0;
    if (state->all_sets->len && state->settings->steps)
        return MAX(steps, MIN(steps * SHORT_PROOF_FACTOR, SHORT_PROOF_STEPS));
    if (method == CBW_ENUMERATE)
        return steps;
    return state->all_sets->len ? steps / STEPS_PER_SET_PROOF * cbw_state_set_count(state)
                                : steps / STEPS_PER_OPEN_PROOF;
}

/* The sets share the steps. Most are ruled out at once, so the others begin again with what those
 * leave, for as long as that gives each twice what it had. */
static void branch_and_bound(CbwSearchState *state, const CbwStepBudget *budget) {
    size_t count = state->all_sets->len ? cbw_state_set_count(state) : 1;
    g_autofree uint32_t *unfinished = g_new(uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        unfinished[i] = i;
    Branching branching = {state, {budget->job}, unfinished};
    uint64_t left = branching_steps(state, budget->steps);
    /* An equal share may be too little to reach any book, so one set goes ahead for a first. */
    if (count > 1 && !cbw_search_best(state->result)) {
        branching.budget.steps = left / FIRST_BOOK_PART;
        g_autofree CbwFound *first =
            cbw_job_map(budget->job, 1, cbw_found_bytes(state->capacity), branch, &branching);
        cbw_state_admit(state, first);
    }
    double bound = INFINITY;
    do {
        const size_t tried = count;
        branching.budget.steps = left / tried;
        g_autofree void *records =
            cbw_job_map(budget->job, tried, cbw_found_bytes(state->capacity), branch, &branching);
        cbw_state_admit_all(state, records, tried);
        bound = INFINITY;
        count = 0;
        for (size_t i = 0; i < tried; i++) {
            const CbwFound *found = cbw_found_at(records, state->capacity, i);
            left -= MIN(left, found->steps);
            bound = fmin(bound, found->bound);
            unfinished[count] = unfinished[i];
            count += !found->complete;
        }
    } while (count && left / count > 2 * branching.budget.steps && !cbw_job_stopped(budget->job));
    if (count)
        cbw_state_bound(state, bound, "The bound comes from an unfinished branch and bound.");
    else
        cbw_state_settle(state,
                         "Branch and bound covered every way to give the messages their words.");
}

static void prove(CbwSearchState *state, const CbwStepBudget *budget) {
    const CbwMethod method = state->settings->method;
    if (state->all_sets->len && state->problem->spec.by_spectrum)
        rank_sets(state);
    const bool bookless =
        !cbw_search_best(state->result) && !state->all_sets->len && state->problem->least_need;
    if (bookless && !state->graph.count && !cbw_state_set_count(state))
        pack_by_lexicode(state);
    if (bookless && method == CBW_AUTO)
        pack_by_ilp(state, budget);
    if (suits_branching(state) && !cbw_search_is_settled(state->result))
        branch_and_bound(state, budget);
}

const CbwStrategy cbw_strategy_best = {prepare, prove, cbw_trial_run};
