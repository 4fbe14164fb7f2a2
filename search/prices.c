#include "search/prices.h"

#include "base/clones.h"
#include "search/anneal.h"

enum { LANES = 16 };

/* A dearer pair is out of the question anyway, and would drown the others in rounding. */
static const float dearest_pair = 1;

static inline float least(float a, float b) {
    return a < b ? a : b;
}

static size_t choose_slots(const CbwProblem *problem, const uint32_t *words, CbwRandom *random,
                           uint32_t *slots) {
    const GArray *open = problem->open_words;
    const bool all = open && open->len <= CBW_SPARE_SLOTS;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    size_t count = 0;
    for (; count < problem->free_count; count++) {
        slots[count] = words[problem->free[count]];
        g_hash_table_add(seen, &slots[count]);
    }
    for (size_t i = 0; i < (all ? open->len : CBW_SPARE_SLOTS); i++) {
        slots[count] =
            all     ? g_array_index(open, uint32_t, i)
            : i % 4 ? slots[cbw_random_below(random, i < CBW_SPARE_SLOTS / 2 ? problem->free_count
                                                                             : count)] ^
                          1U << cbw_random_below(random, problem->length)
                    : cbw_random_word(problem, random);
        if (cbw_problem_permits(problem, slots[count]) &&
            !g_hash_table_contains(seen, &slots[count]))
            g_hash_table_add(seen, &slots[count++]);
    }
    return count;
}

CbwPrices cbw_prices_create(const CbwProblem *problem, CbwRandom *random, uint32_t *words) {
    uint32_t *slots = g_new(uint32_t, problem->free_count + CBW_SPARE_SLOTS);
    const size_t count = choose_slots(problem, words, random, slots),
                 stride = (count + LANES - 1) / LANES * LANES;
    float *memory = g_aligned_alloc0((problem->free_count + 2 * (problem->size + 2)) * stride,
                                     sizeof(float), 64);
    const CbwPrices table = {problem,
                             words,
                             count,
                             stride,
                             slots,
                             g_new(int32_t, count),
                             g_new(size_t, problem->free_count),
                             memory,
                             memory + problem->free_count * stride};
    for (size_t slot = 0; slot < count; slot++)
        table.holder[slot] = slot < problem->free_count ? (int32_t)slot : CBW_VACANT;
    for (size_t f = 0; f < problem->free_count; f++)
        table.slot_of[f] = f;
    return table;
}

void cbw_prices_clear(CbwPrices *table) {
    g_free(table->slots);
    g_free(table->holder);
    g_free(table->slot_of);
    g_aligned_free(table->prices);
}

/* Brings all prices from the message's stored rows to those of its present word. */
CBW_USES_VECTORS
static void reprice(CbwPrices *table, size_t message) {
    const CbwProblem *problem = table->problem;
    const size_t stride = table->stride;
    float *was_distance = table->rows + 2 * message * stride, *was = was_distance + stride;
    float *distance = table->rows + 2 * problem->size * stride, *now = distance + stride,
          *lack = now + stride;
    for (size_t slot = 0, word = table->words[message]; slot < table->slot_count; slot++) {
        const size_t apart = cbw_distance((uint32_t)word, table->slots[slot]);
        distance[slot] = (float)(int)apart;
        now[slot] = table->pairwise[apart];
    }
    float need = -1;
    for (size_t f = 0; f < problem->free_count; f++) {
        const size_t pair = message * problem->size + problem->free[f];
        const float weight = (float)problem->weight[pair], penalty = table->penalty,
                    cap = dearest_pair / (weight + FLT_MIN);
        float *prices = table->prices + f * stride;
        if (problem->free[f] == message)
            continue;
        if (need != (float)problem->need[pair]) {
            need = problem->need[pair];
#pragma omp simd
            for (size_t slot = 0; slot < stride; slot++)
                lack[slot] =
                    (least(was_distance[slot], need) - least(distance[slot], need)) * penalty;
        }
#pragma omp simd
        for (size_t slot = 0; slot < stride; slot++)
            prices[slot] += weight * (least(now[slot], cap) - least(was[slot], cap)) + lack[slot];
    }
    memcpy(was_distance, distance, 2 * stride * sizeof *distance);
}

void cbw_prices_reset(CbwPrices *table, double unit, double penalty) {
    const CbwProblem *problem = table->problem;

    table->penalty = (float)penalty;
    for (size_t d = 0; d <= problem->length; d++) {
        const double share = fmin(problem->pairwise[d] / (unit + DBL_MIN), 1e30);
        table->pairwise[d] = share > 1e-20 ? (float)share : 0;
    }
    memset(table->prices, 0, problem->free_count * table->stride * sizeof(float));
    for (size_t message = 0; message < problem->size; message++) {
        float *distance = table->rows + 2 * message * table->stride;
        for (size_t slot = 0; slot < table->stride; slot++) {
            distance[slot] = UINT8_MAX;
            distance[table->stride + slot] = 0;
        }
        reprice(table, message);
    }
    for (size_t f = 0; f < problem->free_count; f++)
        for (size_t slot = table->slot_count; slot < table->stride; slot++)
            table->prices[f * table->stride + slot] = FLT_MAX / 2;
}

static float pair_price(const CbwPrices *table, size_t pair, size_t distance) {
    const CbwProblem *problem = table->problem;
    return least((float)problem->weight[pair] * table->pairwise[distance], dearest_pair) +
           table->penalty * (float)MAX(0, problem->need[pair] - (int)distance);
}

float cbw_prices_change(const CbwPrices *table, size_t mover, size_t slot) {
    const CbwProblem *problem = table->problem;
    const size_t home = table->slot_of[mover], other = (size_t)table->holder[slot];
    const float *own = table->prices + mover * table->stride;
    if (table->holder[slot] == CBW_VACANT || other == mover)
        return own[slot] - own[home];
    /* Each of the two was priced on top of the other; after a swap they are as far apart as now. */
    const float *its = table->prices + other * table->stride;
    const size_t pair = problem->free[mover] * problem->size + problem->free[other];
    const size_t apart = (size_t)table->rows[2 * table->stride * problem->free[mover] + slot];
    return own[slot] - own[home] + its[home] - its[slot] +
           2 * (pair_price(table, pair, apart) - pair_price(table, pair, 0));
}

static void relocate(CbwPrices *table, size_t mover, size_t slot) {
    const size_t message = table->problem->free[mover];
    table->words[message] = table->slots[slot];
    table->slot_of[mover] = slot;
    table->holder[slot] = (int32_t)mover;
    reprice(table, message);
}

void cbw_prices_move(CbwPrices *table, size_t mover, size_t slot) {
    const size_t home = table->slot_of[mover];
    const int32_t other = table->holder[slot];
    table->holder[home] = CBW_VACANT;
    relocate(table, mover, slot);
    if (other != CBW_VACANT && slot != home)
        relocate(table, (size_t)other, home);
}
