#include "search/heuristic/move_costs.h"

enum {
    LANES = 16,            /* rows are padded to the widest vector */
    ONE_RANDOM_SLOT_IN = 4 /* the others lie near the book's words, where good moves are likelier */
};

/* The first half lie one bit from the book's words, and the rest one bit from any slot so far. */
static uint32_t draw_spare(const CbwProblem *problem, const uint32_t *slots, size_t count,
                           size_t draw, CbwRandom *random) {
    if (draw % ONE_RANDOM_SLOT_IN == 0)
        return cbw_random_word(problem, random);
    const size_t near =
        cbw_random_below(random, draw < CBW_SPARE_SLOTS / 2 ? problem->free_count : count);
    return slots[near] ^ 1U << cbw_random_below(random, problem->length);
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
            all ? g_array_index(open, uint32_t, i) : draw_spare(problem, slots, count, i, random);
        if (cbw_problem_permits(problem, slots[count]) &&
            !g_hash_table_contains(seen, &slots[count]))
            g_hash_table_add(seen, &slots[count++]);
    }
    return count;
}

CbwMoveCosts cbw_move_costs_create(const CbwProblem *problem, CbwRandom *random, uint32_t *words) {
    CbwMoveCosts table = {problem, words};
    table.slot_count = choose_slots(problem, words, random, table.slots);
    table.stride = (table.slot_count + LANES - 1) / LANES * LANES;
    const size_t rows = problem->free_count + 2 * (problem->size + 2);
    table.costs = g_aligned_alloc0(rows * table.stride, sizeof(float), 64);
    table.rows = table.costs + problem->free_count * table.stride;
    for (size_t slot = 0; slot < table.slot_count; slot++)
        table.holder[slot] = slot < problem->free_count ? (int32_t)slot : CBW_VACANT;
    for (size_t f = 0; f < problem->free_count; f++)
        table.slot_of[f] = f;
    return table;
}

void cbw_move_costs_clear(CbwMoveCosts *table) {
    g_aligned_free(table->costs);
}

/* Brings all costs from the message's stored rows to those of its present word. */
CBW_USES_VECTORS
static void update_costs(CbwMoveCosts *table, size_t message) {
    const CbwProblem *problem = table->problem;
    const size_t stride = table->stride;
    float *was_distance = table->rows + 2 * message * stride, *was = was_distance + stride;
    float *distance = table->rows + 2 * problem->size * stride, *now = distance + stride,
          *lack = now + stride;
    for (size_t slot = 0, word = table->words[message]; slot < table->slot_count; slot++) {
        const size_t apart = cbw_distance((uint32_t)word, table->slots[slot]);
        distance[slot] = (float)(int)apart;
        now[slot] = table->factors[apart];
    }
    const float penalty = table->penalty;
    float need = -1;
    for (size_t f = 0; f < problem->free_count; f++) {
        const size_t pair = message * problem->size + problem->free[f];
        if (problem->free[f] == message)
            continue;
        if (need != (float)problem->need[pair]) {
            need = problem->need[pair];
#pragma omp simd
            for (size_t slot = 0; slot < stride; slot++)
                lack[slot] = (MIN(was_distance[slot], need) - MIN(distance[slot], need)) * penalty;
        }
        cbw_scaled_pair_moves(&problem->objective, pair, was, now, lack, stride,
                              table->costs + f * stride);
    }
    memcpy(was_distance, distance, 2 * stride * sizeof *distance);
}

void cbw_move_costs_reset(CbwMoveCosts *table, double unit, double penalty) {
    const CbwProblem *problem = table->problem;
    table->penalty = (float)penalty;
    cbw_objective_scale(&problem->objective, unit, table->factors);
    memset(table->costs, 0, problem->free_count * table->stride * sizeof(float));
    for (size_t message = 0; message < problem->size; message++) {
        float *distance = table->rows + 2 * message * table->stride;
        for (size_t slot = 0; slot < table->stride; slot++) {
            distance[slot] = UINT8_MAX;
            distance[table->stride + slot] = 0;
        }
        update_costs(table, message);
    }
    for (size_t f = 0; f < problem->free_count; f++)
        for (size_t slot = table->slot_count; slot < table->stride; slot++)
            table->costs[f * table->stride + slot] = FLT_MAX / 2;
}

static float penalised_cost(const CbwMoveCosts *table, size_t pair, size_t distance) {
    const CbwProblem *problem = table->problem;
    return cbw_scaled_pair_cost(&problem->objective, pair, table->factors[distance]) +
           table->penalty * (float)MAX(0, problem->need[pair] - (int)distance);
}

float cbw_move_costs_change(const CbwMoveCosts *table, size_t mover, size_t slot) {
    const CbwProblem *problem = table->problem;
    const size_t home = table->slot_of[mover], other = (size_t)table->holder[slot];
    const float *own = table->costs + mover * table->stride;
    if (cbw_move_costs_displaced(table, mover, slot) == CBW_VACANT || slot == home)
        return own[slot] - own[home];
    /* Each of the two was costed on top of the other; after a swap they are as far apart as now. */
    const float *its = table->costs + other * table->stride;
    const size_t pair = problem->free[mover] * problem->size + problem->free[other];
    const size_t apart = (size_t)table->rows[2 * table->stride * problem->free[mover] + slot];
    return own[slot] - own[home] + its[home] - its[slot] +
           2 * (penalised_cost(table, pair, apart) - penalised_cost(table, pair, 0));
}

static void relocate(CbwMoveCosts *table, size_t mover, size_t slot) {
    const size_t message = table->problem->free[mover];
    table->words[message] = table->slots[slot];
    table->slot_of[mover] = slot;
    table->holder[slot] = (int32_t)mover;
    update_costs(table, message);
}

void cbw_move_costs_move(CbwMoveCosts *table, size_t mover, size_t slot) {
    const size_t home = table->slot_of[mover];
    const int32_t other = cbw_move_costs_displaced(table, mover, slot);
    table->holder[home] = CBW_VACANT;
    for (size_t f = 0; !table->problem->least_need && f < table->problem->free_count; f++)
        if (table->slot_of[f] == home && f != mover)
            table->holder[home] = (int32_t)f;
    relocate(table, mover, slot);
    if (other != CBW_VACANT && slot != home)
        relocate(table, (size_t)other, home);
}
