#include "search/heuristic/local_search.h"

enum {
    STAGES = 64, /* of the geometric cooling; each starts from a fresh score, free of rounding */
    ONE_SWAP_IN = 3,   /* steps; a swap keeps the set of words, so it is often accepted */
    MOST_FLIPS = 3,    /* in a move; a move of none jumps to any word instead */
    HOPELESS_RISE = 20 /* temperatures; it is refused without the cost of an exponential */
};

/* The last temperature leaves only descent. That of the repair, in bits of missing distance,
 * accepts the loss of one bit about once in 50 times. */
static const double final_temperature = 2e-3, repair_temperature = 0.25;

/* A fall to this share of the change leaves mostly rounding, so the book is scored afresh. */
static const double steep_fall = 1e-3;

CBW_INLINE CbwScore move_change(const CbwProblem *problem, const uint32_t *words, size_t i,
                                uint32_t word) {
    const uint8_t *need = problem->need + i * problem->size;
    CbwScore change = {0};
    for (size_t j = 0; j < problem->size; j++) {
        const size_t before = cbw_distance(words[i], words[j]),
                     after = cbw_distance(word, words[j]);
        change.cost += cbw_pair_move(&problem->objective, i * problem->size + j, before, after);
        change.shortfall += (int64_t)MIN(before, need[j]) - (int64_t)MIN(after, need[j]);
    }
    return change;
}

CBW_INLINE CbwScore swap_change(const CbwProblem *problem, const uint32_t *words, size_t a,
                                size_t b) {
    const size_t row_a = a * problem->size, row_b = b * problem->size;
    const uint8_t *need_a = problem->need + row_a, *need_b = problem->need + row_b;
    CbwScore change = {0};
    for (size_t j = 0; j < problem->size; j++) {
        if (j == a || j == b)
            continue;
        const size_t from_a = cbw_distance(words[a], words[j]),
                     from_b = cbw_distance(words[b], words[j]);
        change.cost += cbw_pair_swap(&problem->objective, row_a + j, row_b + j, from_a, from_b);
        if (need_a[j] != need_b[j])
            change.shortfall += (int64_t)(MIN(from_a, need_a[j]) + MIN(from_b, need_b[j])) -
                                (int64_t)(MIN(from_b, need_a[j]) + MIN(from_a, need_b[j]));
    }
    return change;
}

static uint32_t nearby_word(const CbwProblem *problem, CbwRandom *random, uint32_t word) {
    const size_t flips = cbw_random_below(random, MOST_FLIPS + 1);
    for (size_t flip = 0; flip < flips; flip++)
        word ^= 1U << cbw_random_below(random, problem->length);
    return flips ? word : cbw_random_word(problem, random);
}

/* The temperature is a share of the cost, so one schedule suits any objective and SNR. Until a
 * first book meets the distances, only they count. */
CBW_USES_POPCOUNT
static void run_stage(const CbwTrial *trial, CbwAnnealing annealing, double temperature,
                      CbwFound *best) {
    const CbwProblem *problem = trial->problem;
    CbwRandom *random = trial->random;
    uint32_t *words = trial->words;
    CbwScore score = cbw_problem_score(problem, words);
    for (uint64_t step = 0, steps = trial->budget.steps / STAGES + 1; step < steps; step++) {
        if (!score.shortfall && score.cost < best->cost) {
            best->cost = score.cost;
            memcpy(best->words, words, problem->size * sizeof *words);
        }
        const size_t a = problem->free[cbw_random_below(random, problem->free_count)];
        const size_t b = problem->free[cbw_random_below(random, problem->free_count)];
        const bool swap = annealing.labels_only || step % ONE_SWAP_IN == 0;
        const uint32_t word = swap ? words[b] : nearby_word(problem, random, words[a]);
        if (word == words[a] || (!swap && !cbw_problem_permits(problem, word)))
            continue;
        const CbwScore change =
            swap ? swap_change(problem, words, a, b) : move_change(problem, words, a, word);
        const double rise = isinf(best->cost) ? (double)change.shortfall / repair_temperature
                                              : (change.cost / (score.cost + DBL_MIN) +
                                                 annealing.penalty * (double)change.shortfall) /
                                                    temperature;
        if (rise > 0 && (rise > HOPELESS_RISE || cbw_random_uniform(random) > exp(-rise)))
            continue;
        words[b] = swap ? words[a] : words[b];
        words[a] = word;
        score = (CbwScore){score.cost + change.cost, score.shortfall + change.shortfall};
        if (score.cost < -steep_fall * change.cost)
            score = cbw_problem_score(problem, words);
    }
}

void cbw_anneal(const CbwTrial *trial, CbwAnnealing annealing) {
    const CbwProblem *problem = trial->problem;
    g_autofree CbwFound *best = g_malloc0(cbw_found_bytes(problem->size));
    best->cost = INFINITY;
    memcpy(best->words, trial->words, problem->size * sizeof *best->words);
    for (size_t stage = 0;
         problem->free_count && stage < STAGES && !cbw_job_must_stop(trial->budget.job); stage++) {
        const double cooled =
            pow(final_temperature / annealing.temperature, (double)stage / (STAGES - 1));
        run_stage(trial, annealing, annealing.temperature * cooled / (double)problem->size, best);
    }
    cbw_found_offer(trial->found, problem, best->words);
    cbw_found_offer(trial->found, problem, trial->words);
}
