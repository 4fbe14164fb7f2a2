#include "search/exact/exact.h"

#include <gsl/gsl_statistics_double.h>

/* A node counts as the steps that take about as long: some for itself, and more for its matrix. */
enum { STEPS_PER_NODE = 8, CELLS_PER_STEP = 3 };

/* Messages are placed heaviest first; the message of depth t is free[t]. */
typedef struct {
    const CbwProblem *problem;
    const CbwStepBudget *budget;
    const uint32_t *pool;
    size_t width; /* of the pool */
    uint32_t *words;
    bool *used;
    CbwPairCounts *others; /* per pool word: unused pool words by distance */
    double *heaviest;      /* from cbw_objective_rank_weights */
    size_t *next_alike; /* per depth: the next one whose message could trade places with it, or 0 */
    double cutoff;      /* a branch whose bound reaches it holds no better book */
    uint64_t work;
    CbwFound *found;
} Tree;

/* The cost to `mover`, at each pool word, of a message that has its word. */
CBW_USES_POPCOUNT
static void add_pair_costs(const Tree *tree, size_t mover, size_t placed, const double *from,
                           double *to) {
    for (size_t w = 0; w < tree->width; w++)
        to[w] = from[w] + cbw_problem_pair_cost(tree->problem, mover, placed, tree->pool[w],
                                                tree->words[placed]);
}

CBW_USES_POPCOUNT
static void set_used(Tree *tree, size_t word, bool used) {
    if (!tree->problem->least_need)
        return;
    tree->used[word] = used;
    for (size_t w = 0; w < tree->width && tree->problem->free_count > 1; w++)
        if (w != word)
            tree->others[w].at[cbw_distance(tree->pool[w], tree->pool[word])] +=
                used ? UINT32_MAX : 1;
}

typedef struct {
    double bound;
    size_t word;
} Branch;

static int by_bound(const void *a, const void *b) {
    const Branch *first = a, *second = b;
    return first->bound != second->bound ? (first->bound < second->bound ? -1 : 1)
                                         : (int)first->word - (int)second->word;
}

/* As cbw_hungarian_reduce, where rows may share a column. */
static double reduce_rows(double *costs, size_t rows, size_t columns) {
    double total = 0, least = 0;
    for (size_t row = rows; row-- > 0;) {
        least = gsl_stats_min(costs + row * columns, 1, columns);
        total += least;
    }
    for (size_t i = 0; i < columns; i++)
        costs[i] -= least;
    return total;
}

/* The Gilmore-Lawler bound, as a bound for each word that the next message could take. */
static size_t list_branches(Tree *tree, size_t depth, const double *to_placed, double cost,
                            Branch *branches) {
    const size_t rows = tree->problem->free_count - depth;
    size_t count = 0;
    for (size_t w = 0; w < tree->width; w++)
        if (!tree->used[w])
            branches[count++].word = w;
    g_autofree double *costs = g_new(double, rows *count);
    for (size_t row = 0; row < rows; row++) {
        const double *sums = tree->heaviest + (depth + row) * tree->problem->free_count;
        for (size_t i = 0; i < count; i++) {
            const size_t w = branches[i].word;
            double least = to_placed[row * tree->width + w];
            if (!isinf(least))
                least += cbw_objective_least_among(&tree->problem->objective, sums, rows - 1 - row,
                                                   &tree->others[w]);
            costs[row * count + i] = least;
        }
    }
    tree->work += rows * count / CELLS_PER_STEP + STEPS_PER_NODE;
    const double least =
        cost + (tree->problem->least_need ? cbw_hungarian_reduce : reduce_rows)(costs, rows, count);
    for (size_t i = 0; i < count; i++)
        branches[i].bound = isinf(least) ? least : least + costs[i];
    qsort(branches, count, sizeof *branches, by_bound);
    return count;
}

/* Messages that could trade places take rising words, so that only one order of them is tried. */
static void keep_in_order(const Tree *tree, size_t depth, uint32_t word, double *next_costs) {
    for (size_t later = tree->next_alike[depth]; later; later = tree->next_alike[later])
        for (size_t w = 0; w < tree->width; w++)
            if (tree->pool[w] < word)
                next_costs[(later - depth - 1) * tree->width + w] = INFINITY;
}

/* Returns the least bound of what is left unexplored. `to_placed` has, for each message from
 * `depth` on and each pool word, its cost against the messages placed. Bit k of `twins` says that
 * positions k and k + 1 agree in all words so far, so that only one order of them need be tried. */
static double explore(Tree *tree, size_t depth, const double *to_placed, double cost,
                      uint32_t twins) {
    const CbwProblem *problem = tree->problem;
    if (depth == problem->free_count) {
        cbw_found_offer(tree->found, problem, tree->words);
        tree->cutoff = fmin(
            tree->cutoff, cbw_found_cost_to_beat(problem, tree->found->size ? tree->found : NULL));
        tree->work += problem->size;
        return INFINITY;
    }
    const size_t rows = problem->free_count - depth, message = problem->free[depth];
    g_autofree Branch *branches = g_new(Branch, tree->width);
    g_autofree double *next_costs = g_new0(double, rows * tree->width);
    const size_t count = list_branches(tree, depth, to_placed, cost, branches);
    double open = INFINITY;
    for (size_t i = 0; i < count && branches[i].bound < tree->cutoff; i++) {
        const size_t w = branches[i].word;
        const uint32_t word = tree->pool[w];
        if (~word & word >> 1 & twins)
            continue;
        if (tree->work > tree->budget->steps || cbw_job_must_stop(tree->budget->job))
            return fmin(open, branches[i].bound);
        tree->words[message] = word;
        for (size_t row = 1; row < rows; row++)
            add_pair_costs(tree, problem->free[depth + row], message, to_placed + row * tree->width,
                           next_costs + (row - 1) * tree->width);
        keep_in_order(tree, depth, word, next_costs);
        set_used(tree, w, true);
        const double below =
            explore(tree, depth + 1, next_costs, cost + to_placed[w], twins & ~(word ^ word >> 1));
        open = fmin(open, fmax(below, branches[i].bound));
        set_used(tree, w, false);
    }
    return open;
}

static bool can_trade_places(const CbwProblem *problem, size_t a, size_t b) {
    for (size_t other = 0; other < problem->size; other++) {
        const size_t to_a = a * problem->size + other, to_b = b * problem->size + other;
        if (other != a && other != b &&
            (!cbw_pairs_cost_alike(&problem->objective, to_a, to_b) ||
             problem->need[to_a] != problem->need[to_b]))
            return false;
    }
    return true;
}

static size_t *link_alike(const CbwProblem *problem) {
    size_t *next = g_new0(size_t, problem->free_count);
    for (size_t t = 0; t < problem->free_count; t++)
        for (size_t later = t + 1; later < problem->free_count && !next[t]; later++)
            next[t] = can_trade_places(problem, problem->free[t], problem->free[later]) ? later : 0;
    return next;
}

void cbw_branch_and_bound(const CbwProblem *problem, const uint32_t *pool, size_t pool_size,
                          const CbwFound *best, const CbwStepBudget *budget, CbwFound *found) {
    g_autofree size_t *next_alike = link_alike(problem);
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    g_autofree bool *used = g_new0(bool, pool_size);
    g_autofree double *heaviest = cbw_objective_rank_weights(&problem->objective, problem->free,
                                                             problem->free_count),
                      *to_placed = g_new0(double, problem->free_count *pool_size);
    g_autofree CbwPairCounts *others = g_new0(CbwPairCounts, pool_size);
    Tree tree = {problem, budget, pool,     pool_size,  words,
                 used,    others, heaviest, next_alike, cbw_found_cost_to_beat(problem, best),
                 0,       found};
    for (size_t w = 0; w < pool_size; w++)
        set_used(&tree, w, false);
    for (size_t t = 0; t < problem->free_count; t++)
        for (size_t placed = 0; placed < problem->size; placed++)
            if (problem->fixed[placed])
                add_pair_costs(&tree, problem->free[t], placed, to_placed + t * pool_size,
                               to_placed + t * pool_size);
    const bool whole_space = problem->symmetric && pool_size == problem->open_words->len;
    const double open = explore(&tree, 0, to_placed, problem->objective.given_cost,
                                whole_space ? (1U << (problem->length - 1)) - 1 : 0);
    found->complete = isinf(open);
    found->steps = tree.work;
    found->bound =
        fmin(open, fmin(best ? best->cost : INFINITY, found->size ? found->cost : INFINITY));
}
