#include "search/heuristic/local_search.h"

#include "search/heuristic/move_costs.h"

enum {
    MOST_MESSAGES = 128,        /* with more, the table of costs outgrows the cache */
    SLOT_BITS = 11,             /* enough to number those messages' words and the spare ones */
    NOISE = 4096,               /* offsets into noise that is drawn once, as logarithms are slow */
    NOISE_OFFSET = 16,          /* makes all of it positive, but for one value in ten million */
    SLOTS_PER_STEP = 32,        /* a turn counts as the steps that take about as long: */
    STEPS_PER_TURN = 2,         /* these, and those for its slots */
    SWEEPS_PER_START = 3,       /* likewise for realigning and filling the table */
    SWEEPS_BETWEEN_RESETS = 40, /* before rounding builds up in the table */
    FINAL_SWEEPS = 5,   /* at halving temperatures and then none, to end in a local optimum */
    RECENT_STARTS = 16, /* a start is ranked among so many before it, */
    PROMISING_RANKS = 3 /* and only the best fifth or so is worth cooling */
};

/* Temperatures and the penalty are shares of the mean cost per message. */
typedef struct {
    double hot, cold;
    size_t sweeps;
    bool screened; /* given up after its first, greedy sweep unless that is promising */
} Schedule;

/* Scrambling forgets the start, and a full cooling forms a new book. The other two stay too cold to
 * undo a book: they fit a realigned one to the given words, and refine a good one. */
static const Schedule scrambling = {3, 1, 3}, full_cooling = {0.4, 0.025, 100},
                      refitting = {0.11, 0.025, 20, true}, refining = {0.1, 0.025, 30};

/* A book this much worse than the last is still gone on from, to get out of a local optimum. */
static const double tolerated = 1.005;

/* A low penalty lets words pass each other, but may leave them too close. So trials draw theirs
 * from a range, and double it until a book keeps its distances, or nothing else counts. */
static const double least_penalty = 0.1, penalty_range = 6, greatest_penalty = 100;

/* The last sweeps put distance before cost: a missing bit then counts as much as the whole book. */
static const double repair_penalty = 1;

/* A swap must gain this many temperatures: light messages would else trade places without end. */
static const float least_swap_gain = 0.25F;

typedef struct {
    CbwTrial trial;
    double penalty;
    uint64_t steps, starts;
    double recent[RECENT_STARTS];          /* the costs of the latest starts */
    float noise[NOISE + (1 << SLOT_BITS)]; /* Gumbel's, made positive */
} Chain;

bool cbw_heat_bath_suits(const CbwProblem *problem) {
    return problem->free_count && problem->size <= MOST_MESSAGES && problem->open_words &&
           problem->open_words->len <= CBW_SPARE_SLOTS;
}

/* The cheapest slot, once Gumbel noise is added, is a draw by Boltzmann's law. Positive floats
 * order as integers do, so the slot's number can ride in the low bits of its cost. */
CBW_USES_VECTORS
static size_t draw_slot(const float *costs, const float *noise, int32_t slots, float temperature) {
    const int32_t low_bits = (1 << SLOT_BITS) - 1;
    int32_t lowest = INT32_MAX;
#pragma omp simd reduction(min : lowest)
    for (int32_t slot = 0; slot < slots; slot++) {
        const union {
            float cost;
            int32_t bits;
        } drawn = {costs[slot] + temperature * noise[slot]};
        const int32_t key = (drawn.bits & ~low_bits) | slot;
        lowest = key < lowest ? key : lowest;
    }
    return (size_t)(lowest & low_bits);
}

static size_t best_swap(const CbwMoveCosts *table, size_t mover, float least_gain) {
    size_t best = table->slot_of[mover];
    for (size_t other = 0; other < mover; other++) {
        const float gain = -cbw_move_costs_change(table, mover, table->slot_of[other]);
        best = gain > least_gain ? table->slot_of[other] : best;
        least_gain = MAX(gain, least_gain);
    }
    return best;
}

static uint64_t steps_per_sweep(const CbwMoveCosts *table) {
    return table->problem->free_count * (STEPS_PER_TURN + table->stride / SLOTS_PER_STEP);
}

static void sweep(Chain *chain, CbwMoveCosts *table, double relative_temperature) {
    const float temperature = (float)(relative_temperature / (double)chain->trial.problem->size);
    for (size_t mover = 0; mover < chain->trial.problem->free_count; mover++) {
        size_t slot = draw_slot(table->costs + mover * table->stride,
                                chain->noise + cbw_random_below(chain->trial.random, NOISE),
                                (int32_t)table->stride, temperature);
        if (cbw_move_costs_displaced(table, mover, slot) != CBW_VACANT)
            slot = best_swap(table, mover, temperature * least_swap_gain);
        if (slot != table->slot_of[mover])
            cbw_move_costs_move(table, mover, slot);
    }
    chain->steps += steps_per_sweep(table);
}

/* By rank, so that about the same share of starts goes on in any problem. */
static bool is_promising(Chain *chain, double usual) {
    const CbwProblem *problem = chain->trial.problem;
    const CbwScore score = cbw_problem_score(problem, chain->trial.words);
    const double cost = score.cost / (usual + DBL_MIN) +
                        (double)score.shortfall * chain->penalty / (double)problem->size;
    size_t rank = 0;
    for (size_t i = 0; i < MIN(chain->starts, RECENT_STARTS); i++)
        rank += chain->recent[i] < cost;
    chain->recent[chain->starts++ % RECENT_STARTS] = cost;
    return rank < PROMISING_RANKS;
}

/* Returns the cost, or INFINITY for a book that lacks distance or was given up. `usual` is the cost
 * of a good book, or INFINITY. */
static double cool(Chain *chain, Schedule schedule, double usual) {
    const CbwProblem *problem = chain->trial.problem;
    uint32_t *words = chain->trial.words;
    g_auto(CbwMoveCosts) table = cbw_move_costs_create(problem, chain->trial.random, words);
    for (size_t done = 0; done < schedule.sweeps; done++) {
        if (done % SWEEPS_BETWEEN_RESETS == 0)
            cbw_move_costs_reset(&table, fmin(usual, cbw_problem_score(problem, words).cost),
                                 chain->penalty / (double)problem->size);
        sweep(chain, &table,
              done ? schedule.hot *
                         pow(schedule.cold / schedule.hot, (double)done / (double)schedule.sweeps)
                   : 0);
        if (!done && schedule.screened && !is_promising(chain, usual)) {
            chain->steps += SWEEPS_PER_START * steps_per_sweep(&table);
            return INFINITY;
        }
    }
    CbwScore score = cbw_problem_score(problem, words);
    if (score.shortfall)
        cbw_move_costs_reset(&table, score.cost, repair_penalty);
    for (size_t done = 1; done <= FINAL_SWEEPS; done++)
        sweep(chain, &table, done < FINAL_SWEEPS ? schedule.cold / (double)(1U << done) : 0);
    cbw_found_offer(chain->trial.found, problem, words);
    score = cbw_problem_score(problem, words);
    return score.shortfall ? INFINITY : score.cost;
}

static bool adopt(const CbwTrial *trial, double cost, CbwFound *current) {
    if (!(cost < current->cost * tolerated))
        return false;
    current->cost = cost;
    memcpy(current->words, trial->words, trial->problem->size * sizeof *trial->words);
    return true;
}

void cbw_heat_bath_anneal(const CbwTrial *trial, bool afresh) {
    const CbwProblem *problem = trial->problem;
    CbwRandom *random = trial->random;
    Chain chain = {*trial, least_penalty * pow(penalty_range, cbw_random_uniform(random))};
    for (size_t i = 0; i < G_N_ELEMENTS(chain.noise); i++)
        chain.noise[i] = (float)fmax(0, log(-log(cbw_random_uniform(random))) + NOISE_OFFSET);
    g_autofree CbwFound *current = g_malloc0(cbw_found_bytes(problem->size));
    current->cost = INFINITY;
    if (afresh)
        cool(&chain, scrambling, INFINITY);
    while (!adopt(trial, cool(&chain, afresh ? full_cooling : refining, INFINITY), current)) {
        if (chain.steps >= trial->budget.steps || cbw_job_must_stop(trial->budget.job))
            return;
        chain.penalty = fmin(2 * chain.penalty, greatest_penalty);
    }
    g_autofree float *to_given = cbw_realign_costs(problem, current->cost);
    while (chain.steps < trial->budget.steps && !cbw_job_must_stop(trial->budget.job)) {
        memcpy(trial->words, current->words, problem->size * sizeof *trial->words);
        if (to_given)
            cbw_realign(trial, to_given);
        if (adopt(trial, cool(&chain, to_given ? refitting : full_cooling, current->cost), current))
            adopt(trial, cool(&chain, refining, current->cost), current);
    }
}
