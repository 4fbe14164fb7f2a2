#include "search/heuristic/local_search.h"

enum {
    LONGEST = 12,          /* the table has a cost for every word, and should stay in the cache */
    STAGES = 32,           /* few and short, since many quick starts */
    STEPS_PER_STAGE = 100, /* do better than one thorough one */
    HOPELESS_RISE = 12     /* temperatures; it is refused without the cost of an exponential */
};

/* In mean costs per message. The first stage accepts everything, which makes a random map. The last
 * is still warm, so that starts differ. */
static const double scrambling = 1e9, hot = 0.6, cold = 0.1;

/* The same unit: about what a message of mean weight loses by having to move; and a cap that keeps
 * sums finite in single precision. */
static const double displacement = 0.6, greatest_cost = 1e6;

/* [free message][word]: its cost against the given words, in units of the mean cost per message. A
 * word that it cannot keep costs more the more the message weighs. */
CBW_USES_POPCOUNT
float *cbw_realign_costs(const CbwProblem *problem, double cost) {
    if (problem->symmetric || problem->free_count == problem->size || problem->length > LONGEST ||
        problem->spec.pool)
        return NULL;
    const double unit = cost / (double)problem->size + DBL_MIN;
    const size_t space = (size_t)1 << problem->length, size = problem->size;
    float *costs = g_new0(float, problem->free_count *space);
    for (size_t f = 0; f < problem->free_count; f++) {
        const size_t row = problem->free[f] * size;
        const double load = problem->objective.load[problem->free[f]];
        const double penalty =
            displacement * sqrt(load / problem->objective.total_load * (double)size);
        for (uint32_t word = 0; word < space; word++)
            costs[f * space + word] = cbw_problem_permits(problem, word) ? 0 : (float)penalty;
        for (size_t given = 0; given < size; given++) {
            float by_distance[LONGEST + 1];
            for (size_t d = 0; problem->fixed[given] && d <= problem->length; d++)
                by_distance[d] = (float)fmin(
                    greatest_cost, cbw_pair_cost(&problem->objective, row + given, d) / unit +
                                       (d < problem->need[row + given] ? penalty : 0));
            for (uint32_t word = 0; problem->fixed[given] && word < space; word++)
                costs[f * space + word] += by_distance[cbw_distance(word, problem->words[given])];
        }
    }
    return costs;
}

/* Swaps two positions, which may be the same, and inverts either or both. Returns the new cost. */
static float change_at_random(const CbwProblem *problem, const float *costs, uint64_t bits,
                              const uint32_t *from, uint32_t *to) {
    const uint32_t first = (uint32_t)((bits >> 48) * problem->length >> 16),
                   second = (uint32_t)((bits >> 32 & 0xffff) * problem->length >> 16);
    const uint32_t both = 1U << first | 1U << second;
    const uint32_t inverted = (uint32_t)((bits >> 31 & 1) << first | (bits >> 30 & 1) << second);
    float cost = 0;
    for (size_t f = 0; f < problem->free_count; f++) {
        to[f] = from[f] ^ (((from[f] >> first ^ from[f] >> second) & 1) * both) ^ inverted;
        cost += costs[f << problem->length | to[f]];
    }
    return cost;
}

void cbw_realign(const CbwTrial *trial, const float *costs) {
    const CbwProblem *problem = trial->problem;
    const size_t count = problem->free_count;
    g_autofree uint32_t *now = g_new(uint32_t, count), *tried = g_new(uint32_t, count);
    for (size_t f = 0; f < count; f++)
        now[f] = trial->words[problem->free[f]];
    float cost = INFINITY;
    for (size_t stage = 0; stage < STAGES; stage++) {
        const float temperature =
            (float)(stage ? hot * pow(cold / hot, (double)stage / STAGES) : scrambling);
        for (size_t step = 0; step < STEPS_PER_STAGE; step++) {
            const uint64_t bits = cbw_random_bits(trial->random);
            const float next = change_at_random(problem, costs, bits, now, tried),
                        rise = (next - cost) / temperature;
            if (rise > HOPELESS_RISE ||
                (rise > 0 && (float)(bits & 0xffffff) > 0x1p24F * expf(-rise)))
                continue;
            cost = next;
            memcpy(now, tried, count * sizeof *now);
        }
    }
    for (size_t f = 0; f < count; f++)
        trial->words[problem->free[f]] =
            cbw_problem_permits(problem, now[f]) ? now[f] : cbw_random_word(problem, trial->random);
}
