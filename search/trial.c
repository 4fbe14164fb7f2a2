#include "search/strategy.h"

#include "search/exact/exact.h"
#include "search/heuristic/local_search.h"
#include "search/heuristic/packing.h"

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

static void deal_words(const CbwTrial *trial, const uint32_t *set) {
    g_autofree uint32_t *shuffled = g_memdup2(set, trial->problem->free_count * sizeof *set);
    cbw_random_shuffle(trial->random, shuffled, trial->problem->free_count);
    for (size_t f = 0; f < trial->problem->free_count; f++)
        trial->words[trial->problem->free[f]] = shuffled[f];
}

/* Words that keep their distance where packing finds some; else any, for the method to repair. */
static void start_afresh(const CbwSearchState *state, const CbwTrial *trial) {
    const size_t count = state->problem->free_count, known = cbw_state_set_count(state);
    if (known) {
        deal_words(trial, cbw_state_set(state, cbw_random_below(trial->random, known)));
        return;
    }
    g_autoptr(GArray) set = g_array_new(false, false, sizeof(uint32_t));
    bool chosen[CBW_MAX_VERTICES];
    cbw_graph_pack(&state->graph, count, &state->budget, trial->random, chosen);
    cbw_graph_append_set(&state->graph, chosen, count, set);
    while (set->len < count)
        g_array_append_val(set, (uint32_t){cbw_random_word(state->problem, trial->random)});
    deal_words(trial, (const uint32_t *)set->data);
}

static void start_from_candidate(const CbwSearchState *state, const CbwTrial *trial) {
    const GPtrArray *kept = state->result->candidates;
    const CbwFound *chosen = kept->pdata[cbw_random_favouring_low(trial->random, kept->len)];
    memcpy(trial->words, chosen->words, chosen->size * sizeof *trial->words);
}

static double log_uniform(CbwRandom *random, const double *range) {
    return range[0] * pow(range[1] / range[0], cbw_random_uniform(random));
}

/* The ILP cannot repair a book that lacks distance, so such a start is annealed in any case. */
static void anneal(const CbwTrial *trial, Plan plan) {
    if (plan.method == HEAT_BATH) {
        cbw_heat_bath_anneal(trial, plan.start == FRESH);
    } else if (plan.method == METROPOLIS ||
               (plan.polish == ILP && cbw_problem_score(trial->problem, trial->words).shortfall)) {
        const double temperature =
            plan.start == FRESH ? fresh_temperature : log_uniform(trial->random, reheating);
        const double penalty = log_uniform(trial->random, penalties) / (double)trial->problem->size;
        cbw_anneal(trial, (CbwAnnealing){temperature, penalty});
    }
}

static void polish(const CbwSearchState *state, CbwTrial trial, Plan plan, bool first) {
    if (state->settings->method == CBW_AUTO)
        trial.budget.steps /= STEPS_PER_POLISH_STEP * state->stretch;
    if (trial.found->size && plan.polish != TABU_LAST)
        memcpy(trial.words, trial.found->words, trial.problem->size * sizeof *trial.words);
    if (plan.polish == ILP)
        cbw_ilp_improve(&trial, first);
    else if (plan.polish != NO_POLISH)
        cbw_tabu(&trial);
}

/* Where all sets of words that fit are listed, only their labels are left to choose. */
static void label_sets(const CbwSearchState *state, CbwTrial trial, uint64_t number) {
    trial.budget.steps /= SETS_PER_TRIAL;
    for (size_t i = 0; i < SETS_PER_TRIAL; i++) {
        const size_t set = (number * SETS_PER_TRIAL + i) % cbw_state_set_count(state);
        deal_words(&trial, cbw_state_set(state, set));
        cbw_anneal(&trial, (CbwAnnealing){.temperature = 1, .penalty = 1, .labels_only = true});
    }
}

void cbw_trial_run(const CbwSearchState *state, uint64_t number, const CbwTrial *trial) {
    if (state->settings->method == CBW_ENUMERATE)
        return;
    if (state->all_sets->len) {
        label_sets(state, *trial, number);
        return;
    }
    const Plan plan = plan_for(state, number);
    (plan.start == FRESH ? start_afresh : start_from_candidate)(state, trial);
    anneal(trial, plan);
    polish(state, *trial, plan, number == 0);
    if (state->problem->spec.by_spectrum && trial->found->size)
        cbw_descend_spectrum(trial);
}
