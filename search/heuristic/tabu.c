#include "search/heuristic/local_search.h"

#include "search/heuristic/move_costs.h"

enum {
    ITERATIONS_BETWEEN_KICKS = 48, /* long enough to descend again after one */
    LEAST_TENURE = 4, /* iterations before a move may be undone; a random part breaks cycles */
    REPAIRS_PER_MESSAGE = 2,    /* moves, which give most starts their distances */
    FREE_REPAIR_WORK = 1 << 15, /* moves times messages, granted on any budget */
    STEPS_PER_REPAIR = 8,       /* beyond that, so that a large problem keeps a small budget */
    SLOTS_PER_STEP = 2          /* an iteration scans them all, and counts as that many steps */
};

/* A smaller share of the cost may be rounding. */
static const double least_gain = 1e-9;

/* So dear that distances come before cost. */
static const double penalty = 4;

typedef struct {
    size_t mover, slot;
    float change;
} Move;

/* `banned_until` is by free message and slot; NULL bans nothing. */
static Move best_move(const CbwMoveCosts *table, const uint64_t *banned_until, uint64_t now) {
    Move best = {.change = INFINITY};
    for (size_t mover = 0; mover < table->problem->free_count; mover++) {
        const float *costs = table->costs + mover * table->stride,
                    own = costs[table->slot_of[mover]];
        for (size_t slot = 0; slot < table->slot_count; slot++) {
            const int32_t other = cbw_move_costs_displaced(table, mover, slot);
            if (other == CBW_VACANT
                    ? costs[slot] - own >= best.change || slot == table->slot_of[mover]
                    : other >= (int32_t)mover)
                continue;
            const float change = cbw_move_costs_change(table, mover, slot);
            if (change < best.change &&
                (!banned_until || banned_until[mover * table->stride + slot] <= now))
                best = (Move){mover, slot, change};
        }
    }
    return best;
}

void cbw_tabu(const CbwTrial *trial) {
    const CbwProblem *problem = trial->problem;
    CbwRandom *random = trial->random;
    cbw_found_offer(trial->found, problem, trial->words);
    if (!problem->free_count)
        return;
    g_auto(CbwMoveCosts) table = cbw_move_costs_create(problem, random, trial->words);
    g_autofree uint64_t *banned_until = g_new0(uint64_t, problem->free_count * table.stride);
    const uint64_t repairs =
        MIN(REPAIRS_PER_MESSAGE * problem->size,
            FREE_REPAIR_WORK / problem->size + trial->budget.steps / STEPS_PER_REPAIR);
    const uint64_t iterations =
        repairs + SLOTS_PER_STEP * trial->budget.steps / (table.slot_count + problem->size);
    for (uint64_t now = 0; now < iterations && !cbw_job_must_stop(trial->budget.job); now++) {
        if (now % MAX(ITERATIONS_BETWEEN_KICKS, problem->size) == 0)
            cbw_move_costs_reset(&table, cbw_problem_score(problem, trial->words).cost, penalty);
        Move move = best_move(&table, banned_until, now);
        /* Light messages offer endless harmless moves, so a heavy one is pushed now and then. */
        if (isinf(move.change) || now % ITERATIONS_BETWEEN_KICKS == ITERATIONS_BETWEEN_KICKS / 2)
            move = (Move){.mover = cbw_random_favouring_low(random, problem->free_count),
                          .slot = cbw_random_below(random, table.slot_count)};
        const uint64_t ban = now + LEAST_TENURE + cbw_random_below(random, problem->free_count);
        banned_until[move.mover * table.stride + table.slot_of[move.mover]] = ban;
        if (table.holder[move.slot] != CBW_VACANT)
            banned_until[(size_t)table.holder[move.slot] * table.stride + move.slot] = ban;
        cbw_move_costs_move(&table, move.mover, move.slot);
        cbw_found_offer(trial->found, problem, trial->words);
    }
}

bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words) {
    if (!problem->free_count || (problem->open_words && !problem->open_words->len))
        return false;
    const CbwScore before = cbw_problem_score(problem, words);
    g_auto(CbwMoveCosts) table = cbw_move_costs_create(problem, random, words);
    cbw_move_costs_reset(&table, before.cost, penalty);
    const Move move = best_move(&table, NULL, 0);
    if (move.change < 0)
        cbw_move_costs_move(&table, move.mover, move.slot);
    const CbwScore after = cbw_problem_score(problem, words);
    return after.shortfall != before.shortfall ? after.shortfall < before.shortfall
                                               : after.cost < before.cost * (1 - least_gain);
}
