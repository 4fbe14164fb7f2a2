#include "search/bath.h"

#include "base/clones.h"
#include "search/prices.h"
#include "search/realign.h"

enum {
    MOST_MESSAGES = 128,
    SLOT_BITS = 11,
    NOISE = 4096,
    SWEEPS_BETWEEN_RESETS = 40,
    FINAL_SWEEPS = 5,
    RIVALS = 16,
    PROMISING_RANKS = 3,
    SWEEPS_PER_START = 3 /* what realigning and pricing afresh cost */
};

/* Temperatures and the penalty are shares of the mean cost per message. */
typedef struct {
    double hot, cold;
    size_t sweeps;
    bool screened; /* given up after its first, greedy sweep unless that is promising */
} Schedule;

static const Schedule melting = {3, 1, 3}, freezing = {0.4, 0.025, 100},
                      mending = {0.11, 0.025, 20, true}, polishing = {0.1, 0.025, 30};

/* A book this much worse than the last is still gone on from. */
static const double tolerated = 1.005;

typedef struct {
    const CbwProblem *problem;
    CbwRandom *random;
    uint32_t *words;
    CbwFound *found;
    double penalty;
    uint64_t steps, starts;
    double rivals[RIVALS];                 /* the prices of the latest starts */
    float noise[NOISE + (1 << SLOT_BITS)]; /* Gumbel's, made positive */
} Bath;

bool cbw_bath_suits(const CbwProblem *problem) {
    return problem->free_count && problem->size <= MOST_MESSAGES && problem->open_words &&
           problem->open_words->len <= CBW_SPARE_SLOTS;
}

/* The cheapest slot, once Gumbel noise is added, is a draw by Boltzmann's law. Positive floats
 * order as integers do, so the slot's number can ride in the low bits of its price. */
CBW_USES_VECTORS
static size_t draw_slot(const float *prices, const float *noise, int32_t slots, float temperature) {
    const int32_t low_bits = (1 << SLOT_BITS) - 1;
    int32_t lowest = INT32_MAX;
#pragma omp simd reduction(min : lowest)
    for (int32_t slot = 0; slot < slots; slot++) {
        const union {
            float price;
            int32_t bits;
        } drawn = {prices[slot] + temperature * noise[slot]};
        const int32_t key = (drawn.bits & ~low_bits) | slot;
        lowest = key < lowest ? key : lowest;
    }
    return (size_t)(lowest & low_bits);
}

/* Only swaps that gain are made: light messages would else trade places without end. */
static size_t best_swap(const CbwPrices *table, size_t mover, float least_gain) {
    size_t best = table->slot_of[mover];
    for (size_t other = 0; other < mover; other++) {
        const float gain = -cbw_prices_change(table, mover, table->slot_of[other]);
        best = gain > least_gain ? table->slot_of[other] : best;
        least_gain = MAX(gain, least_gain);
    }
    return best;
}

static uint64_t steps_per_sweep(const CbwPrices *table) {
    return table->problem->free_count * (2 + table->stride / 32);
}

static void sweep(Bath *bath, CbwPrices *table, double heat) {
    const float temperature = (float)(heat / (double)bath->problem->size);
    for (size_t mover = 0; mover < bath->problem->free_count; mover++) {
        size_t slot = draw_slot(table->prices + mover * table->stride,
                                bath->noise + cbw_random_below(bath->random, NOISE),
                                (int32_t)table->stride, temperature);
        if (table->holder[slot] != CBW_VACANT)
            slot = best_swap(table, mover, temperature / 4);
        if (slot != table->slot_of[mover])
            cbw_prices_move(table, mover, slot);
    }
    bath->steps += steps_per_sweep(table);
}

/* By rank, so that about the same share of starts goes on in any problem. */
static bool is_promising(Bath *bath, double usual) {
    const CbwScore score = cbw_problem_score(bath->problem, bath->words);
    const double price = score.cost / (usual + DBL_MIN) +
                         (double)score.shortfall * bath->penalty / (double)bath->problem->size;
    size_t rank = 0;
    for (size_t i = 0; i < MIN(bath->starts, RIVALS); i++)
        rank += bath->rivals[i] < price;
    bath->rivals[bath->starts++ % RIVALS] = price;
    return rank < PROMISING_RANKS;
}

/* Returns the cost, or INFINITY for a book that lacks distance or was given up. `usual` is the cost
 * of a good book, or INFINITY. */
static double cool(Bath *bath, Schedule schedule, double usual) {
    const CbwProblem *problem = bath->problem;
    g_auto(CbwPrices) table = cbw_prices_create(problem, bath->random, bath->words);
    for (size_t done = 0; done < schedule.sweeps; done++) {
        if (done % SWEEPS_BETWEEN_RESETS == 0)
            cbw_prices_reset(&table, fmin(usual, cbw_problem_score(problem, bath->words).cost),
                             bath->penalty / (double)problem->size);
        sweep(bath, &table,
              done ? schedule.hot *
                         pow(schedule.cold / schedule.hot, (double)done / (double)schedule.sweeps)
                   : 0);
        if (!done && schedule.screened && !is_promising(bath, usual)) {
            bath->steps += SWEEPS_PER_START * steps_per_sweep(&table);
            return INFINITY;
        }
    }
    CbwScore score = cbw_problem_score(problem, bath->words);
    if (score.shortfall)
        cbw_prices_reset(&table, score.cost, 1);
    for (size_t done = 1; done <= FINAL_SWEEPS; done++)
        sweep(bath, &table, done < FINAL_SWEEPS ? schedule.cold / (double)(1U << done) : 0);
    cbw_found_offer(bath->found, problem, bath->words);
    score = cbw_problem_score(problem, bath->words);
    return score.shortfall ? INFINITY : score.cost;
}

static bool adopt(const Bath *bath, double cost, CbwFound *current) {
    if (!(cost < current->cost * tolerated))
        return false;
    current->cost = cost;
    memcpy(current->words, bath->words, bath->problem->size * sizeof *bath->words);
    return true;
}

void cbw_bath_anneal(const CbwProblem *problem, bool afresh, const CbwEffort *effort,
                     CbwRandom *random, uint32_t *words, CbwFound *found) {
    Bath bath = {problem, random, words, found, 0.1 * pow(6, cbw_random_uniform(random))};
    for (size_t i = 0; i < G_N_ELEMENTS(bath.noise); i++)
        bath.noise[i] = (float)fmax(0, log(-log(cbw_random_uniform(random))) + 16);
    g_autofree CbwFound *current = g_malloc0(cbw_found_bytes(problem->size));
    current->cost = INFINITY;
    if (afresh)
        cool(&bath, melting, INFINITY);
    while (!adopt(&bath, cool(&bath, afresh ? freezing : polishing, INFINITY), current)) {
        if (bath.steps >= effort->steps || cbw_effort_interrupted(effort))
            return;
        bath.penalty = fmin(2 * bath.penalty, 100);
    }
    g_autofree float *alignments =
        cbw_realign_suits(problem) ? cbw_realign_prices(problem, current->cost) : NULL;
    while (bath.steps < effort->steps && !cbw_effort_interrupted(effort)) {
        memcpy(words, current->words, problem->size * sizeof *words);
        if (alignments)
            cbw_realign(problem, alignments, random, words);
        if (adopt(&bath, cool(&bath, alignments ? mending : freezing, current->cost), current))
            adopt(&bath, cool(&bath, polishing, current->cost), current);
    }
}
