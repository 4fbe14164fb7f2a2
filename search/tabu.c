#include "search/tabu.h"

#include "base/popcount.h"
#include "search/anneal.h"

enum { SPARE_SLOTS = 1024, ITERATIONS_BETWEEN_KICKS = 48, VACANT = -1 };

/* Slot f starts with the word of free message f; the rest are spare words. */
typedef struct {
    const CbwProblem *problem;
    uint32_t *words;
    size_t slot_count;
    uint32_t *slots;
    int32_t *holder;        /* per slot: a free message, or VACANT */
    size_t *slot_of;        /* per free message */
    CbwScore *prices;       /* [free message][slot], against all other messages */
    uint64_t *banned_until; /* [free message][slot] */
    CbwScore score;
} Table;

typedef struct {
    size_t mover, slot;
    CbwScore change;
} Move;

CBW_USES_POPCOUNT
static void account_for(Table *table, size_t message, int sign) {
    const CbwProblem *problem = table->problem;
    const uint32_t word = table->words[message];
    for (size_t f = 0; f < problem->free_count; f++) {
        const size_t pair = message * problem->size + problem->free[f];
        const double weight = sign * problem->weight[pair];
        const int64_t need = problem->need[pair];
        CbwScore *prices = table->prices + f * table->slot_count;
        for (size_t slot = 0; slot < table->slot_count; slot++) {
            const size_t distance = cbw_distance(word, table->slots[slot]);
            prices[slot].cost += weight * problem->pairwise[distance];
            prices[slot].shortfall += sign * MAX(0, need - (int64_t)distance);
        }
    }
}

/* All open words if they are few; else neighbours of the book's words, and random ones. */
static void choose_slots(Table *table, CbwRandom *random) {
    const CbwProblem *problem = table->problem;
    const GArray *open = problem->open_words;
    const bool all = open && open->len <= SPARE_SLOTS;
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    for (size_t f = 0; f < problem->free_count; f++) {
        table->slots[f] = table->words[problem->free[f]];
        table->slot_of[f] = table->slot_count++;
        g_hash_table_add(seen, &table->slots[f]);
    }
    for (size_t i = 0; i < (all ? open->len : SPARE_SLOTS); i++) {
        uint32_t *slot = &table->slots[table->slot_count];
        *slot = all     ? g_array_index(open, uint32_t, i)
                : i % 4 ? table->slots[cbw_random_below(random, problem->free_count)] ^
                              1U << cbw_random_below(random, problem->length)
                        : cbw_random_word(problem, random);
        if (cbw_problem_permits(problem, *slot) && !g_hash_table_contains(seen, slot)) {
            g_hash_table_add(seen, slot);
            table->slot_count++;
        }
    }
}

static Table make_table(const CbwProblem *problem, const CbwEffort *effort, CbwRandom *random,
                        uint32_t *words) {
    const size_t room = problem->free_count + SPARE_SLOTS;
    Table table = {.problem = problem,
                   .words = words,
                   .slots = g_new(uint32_t, room),
                   .holder = g_new(int32_t, room),
                   .slot_of = g_new(size_t, problem->free_count),
                   .score = cbw_problem_score(problem, words)};
    choose_slots(&table, random);
    table.prices = g_new0(CbwScore, problem->free_count * table.slot_count);
    table.banned_until = g_new0(uint64_t, problem->free_count * table.slot_count);
    for (size_t slot = 0; slot < table.slot_count; slot++)
        table.holder[slot] = slot < problem->free_count ? (int32_t)slot : VACANT;
    for (size_t message = 0; message < problem->size && !cbw_effort_interrupted(effort); message++)
        account_for(&table, message, 1);
    return table;
}

static void clear_table(Table *table) {
    g_free(table->slots);
    g_free(table->holder);
    g_free(table->slot_of);
    g_free(table->prices);
    g_free(table->banned_until);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, clear_table)

static inline Move price(const Table *table, size_t mover, size_t slot) {
    const CbwProblem *problem = table->problem;
    const size_t home = table->slot_of[mover];
    const CbwScore *own = table->prices + mover * table->slot_count;
    Move move = {
        mover, slot, {own[slot].cost - own[home].cost, own[slot].shortfall - own[home].shortfall}};
    if (table->holder[slot] != VACANT) {
        /* Each of the two was priced on top of the other; after a swap they are as far apart as
         * now. */
        const size_t other = (size_t)table->holder[slot];
        const size_t pair = problem->free[mover] * problem->size + problem->free[other];
        const size_t distance = cbw_distance(table->slots[home], table->slots[slot]);
        const CbwScore *its = table->prices + other * table->slot_count;
        move.change.cost +=
            its[home].cost - its[slot].cost +
            2 * problem->weight[pair] * (problem->pairwise[distance] - problem->pairwise[0]);
        move.change.shortfall += its[home].shortfall - its[slot].shortfall -
                                 2 * (int64_t)MIN(distance, problem->need[pair]);
    }
    return move;
}

/* Distances come first, then cost. A banned move counts if it leads under `record`. */
static bool best_move(const Table *table, uint64_t now, double record, Move *best) {
    *best = (Move){.change = {INFINITY, INT64_MAX}};
    for (size_t mover = 0; mover < table->problem->free_count; mover++)
        for (size_t slot = 0; slot < table->slot_count; slot++) {
            if (table->holder[slot] >= (int32_t)mover)
                continue;
            const Move move = price(table, mover, slot);
            if (move.change.shortfall > best->change.shortfall ||
                (move.change.shortfall == best->change.shortfall &&
                 move.change.cost >= best->change.cost))
                continue;
            if (table->banned_until[mover * table->slot_count + slot] <= now ||
                (table->score.shortfall + move.change.shortfall == 0 &&
                 table->score.cost + move.change.cost < record * (1 - 1e-9)))
                *best = move;
        }
    return best->change.shortfall != INT64_MAX;
}

static void relocate(Table *table, size_t mover, size_t slot, uint64_t ban) {
    const size_t message = table->problem->free[mover];
    table->banned_until[mover * table->slot_count + table->slot_of[mover]] = ban;
    account_for(table, message, -1);
    table->words[message] = table->slots[slot];
    account_for(table, message, 1);
    table->slot_of[mover] = slot;
    table->holder[slot] = (int32_t)mover;
}

static void make_move(Table *table, Move move, uint64_t ban) {
    const size_t home = table->slot_of[move.mover];
    const int32_t other = table->holder[move.slot];
    table->holder[home] = VACANT;
    relocate(table, move.mover, move.slot, ban);
    if (other != VACANT)
        relocate(table, (size_t)other, home, ban);
    table->score = cbw_problem_score(table->problem, table->words);
}

void cbw_tabu(const CbwProblem *problem, const CbwEffort *effort, CbwRandom *random,
              uint32_t *words, CbwFound *found) {
    cbw_found_offer(found, problem, words);
    if (!problem->free_count)
        return;
    g_auto(Table) table = make_table(problem, effort, random, words);
    const uint64_t iterations = 2 * problem->size + effort->steps / (2 * table.slot_count);
    Move move;
    for (uint64_t now = 0; now < iterations && !cbw_effort_interrupted(effort); now++) {
        /* Light messages offer endless harmless moves, so a heavy one is pushed now and then. */
        const bool kick = now % ITERATIONS_BETWEEN_KICKS == ITERATIONS_BETWEEN_KICKS - 1;
        if (kick || !best_move(&table, now, found->size ? found->cost : INFINITY, &move))
            move = (Move){.mover = cbw_random_below(
                              random, 1 + cbw_random_below(random, problem->free_count)),
                          .slot = cbw_random_below(random, table.slot_count)};
        if (move.slot != table.slot_of[move.mover])
            make_move(&table, move, now + 4 + cbw_random_below(random, problem->free_count));
        if (!table.score.shortfall && (!found->size || table.score.cost < found->cost))
            cbw_found_offer(found, problem, words);
    }
}

bool cbw_tabu_best_change(const CbwProblem *problem, CbwRandom *random, uint32_t *words) {
    if (!problem->free_count || (problem->open_words && !problem->open_words->len))
        return false;
    g_auto(Table) table = make_table(problem, &(CbwEffort){.job = &(CbwJob){0}}, random, words);
    Move move;
    if (!best_move(&table, 0, 0, &move) || move.change.shortfall > 0 ||
        (!move.change.shortfall && move.change.cost > -1e-9 * table.score.cost))
        return false;
    make_move(&table, move, 0);
    return true;
}
