#include "search/exact/exact.h"

/* Keeps a whole-numbered bound from being rounded down through the LP's own tolerance. */
static const double lp_slack = 1e-4;

/* A pivot takes about a step for each open word, and in a larger program some times that. */
static uint64_t pivots_for(uint64_t steps, size_t words) {
    return steps / (words * CLAMP(words / 128, 1, 8)) + 1;
}

/* The words within `radius` of either of two centres are all too close to each other. */
CBW_USES_POPCOUNT
static void add_clique(CbwProgram *program, const GArray *open, uint32_t centre, uint32_t other,
                       size_t radius, GHashTable *seen) {
    g_autoptr(GArray) members = g_array_new(false, false, sizeof(uint32_t));
    for (uint32_t i = 0; i < open->len; i++) {
        const uint32_t word = g_array_index(open, uint32_t, i);
        if (cbw_distance(word, centre) <= radius || cbw_distance(word, other) <= radius)
            g_array_append_val(members, i);
    }
    if (members->len < 2 ||
        !g_hash_table_add(seen, g_bytes_new(members->data, members->len * sizeof(uint32_t))))
        return;
    const size_t row = cbw_program_row(program, CBW_AT_MOST, 1);
    for (guint i = 0; i < members->len; i++)
        cbw_program_term(program, row, g_array_index(members, uint32_t, i), 1);
}

/* With the zero word fixed and nothing else given, parity can be added or checked and positions
 * reordered: some largest book holds the word of d leading ones, and for even d only even words. */
static void break_symmetry(CbwProgram *program, const CbwProblem *problem) {
    const GArray *open = problem->open_words;
    const size_t odd_words = cbw_program_row(program, CBW_EXACTLY, 0);
    for (guint i = 0; i < open->len; i++) {
        const uint32_t word = g_array_index(open, uint32_t, i);
        if (word == (1U << problem->least_need) - 1)
            cbw_program_term(program, cbw_program_row(program, CBW_EXACTLY, 1), i, 1);
        if (problem->least_need % 2 == 0 && __builtin_parity(word))
            cbw_program_term(program, odd_words, i, 1);
    }
}

static bool has_free_symmetry(const CbwProblem *problem) {
    const size_t *kinds = problem->spec.kind_distances;
    return problem->symmetric && problem->least_need == problem->spec.min_distance &&
           !(kinds[CBW_ACK_NACK] | kinds[CBW_ACK_DTX] | kinds[CBW_NACK_DTX]) &&
           !cbw_book_find(problem->spec.messages, "PRE") &&
           !cbw_book_find(problem->spec.messages, "POST");
}

CbwProgram *cbw_ilp_packing(const CbwProblem *problem, GError **error) {
    if (!problem->least_need)
        return cbw_fail_null(
            error, "the integer program packs distinct words, so it takes one schedule at a time");
    if (problem->length > CBW_MAX_PACKING_LENGTH)
        return cbw_fail_null(error, "the limit for the integer program is length %d",
                             CBW_MAX_PACKING_LENGTH);
    CbwProgram *program = cbw_program_create(true);
    const GArray *open = problem->open_words;
    for (guint i = 0; i < open->len; i++) {
        g_autofree char *bits = cbw_word_text(
            &(CbwWord){.minus = {g_array_index(open, uint32_t, i)}}, problem->length, false);
        g_autofree char *name = g_strconcat("w", bits, NULL);
        cbw_program_column(program, name, 1, true);
    }
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    const size_t need = problem->least_need, radius = (need - 1) / 2;
    for (uint32_t centre = 0; centre >> problem->length == 0; centre++)
        for (size_t k = 0; k < (need % 2 ? 1 : problem->length); k++)
            if (need % 2 || !(centre >> k & 1))
                add_clique(program, open, centre, need % 2 ? centre : centre | 1U << k, radius,
                           seen);
    if (has_free_symmetry(problem))
        break_symmetry(program, problem);
    return program;
}

typedef struct {
    const CbwProblem *problem;
    const CbwStepBudget *budget;
    const bool *start;
    size_t enough;
} Packing;

typedef struct {
    size_t limit;
    bool chosen[];
} Packed;

/* The size of a set if its words keep their distance, else 0. */
static size_t checked_size(const CbwProblem *problem, const bool *chosen) {
    const uint32_t *open = (const uint32_t *)problem->open_words->data;
    size_t size = 0;
    for (size_t i = 0; i < problem->open_words->len; i++) {
        size += chosen[i];
        for (size_t j = 0; chosen[i] && j < i; j++)
            if (chosen[j] && cbw_distance(open[i], open[j]) < problem->least_need)
                return 0;
    }
    return size;
}

static void solve_packing(const void *context, G_GNUC_UNUSED size_t index, void *record) {
    const Packing *packing = context;
    const CbwProblem *problem = packing->problem;
    const size_t count = problem->open_words->len, warm = checked_size(problem, packing->start);
    Packed *packed = record;
    g_autoptr(CbwProgram) program = cbw_ilp_packing(problem, NULL);
    g_autofree double *start = g_new(double, count), *values = g_new0(double, count);
    for (size_t i = 0; i < count; i++)
        start[i] = packing->start[i];
    /* A start outside the symmetry rows still stands for an equivalent one inside them. */
    const CbwSolving solving = {packing->budget->job, pivots_for(packing->budget->steps, count),
                                warm ? start : NULL, (double)packing->enough};
    const CbwSolved solved = cbw_program_solve(program, solving, values);
    for (size_t i = 0; i < count; i++)
        packed->chosen[i] = values[i] > 0.5;
    if (checked_size(problem, packed->chosen) < warm)
        memcpy(packed->chosen, packing->start, count * sizeof *packing->start);
    packed->limit = isfinite(solved.bound) ? (size_t)(solved.bound + lp_slack) : SIZE_MAX;
}

size_t cbw_ilp_pack(const CbwProblem *problem, size_t enough, const CbwStepBudget *budget,
                    bool *chosen) {
    if (problem->length > CBW_MAX_PACKING_LENGTH)
        return SIZE_MAX;
    const size_t count = problem->open_words->len;
    if (!count)
        return 0;
    g_autofree Packed *packed =
        cbw_job_map(budget->job, 1, sizeof(Packed) + count * sizeof(bool), solve_packing,
                    &(Packing){problem, budget, chosen, enough});
    memcpy(chosen, packed->chosen, count * sizeof *chosen);
    return packed->limit;
}
