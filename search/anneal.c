#include "search/anneal.h"

#include "base/clones.h"

enum { STAGES = 64, DRAWS_FOR_A_WORD = 1 << 16 };

static const double final_temperature = 2e-3, repair_temperature = 0.25;

uint32_t cbw_random_word(const CbwProblem *problem, CbwRandom *random) {
    const GArray *open = problem->open_words;
    if (open)
        return g_array_index(open, uint32_t, cbw_random_below(random, open->len));
    uint32_t word = 0;
    for (size_t draw = 0; draw < DRAWS_FOR_A_WORD && (!draw || !cbw_problem_permits(problem, word));
         draw++)
        word = (uint32_t)cbw_random_below(random, (size_t)1 << problem->length);
    return word;
}

static inline __attribute__((always_inline)) CbwScore
price_move(const CbwProblem *problem, const uint32_t *words, size_t i, uint32_t word) {
    const double *weight = problem->weight + i * problem->size, *pairwise = problem->pairwise;
    const uint8_t *need = problem->need + i * problem->size;
    CbwScore change = {0};
    for (size_t j = 0; j < problem->size; j++) {
        const size_t before = cbw_distance(words[i], words[j]),
                     after = cbw_distance(word, words[j]);
        change.cost += weight[j] * (pairwise[after] - pairwise[before]);
        change.shortfall += (int64_t)MIN(before, need[j]) - (int64_t)MIN(after, need[j]);
    }
    return change;
}

static inline __attribute__((always_inline)) CbwScore
price_swap(const CbwProblem *problem, const uint32_t *words, size_t a, size_t b) {
    const size_t row_a = a * problem->size, row_b = b * problem->size;
    const uint8_t *need_a = problem->need + row_a, *need_b = problem->need + row_b;
    CbwScore change = {0};
    for (size_t j = 0; j < problem->size; j++) {
        if (j == a || j == b)
            continue;
        const size_t from_a = cbw_distance(words[a], words[j]),
                     from_b = cbw_distance(words[b], words[j]);
        change.cost += (problem->weight[row_a + j] - problem->weight[row_b + j]) *
                       (problem->pairwise[from_b] - problem->pairwise[from_a]);
        if (need_a[j] != need_b[j])
            change.shortfall += (int64_t)(MIN(from_a, need_a[j]) + MIN(from_b, need_b[j])) -
                                (int64_t)(MIN(from_b, need_a[j]) + MIN(from_a, need_b[j]));
    }
    return change;
}

static uint32_t nearby_word(const CbwProblem *problem, CbwRandom *random, uint32_t word) {
    const size_t flips = cbw_random_below(random, 4);
    for (size_t flip = 0; flip < flips; flip++)
        word ^= 1U << cbw_random_below(random, problem->length);
    return flips ? word : cbw_random_word(problem, random);
}

typedef struct {
    const CbwProblem *problem;
    CbwAnnealing annealing;
    uint32_t *words, *best_words;
    double best_cost;
} Walk;

/* The temperature is a share of the cost, so one schedule suits any objective and SNR. Until a
 * first book meets the distances, only they count. */
CBW_USES_POPCOUNT
static void run_stage(Walk *walk, CbwRandom *random, double temperature, uint64_t steps) {
    const CbwProblem *problem = walk->problem;
    uint32_t *words = walk->words;
    CbwScore score = cbw_problem_score(problem, words);
    for (uint64_t step = 0; step < steps; step++) {
        if (!score.shortfall && score.cost < walk->best_cost) {
            walk->best_cost = score.cost;
            memcpy(walk->best_words, words, problem->size * sizeof *words);
        }
        const size_t a = problem->free[cbw_random_below(random, problem->free_count)];
        const size_t b = problem->free[cbw_random_below(random, problem->free_count)];
        const bool swap = walk->annealing.labels_only || step % 3 == 0;
        const uint32_t word = swap ? words[b] : nearby_word(problem, random, words[a]);
        if (word == words[a] || (!swap && !cbw_problem_permits(problem, word)))
            continue;
        const CbwScore change =
            swap ? price_swap(problem, words, a, b) : price_move(problem, words, a, word);
        const double rise = isinf(walk->best_cost)
                                ? (double)change.shortfall / repair_temperature
                                : (change.cost / (score.cost + DBL_MIN) +
                                   walk->annealing.penalty * (double)change.shortfall) /
                                      temperature;
        if (rise > 0 && (rise > 20 || cbw_random_uniform(random) > exp(-rise)))
            continue;
        words[b] = swap ? words[a] : words[b];
        words[a] = word;
        score = (CbwScore){score.cost + change.cost, score.shortfall + change.shortfall};
        if (score.cost < -1e-3 * change.cost) /* so steep a fall leaves mostly rounding */
            score = cbw_problem_score(problem, words);
    }
}

void cbw_anneal(const CbwProblem *problem, CbwAnnealing annealing, const CbwEffort *effort,
                CbwRandom *random, uint32_t *words, CbwFound *found) {
    g_autofree uint32_t *best_words = g_memdup2(words, problem->size * sizeof *words);
    Walk walk = {problem, annealing, words, best_words, INFINITY};
    for (size_t stage = 0; problem->free_count && stage < STAGES && !cbw_effort_interrupted(effort);
         stage++) {
        const double heat =
            annealing.heat * pow(final_temperature / annealing.heat, (double)stage / (STAGES - 1));
        run_stage(&walk, random, heat / (double)problem->size, effort->steps / STAGES + 1);
    }
    cbw_found_offer(found, problem, best_words);
    cbw_found_offer(found, problem, words);
}
