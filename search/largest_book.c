#include "search/strategy.h"

#include "analysis/size.h"
#include "search/exact/exact.h"
#include "search/heuristic/packing.h"

enum {
    BETWEEN_CHECKS = 4096,    /* words of a greedy build, so that reading the clock costs nothing */
    STEPS_PER_PROOF_STEP = 8, /* in the automatic method, since proofs seldom finish */
    MAX_LP_WORDS = 1024,      /* with more, one LP takes too long to try unasked */
    ONE_PLAIN_TRIAL_IN = 8    /* packs words, not orbits, in case the best code has no symmetry */
};

static void add_words(const CbwSearchState *state, const void *words, size_t count,
                      CbwFound *found) {
    for (size_t i = 0; i < count && found->size < state->capacity; i++)
        found->words[found->size++] = ((const uint32_t *)words)[i];
    found->cost = -(double)found->size;
}

static void add_fixed(const CbwSearchState *state, CbwFound *found) {
    add_words(state, state->problem->words, state->problem->size, found);
}

static void add_chosen(const CbwSearchState *state, const bool *chosen, CbwFound *found) {
    add_fixed(state, found);
    for (size_t v = 0; v < state->graph.count; v++)
        add_words(state, &state->graph.words[v], chosen[v], found);
}

/* Each next permitted word that fits, counting up from a random one. */
CBW_USES_POPCOUNT
static void build_greedily(const CbwSearchState *state, CbwRandom *random, CbwFound *found) {
    const CbwProblem *problem = state->problem;
    const uint32_t first = (uint32_t)cbw_random_below(random, (size_t)1 << problem->length);
    add_fixed(state, found);
    const uint64_t affordable = cbw_state_budget(state, UINT64_MAX).steps / state->settings->chains;
    for (uint32_t step = 0; step >> problem->length == 0 && found->size < state->capacity; step++) {
        if (step % BETWEEN_CHECKS == BETWEEN_CHECKS - 1 &&
            (step > affordable || cbw_job_must_stop(state->budget.job)))
            break;
        const uint32_t word = step ^ first;
        bool fits = cbw_problem_permits(problem, word);
        for (size_t i = found->size; fits && i-- > 0;)
            fits = cbw_distance(word, found->words[i]) >= problem->least_need;
        if (fits)
            add_words(state, &word, 1, found);
    }
}

static void pack_by_ilp(CbwSearchState *state, const CbwStepBudget *budget) {
    const CbwProblem *problem = state->problem;
    const CbwFound *best = cbw_search_best(state->result);
    g_autofree bool *chosen = g_new0(bool, state->graph.count + 1);
    for (size_t v = 0; best && v < state->graph.count; v++)
        for (size_t i = problem->size; i < best->size; i++)
            chosen[v] |= best->words[i] == state->graph.words[v];
    const size_t fit = cbw_ilp_pack(problem, state->capacity - problem->size, budget, chosen);
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(state->capacity));
    add_chosen(state, chosen, found);
    cbw_state_admit(state, found);
    if (fit != SIZE_MAX)
        cbw_state_bound(state, -(double)(problem->size + fit),
                        "Integer programming shows that at most %zu words fit.",
                        problem->size + fit);
}

/* Asks for one word more than the best has, until there is none to be had or no steps left. */
static void outgrow_by_enumeration(CbwSearchState *state, const CbwStepBudget *budget) {
    while (state->result->verdict == CBW_BEST_FOUND && !state->error) {
        const size_t size = cbw_search_best(state->result)->size;
        g_autoptr(GArray) words = g_array_new(false, false, sizeof(uint32_t));
        if (size == state->capacity)
            return;
        if (cbw_enumerate_sets(&state->graph, size + 1 - state->problem->size, 1, budget, words))
            cbw_state_bound(state, -(double)size,
                            "Complete enumeration finds no book of %zu words.", size + 1);
        if (!words->len)
            return;
        g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(state->capacity));
        add_fixed(state, found);
        add_words(state, words->data, words->len, found);
        cbw_state_admit(state, found);
    }
}

static void prepare(CbwSearchState *state) {
    const CbwProblem *problem = state->problem;
    const CbwSizeBounds sizes = cbw_size_bounds(problem->length, problem->least_need);
    state->capacity = MIN(sizes.least, CBW_MAX_WORDS);
    cbw_state_bound(state, -(double)sizes.least,
                    "The %s bound allows at most %" G_GUINT64_FORMAT " words.", sizes.least_name,
                    sizes.least);
    if (problem->open_words && !problem->open_words->len)
        cbw_state_bound(state, problem->size ? -(double)problem->size : INFINITY,
                        "No further word is open.");
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(state->capacity));
    if (problem->symmetric) {
        g_autoptr(GArray) code =
            cbw_lexicode(problem->length, problem->least_need, state->capacity);
        add_words(state, code->data, code->len, found);
    } else {
        add_fixed(state, found);
    }
    const CbwMethod method = state->settings->method;
    if (problem->symmetric && found->size == CBW_MAX_WORDS && sizes.least > CBW_MAX_WORDS)
        cbw_fail(&state->error, "the largest such book is past the limit of %d words",
                 CBW_MAX_WORDS);
    else if (method == CBW_ILP && problem->length > CBW_MAX_PACKING_LENGTH)
        cbw_fail(&state->error, "the limit for the integer program is length %d",
                 CBW_MAX_PACKING_LENGTH);
    cbw_state_admit(state, found);
}

static void prove(CbwSearchState *state, const CbwStepBudget *budget) {
    const CbwMethod method = state->settings->method;
    CbwStepBudget share = *budget;
    share.steps = method == CBW_ILP
                      ? cbw_state_budget(state, CBW_PACKING_STEPS).steps + budget->steps
                  : method == CBW_AUTO ? budget->steps / STEPS_PER_PROOF_STEP
                                       : budget->steps;
    if (method == CBW_AUTO || method == CBW_ENUMERATE)
        outgrow_by_enumeration(state, &share);
    const bool lp_knows_more = !state->problem->symmetric && state->graph.count <= MAX_LP_WORDS;
    if (state->result->verdict != CBW_OPTIMAL &&
        (method == CBW_ILP || (method == CBW_AUTO && lp_knows_more)))
        pack_by_ilp(state, &share);
}

static void run_trial(const CbwSearchState *state, uint64_t number, const CbwTrial *trial) {
    const CbwProblem *problem = state->problem;
    const CbwMethod method = state->settings->method;
    const bool heuristic = method == CBW_AUTO || method == CBW_TABU;
    if (heuristic && problem->symmetric && problem->length <= CBW_MAX_LISTED_LENGTH &&
        (number % ONE_PLAIN_TRIAL_IN || !state->graph.count)) {
        cbw_orbits_pack(trial, state->capacity);
    } else if (heuristic && state->graph.count) {
        g_autofree bool *chosen = g_new(bool, state->graph.count);
        cbw_graph_pack(&state->graph, state->capacity - problem->size, &state->budget,
                       trial->random, chosen);
        add_chosen(state, chosen, trial->found);
    } else {
        build_greedily(state, trial->random, trial->found);
    }
}

const CbwStrategy cbw_strategy_largest = {prepare, prove, run_trial};
