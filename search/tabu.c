#include "search/tabu.h"

#include "search/prices.h"

enum { ITERATIONS_BETWEEN_KICKS = 48 };

/* So dear that distances come before cost. */
static const double penalty = 4;

typedef struct {
    size_t mover, slot;
    float change;
} Move;

/* `banned_until` is by free message and slot; NULL bans nothing. */
static Move best_move(const CbwPrices *table, const uint64_t *banned_until, uint64_t now) {
    Move best = {.change = INFINITY};
    for (size_t mover = 0; mover < table->problem->free_count; mover++) {
        const float *prices = table->prices + mover * table->stride,
                    own = prices[table->slot_of[mover]];
        for (size_t slot = 0; slot < table->slot_count; slot++) {
            if (table->holder[slot] == CBW_VACANT ? prices[slot] - own >= best.change
                                                  : table->holder[slot] >= (int32_t)mover)
                continue;
            const float change = cbw_prices_change(table, mover, slot);
            if (change < best.change &&
                (!banned_until || banned_until[mover * table->stride + slot] <= now))
                best = (Move){mover, slot, change};
        }
    }
    return best;
}

void cbw_tabu(const CbwProblem *problem, const CbwEffort *effort, CbwRandom *random,
              uint32_t *words, CbwFound *found) {
    cbw_found_offer(found, problem, words);
    if (!problem->free_count)
        return;
    g_auto(CbwPrices) table = cbw_prices_create(problem, random, words);
    g_autofree uint64_t *banned_until = g_new0(uint64_t, problem->free_count * table.stride);
    /* Two moves a message repair most starts, unless a large problem has few steps for that. */
    const uint64_t repairs = MIN(2 * problem->size, (1U << 15) / problem->size + effort->steps / 8),
                   iterations = repairs + 2 * effort->steps / (table.slot_count + problem->size);
    for (uint64_t now = 0; now < iterations && !cbw_effort_interrupted(effort); now++) {
        if (now % MAX(ITERATIONS_BETWEEN_KICKS, problem->size) == 0)
            cbw_prices_reset(&table, cbw_problem_score(problem, words).cost, penalty);
        Move move = best_move(&table, banned_until, now);
        /* Light messages offer endless harmless moves, so a heavy one is pushed now and then. */
        if (isinf(move.change) || now % ITERATIONS_BETWEEN_KICKS == ITERATIONS_BETWEEN_KICKS / 2)
            move = (Move){.mover = cbw_random_below(
                              random, 1 + cbw_random_below(random, problem->free_count)),
                          .slot = cbw_random_below(random, table.slot_count)};
        const uint64_t ban = now + 4 + cbw_random_below(random, problem->free_count);
        banned_until[move.mover * table.stride + table.slot_of[move.mover]] = ban;
        if (table.holder[move.slot] != CBW_VACANT)
            banned_until[(size_t)table.holder[move.slot] * table.stride + move.slot] = ban;
        cbw_prices_move(&table, move.mover, move.slot);
        cbw_found_offer(found, problem, words);
    }
}

bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words) {
    if (!problem->free_count || (problem->open_words && !problem->open_words->len))
        return false;
    const CbwScore before = cbw_problem_score(problem, words);
    g_auto(CbwPrices) table = cbw_prices_create(problem, random, words);
    cbw_prices_reset(&table, before.cost, penalty);
    const Move move = best_move(&table, NULL, 0);
    if (move.change < 0)
        cbw_prices_move(&table, move.mover, move.slot);
    const CbwScore after = cbw_problem_score(problem, words);
    return after.shortfall != before.shortfall ? after.shortfall < before.shortfall
                                               : after.cost < before.cost * (1 - 1e-9);
}
