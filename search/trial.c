#include "search/trial.h"

#include "search/exact/ilp_neighbourhood.h"
#include "search/heuristic/annealing.h"
#include "search/heuristic/heat_bath.h"
#include "search/heuristic/spectrum_descent.h"
#include "search/heuristic/tabu.h"
#include "search/heuristic/tabu_packing.h"

enum {
    SETS_PER_TRIAL = 16,   /* labelling a set is quick, and every set should have its turn early */
    HEAT_BATH_STRETCH = 9, /* its trials need the time to try hundreds of realignments */
    FRESH_GENERATIONS = 2, /* of the heat bath, before any candidate is worth going on from */
    STEPS_PER_POLISH_STEP = 8, /* a polish only descends, so annealing gets most of the time */
    MAX_SMALL_BOOK = 128 /* a larger one takes many trials to settle, and tabu's scan is too slow */
};

/* A fresh start is hot enough to forget its words. No one temperature suits every candidate, nor
 * one penalty every problem, so each trial draws them from these ranges. */
static const double fresh_temperature = 2, reheating[] = {0.01, 1}, penalties[] = {0.5, 50};

typedef struct {
    enum { FRESH, CANDIDATE } start;
    enum { HEAT_BATH, METROPOLIS, NO_ANNEALING } method;
    /* From the best book of the annealing, but TABU_LAST from the one that it ended on. */
    enum { TABU, TABU_LAST, ILP, NO_POLISH } polish;
} Plan;

/* Trials take these plans in turn. The heat bath finds its best books by realigning, which works
 * from any start, so most starts are fresh. A Metropolis trial now and then covers problems that
 * suit it better. The ILP moves several messages at once, but is slow and seldom gains, so it is
 * rare. */
static const Plan heat_bath_plans[] = {{CANDIDATE, HEAT_BATH, TABU_LAST}, {FRESH, HEAT_BATH, TABU},
                                       {FRESH, HEAT_BATH, TABU},          {FRESH, HEAT_BATH, TABU},
                                       {CANDIDATE, HEAT_BATH, TABU_LAST}, {FRESH, HEAT_BATH, TABU},
                                       {FRESH, METROPOLIS, TABU},         {FRESH, HEAT_BATH, ILP},
                                       {CANDIDATE, HEAT_BATH, TABU_LAST}, {FRESH, HEAT_BATH, TABU},
                                       {FRESH, HEAT_BATH, TABU},          {FRESH, HEAT_BATH, TABU},
                                       {CANDIDATE, HEAT_BATH, TABU_LAST}, {FRESH, HEAT_BATH, TABU},
                                       {FRESH, HEAT_BATH, TABU},          {FRESH, HEAT_BATH, ILP}};

/* Without the heat bath a trial gets less far, so every other one goes on from a candidate. */
static const Plan metropolis_plans[] = {
    {FRESH, METROPOLIS, TABU_LAST}, {CANDIDATE, METROPOLIS, TABU},  {FRESH, METROPOLIS, TABU},
    {CANDIDATE, METROPOLIS, TABU},  {FRESH, METROPOLIS, TABU_LAST}, {CANDIDATE, METROPOLIS, TABU},
    {FRESH, METROPOLIS, TABU},      {CANDIDATE, METROPOLIS, ILP}};

static bool uses_heat_bath(const CbwSearchState *state) {
    const CbwMethod method = state->settings->method;
    return (method == CBW_AUTO || method == CBW_ANNEAL) && !state->all_sets->len &&
           cbw_heat_bath_suits(state->problem);
}

uint64_t cbw_trial_stretch(const CbwSearchState *state) {
    return uses_heat_bath(state) ? HEAT_BATH_STRETCH : 1;
}

/* The table's plan, as far as the method asked for and the problem allow it. */
static Plan plan_for(const CbwSearchState *state, uint64_t number) {
    const bool heat_bath = uses_heat_bath(state), large = state->problem->size > MAX_SMALL_BOOK;
    Plan plan = heat_bath ? heat_bath_plans[number % G_N_ELEMENTS(heat_bath_plans)]
                          : metropolis_plans[number % G_N_ELEMENTS(metropolis_plans)];
    if (!cbw_search_best(state->result) ||
        (heat_bath && state->result->generation < FRESH_GENERATIONS))
        plan.start = FRESH;
    else if (large)
        plan.start = CANDIDATE;
    const CbwMethod method = state->settings->method;
    if (method == CBW_TABU || method == CBW_ILP)
        return (Plan){plan.start, NO_ANNEALING, method == CBW_TABU ? TABU : ILP};
    if (method == CBW_ANNEAL || (large && plan.polish != ILP))
        plan.polish = NO_POLISH;
    return plan;
}

static void deal_words(const CbwProblem *problem, const uint32_t *set, CbwRandom *random,
                       uint32_t *words) {
    g_autofree uint32_t *shuffled = g_memdup2(set, problem->free_count * sizeof *set);
    cbw_random_shuffle(random, shuffled, problem->free_count);
    for (size_t f = 0; f < problem->free_count; f++)
        words[problem->free[f]] = shuffled[f];
}

/* Words that keep their distance where packing finds some; else any, for the method to repair. */
static void start_afresh(const CbwSearchState *state, CbwRandom *random, uint32_t *words) {
    const size_t count = state->problem->free_count, known = cbw_state_set_count(state);
    g_autoptr(GArray) set = g_array_new(false, false, sizeof(uint32_t));
    g_autofree bool *chosen = g_new0(bool, state->graph.count + 1);
    if (known)
        g_array_append_vals(set, cbw_state_set(state, cbw_random_below(random, known)),
                            (guint)count);
    else if (cbw_graph_pack(&state->graph, count, &state->budget, random, chosen) >= count)
        cbw_graph_append_set(&state->graph, chosen, count, set);
    while (set->len < count)
        g_array_append_val(set, (uint32_t){cbw_random_word(state->problem, random)});
    deal_words(state->problem, (const uint32_t *)set->data, random, words);
}

static void start_from_candidate(const CbwSearchState *state, CbwRandom *random, uint32_t *words) {
    const GPtrArray *candidates = state->result->candidates;
    const CbwFound *chosen = candidates->pdata[cbw_random_favouring_low(random, candidates->len)];
    memcpy(words, chosen->words, chosen->size * sizeof *words);
}

static double log_uniform(CbwRandom *random, const double *range) {
    return range[0] * pow(range[1] / range[0], cbw_random_uniform(random));
}

/* The ILP cannot repair a book that lacks distance, so such a start is annealed in any case. */
static void anneal(const CbwSearchState *state, Plan plan, CbwRandom *random, uint32_t *words,
                   CbwFound *found) {
    const CbwProblem *problem = state->problem;
    if (plan.method == HEAT_BATH) {
        cbw_heat_bath_anneal(problem, plan.start == FRESH, &state->budget, random, words, found);
    } else if (plan.method == METROPOLIS ||
               (plan.polish == ILP && cbw_problem_score(problem, words).shortfall)) {
        const double temperature =
            plan.start == FRESH ? fresh_temperature : log_uniform(random, reheating);
        const double penalty = log_uniform(random, penalties) / (double)problem->size;
        cbw_anneal(problem, (CbwAnnealing){temperature, penalty}, &state->budget, random, words,
                   found);
    }
}

static void polish(const CbwSearchState *state, Plan plan, bool first, CbwRandom *random,
                   uint32_t *words, CbwFound *found) {
    const CbwProblem *problem = state->problem;
    CbwStepBudget budget = state->budget;
    budget.steps /=
        state->settings->method == CBW_AUTO ? STEPS_PER_POLISH_STEP * state->stretch : 1;
    if (found->size && plan.polish != TABU_LAST)
        memcpy(words, found->words, problem->size * sizeof *words);
    if (plan.polish == ILP && first && cbw_ilp_solves_whole(problem))
        cbw_ilp_solve_whole(problem, &budget, words, found);
    else if (plan.polish == ILP)
        cbw_ilp_improve(problem, &budget, random, words, found);
    else if (plan.polish != NO_POLISH)
        cbw_tabu(problem, &budget, random, words, found);
    if (problem->spec.by_spectrum && found->size)
        cbw_descend_spectrum(problem, &state->budget, found);
}

/* Where all sets of words that fit are listed, only their labels are left to choose. */
static void label_sets(const CbwSearchState *state, uint64_t number, CbwRandom *random,
                       uint32_t *words, CbwFound *found) {
    static const CbwAnnealing labelling = {.temperature = 1, .penalty = 1, .labels_only = true};
    const CbwStepBudget budget = {state->budget.job, state->budget.steps / SETS_PER_TRIAL};
    for (size_t i = 0; i < SETS_PER_TRIAL; i++) {
        const size_t set = (number * SETS_PER_TRIAL + i) % cbw_state_set_count(state);
        deal_words(state->problem, cbw_state_set(state, set), random, words);
        cbw_anneal(state->problem, labelling, &budget, random, words, found);
    }
}

void cbw_trial_run(const CbwSearchState *state, uint64_t number, CbwRandom *random,
                   CbwFound *found) {
    if (state->settings->method == CBW_ENUMERATE)
        return;
    const CbwProblem *problem = state->problem;
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    if (state->all_sets->len) {
        label_sets(state, number, random, words, found);
        return;
    }
    const Plan plan = plan_for(state, number);
    (plan.start == FRESH ? start_afresh : start_from_candidate)(state, random, words);
    anneal(state, plan, random, words, found);
    polish(state, plan, number == 0, random, words, found);
}
