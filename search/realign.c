#include "search/realign.h"

#include "base/clones.h"
#include "search/anneal.h"

enum { LONGEST = 12, STAGES = 32, STEPS_PER_STAGE = 100 };

static const double hot = 0.6, cold = 0.1;

bool cbw_realign_suits(const CbwProblem *problem) {
    return !problem->symmetric && problem->free_count < problem->size &&
           problem->length <= LONGEST && !problem->spec.pool;
}

/* [free message][word]: its cost against the given words, in units of the mean cost per message. A
 * word that it cannot keep is priced by how much the message weighs. */
CBW_USES_POPCOUNT
static float *price_against_given(const CbwProblem *problem, double unit) {
    const size_t space = (size_t)1 << problem->length, size = problem->size;
    float *prices = g_new0(float, problem->free_count *space);
    double total = 0;
    for (size_t pair = 0; pair < size * size; pair++)
        total += problem->weight[pair];
    for (size_t f = 0; f < problem->free_count; f++) {
        const size_t row = problem->free[f] * size;
        double load = 0;
        for (size_t other = 0; other < size; other++)
            load += problem->weight[row + other];
        const double penalty = 0.6 * sqrt(load / total * (double)size);
        for (uint32_t word = 0; word < space; word++)
            prices[f * space + word] = cbw_problem_permits(problem, word) ? 0 : (float)penalty;
        for (size_t given = 0; given < size; given++) {
            float by_distance[LONGEST + 1];
            for (size_t d = 0; problem->fixed[given] && d <= problem->length; d++)
                by_distance[d] =
                    (float)fmin(1e6, problem->weight[row + given] * problem->pairwise[d] / unit +
                                         (d < problem->need[row + given] ? penalty : 0));
            for (uint32_t word = 0; problem->fixed[given] && word < space; word++)
                prices[f * space + word] += by_distance[cbw_distance(word, problem->words[given])];
        }
    }
    return prices;
}

float *cbw_realign_prices(const CbwProblem *problem, double cost) {
    return price_against_given(problem, cost / (double)problem->size + DBL_MIN);
}

/* Swaps two positions, which may be the same, and inverts either or both. Returns the new price. */
static float change_at_random(const CbwProblem *problem, const float *prices, uint64_t dice,
                              const uint32_t *from, uint32_t *to) {
    const uint32_t first = (uint32_t)((dice >> 48) * problem->length >> 16),
                   second = (uint32_t)((dice >> 32 & 0xffff) * problem->length >> 16);
    const uint32_t both = 1U << first | 1U << second,
                   inverted = (uint32_t)(dice >> 31 & 1) << first | (uint32_t)(dice >> 30 & 1)
                                                                        << second;
    float price = 0;
    for (size_t f = 0; f < problem->free_count; f++) {
        to[f] = from[f] ^ (((from[f] >> first ^ from[f] >> second) & 1) * both) ^ inverted;
        price += prices[f << problem->length | to[f]];
    }
    return price;
}

void cbw_realign(const CbwProblem *problem, const float *prices, CbwRandom *random,
                 uint32_t *words) {
    const size_t count = problem->free_count;

    g_autofree uint32_t *now = g_new(uint32_t, count), *tried = g_new(uint32_t, count);
    for (size_t f = 0; f < count; f++)
        now[f] = words[problem->free[f]];

    float price = INFINITY;
    for (size_t stage = 0; stage < STAGES; stage++) {
        const float temperature =
            stage ? (float)(hot * pow(cold / hot, (double)stage / STAGES)) : 1e9F;
        for (size_t step = 0; step < STEPS_PER_STAGE; step++) {
            const uint64_t dice = cbw_random_bits(random);
            const float next = change_at_random(problem, prices, dice, now, tried),
                        rise = (next - price) / temperature;
            if (rise > 12 || (rise > 0 && (float)(dice & 0xffffff) > 0x1p24F * expf(-rise)))
                continue;
            price = next;
            memcpy(now, tried, count * sizeof *now);
        }
    }
    for (size_t f = 0; f < count; f++)
        words[problem->free[f]] =
            cbw_problem_permits(problem, now[f]) ? now[f] : cbw_random_word(problem, random);
}
