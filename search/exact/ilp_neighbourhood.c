#include "search/exact/exact.h"

enum {
    FREED = 4,       /* messages; the program grows with the square of this and of the words */
    SLOTS = 7,       /* words to choose among: the messages' own, and the best spare ones */
    MOST_SLOTS = 64, /* when the whole problem is one program, which is solved only a few times */
    DRAWS = 256,     /* random words that are tried for each spare one */
    MOST_PIVOTS = 5000,     /* a hard program is dropped, as the next one may be easy */
    STEPS_PER_SOLVE = 40000 /* which take about as long */
};

/* In units of the present book's cost. A dearer choice cannot win, and upsets GLPK's scaling. */
static const double greatest_cost = 2;

/* A few messages, and the words among which they choose: their own first. */
typedef struct {
    const CbwProblem *problem;
    const uint32_t *words;
    size_t count, slot_count;
    uint32_t messages[FREED], slots[MOST_SLOTS];
} Part;

static bool contains(const uint32_t *items, size_t count, size_t item) {
    while (count && items[count - 1] != item)
        count--;
    return count;
}

static double cost_to_the_rest(const Part *part, size_t message, uint32_t word) {
    double cost = 0;
    for (size_t j = 0; j < part->problem->size && isfinite(cost); j++)
        cost += contains(part->messages, part->count, j)
                    ? 0
                    : cbw_problem_pair_cost(part->problem, message, j, word, part->words[j]);
    return cost;
}

static Part choose_part(const CbwProblem *problem, const uint32_t *words, CbwRandom *random) {
    Part part = {.problem = problem, .words = words};
    while (part.count < MIN(FREED, problem->free_count)) {
        const uint32_t message = problem->free[cbw_random_below(random, problem->free_count)];
        if (!contains(part.messages, part.count, message)) {
            part.messages[part.count++] = message;
            part.slots[part.slot_count++] = words[message];
        }
    }
    for (size_t i = 0; i < part.count && part.slot_count < SLOTS; i++) {
        double least = INFINITY;
        for (size_t draw = 0; draw < DRAWS; draw++) {
            const uint32_t word = cbw_random_word(problem, random);
            const double cost = cost_to_the_rest(&part, part.messages[i], word);
            if (cost < least && !contains(part.slots, part.slot_count, word)) {
                least = cost;
                part.slots[part.slot_count] = word;
            }
        }
        part.slot_count += isfinite(least) != 0;
    }
    return part;
}

/* A column for each pair of words that two messages can take together, tied to both choices. */
static void link_choices(CbwProgram *program, const Part *part, size_t a, size_t b, double unit) {
    size_t rows[2][MOST_SLOTS];
    for (size_t slot = 0; slot < part->slot_count; slot++)
        for (size_t side = 0; side < 2; side++) {
            rows[side][slot] = cbw_program_row(program, CBW_EXACTLY, 0);
            cbw_program_term(program, rows[side][slot], (side ? b : a) * part->slot_count + slot,
                             -1);
        }
    for (size_t x = 0; x < part->slot_count; x++)
        for (size_t y = 0; y < part->slot_count; y++) {
            const double cost =
                cbw_problem_pair_cost(part->problem, part->messages[a], part->messages[b],
                                      part->slots[x], part->slots[y]);
            if (isinf(cost))
                continue;
            const size_t column =
                cbw_program_column(program, NULL, fmin(cost / unit, greatest_cost), false);
            cbw_program_term(program, rows[0][x], column, 1);
            cbw_program_term(program, rows[1][y], column, 1);
        }
}

static void solve_part(const Part *part, const CbwTrial *trial) {
    const double cost = cbw_problem_score(trial->problem, trial->words).cost + DBL_MIN;
    g_autoptr(CbwProgram) program = cbw_program_create(false);
    for (size_t i = 0; i < part->count; i++) {
        const size_t one_word = cbw_program_row(program, CBW_EXACTLY, 1);
        for (size_t slot = 0; slot < part->slot_count; slot++) {
            const double own_cost = cost_to_the_rest(part, part->messages[i], part->slots[slot]);
            const size_t column =
                cbw_program_column(program, NULL, fmin(own_cost / cost, greatest_cost), true);
            cbw_program_term(program, one_word, column, 1);
            if (isinf(own_cost))
                cbw_program_term(program, cbw_program_row(program, CBW_EXACTLY, 0), column, 1);
        }
    }
    for (size_t a = 0; a < part->count; a++)
        for (size_t b = 0; b < a; b++)
            link_choices(program, part, a, b, cost);
    g_autofree double *values = g_new0(double, cbw_program_columns(program));
    cbw_program_solve(program, (CbwSolving){trial->budget.job, .pivots = MOST_PIVOTS}, values);
    for (size_t column = 0; column < part->count * part->slot_count; column++)
        if (values[column] > 0.5)
            trial->words[part->messages[column / part->slot_count]] =
                part->slots[column % part->slot_count];
    cbw_found_offer(trial->found, trial->problem, trial->words);
}

/* GLPK tells costs apart only near that of the book before, so it runs until that stays. */
static void solve_whole(const CbwTrial *trial) {
    const CbwProblem *problem = trial->problem;
    Part whole = {problem, trial->words, problem->free_count, problem->open_words->len};
    memcpy(whole.messages, problem->free, whole.count * sizeof *whole.messages);
    memcpy(whole.slots, problem->open_words->data, whole.slot_count * sizeof *whole.slots);
    for (double before = INFINITY; !cbw_job_must_stop(trial->budget.job);) {
        solve_part(&whole, trial);
        if (!trial->found->size || trial->found->cost >= before)
            return;
        before = trial->found->cost;
    }
}

void cbw_ilp_improve(const CbwTrial *trial, bool whole) {
    const CbwProblem *problem = trial->problem;
    if (whole && problem->free_count && problem->free_count <= FREED && problem->open_words &&
        problem->open_words->len <= MOST_SLOTS) {
        solve_whole(trial);
        return;
    }
    cbw_found_offer(trial->found, problem, trial->words);
    for (uint64_t spent = 0; problem->free_count && spent < trial->budget.steps &&
                             !cbw_job_must_stop(trial->budget.job);
         spent += STEPS_PER_SOLVE) {
        if (trial->found->size)
            memcpy(trial->words, trial->found->words, problem->size * sizeof *trial->words);
        const Part part = choose_part(problem, trial->words, trial->random);
        solve_part(&part, trial);
    }
}
