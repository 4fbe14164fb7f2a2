#include "search/exact.h"

#include "base/clones.h"
#include "search/matching.h"

enum { DISTANCES = CBW_MAX_SEARCH_LENGTH + 1 };

/* Messages are placed heaviest first; the message of depth t is free[t]. */
typedef struct {
    const CbwProblem *problem;
    const CbwEffort *effort;
    const uint32_t *pool;
    size_t width; /* of the pool */
    uint32_t *words;
    bool *used;
    uint32_t (*others_at)[DISTANCES]; /* per pool word: unused pool words by distance */
    double *heaviest;   /* [t][k]: the sum of t's k greatest weights to later messages */
    size_t *next_alike; /* per depth: the next one whose message could trade places with it, or 0 */
    double cutoff;      /* a branch whose bound reaches it holds no better book */
    uint64_t work;
    CbwFound *found;
} Tree;

/* The cost to `mover`, at each pool word, of a message that has its word. */
CBW_USES_POPCOUNT
static void add_prices(const Tree *tree, size_t mover, size_t placed, const double *from,
                       double *to) {
    const CbwProblem *problem = tree->problem;
    const size_t pair = mover * problem->size + placed;
    for (size_t w = 0; w < tree->width; w++) {
        const size_t distance = cbw_distance(tree->pool[w], tree->words[placed]);
        to[w] = distance < problem->need[pair]
                    ? INFINITY
                    : from[w] + problem->weight[pair] * problem->pairwise[distance];
    }
}

CBW_USES_POPCOUNT
static void set_used(Tree *tree, size_t word, bool used) {
    tree->used[word] = used;
    for (size_t w = 0; w < tree->width && tree->problem->free_count > 1; w++)
        if (w != word)
            tree->others_at[w][cbw_distance(tree->pool[w], tree->pool[word])] +=
                used ? UINT32_MAX : 1;
}

/* At best, the later messages take the farthest words, the heaviest of them first. */
static double least_towards_later(const Tree *tree, size_t depth, size_t word) {
    const size_t count = tree->problem->free_count, later = count - 1 - depth;
    const double *heaviest = tree->heaviest + depth * count;
    double least = 0;
    for (size_t distance = tree->problem->length, taken = 0; distance && taken < later;
         distance--) {
        const size_t next = MIN(later, taken + tree->others_at[word][distance]);
        least += (heaviest[next] - heaviest[taken]) * tree->problem->pairwise[distance];
        taken = next;
    }
    return least;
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

/* The Gilmore-Lawler bound, as a bound for each word that the next message could take. */
static size_t list_branches(Tree *tree, size_t depth, const double *prices, double cost,
                            Branch *branches) {
    const size_t rows = tree->problem->free_count - depth;
    size_t count = 0;
    for (size_t w = 0; w < tree->width; w++)
        if (!tree->used[w])
            branches[count++].word = w;
    g_autofree double *costs = g_new(double, rows *count);
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < count; i++) {
            const double price = prices[row * tree->width + branches[i].word];
            costs[row * count + i] =
                isinf(price) ? price
                             : price + least_towards_later(tree, depth + row, branches[i].word);
        }
    tree->work += rows * count / 3 + 8;
    const double least = cost + cbw_matching_reduce(costs, rows, count);
    for (size_t i = 0; i < count; i++)
        branches[i].bound = isinf(least) ? least : least + costs[i];
    qsort(branches, count, sizeof *branches, by_bound);
    return count;
}

/* Messages that could trade places take rising words, so that only one order of them is tried. */
static void keep_in_order(const Tree *tree, size_t depth, uint32_t word, double *next_prices) {
    for (size_t later = tree->next_alike[depth]; later; later = tree->next_alike[later])
        for (size_t w = 0; w < tree->width; w++)
            if (tree->pool[w] < word)
                next_prices[(later - depth - 1) * tree->width + w] = INFINITY;
}

/* Returns the least bound of what is left unexplored. Bit k of `twins` says that positions k and
 * k + 1 agree in all words so far, so that only one order of them need be tried. */
static double explore(Tree *tree, size_t depth, const double *prices, double cost, uint32_t twins) {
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
    g_autofree double *next_prices = g_new0(double, rows * tree->width);
    const size_t count = list_branches(tree, depth, prices, cost, branches);
    double open = INFINITY;
    for (size_t i = 0; i < count && branches[i].bound < tree->cutoff; i++) {
        const size_t w = branches[i].word;
        const uint32_t word = tree->pool[w];
        if (~word & word >> 1 & twins)
            continue;
        if (tree->work > tree->effort->steps || cbw_effort_interrupted(tree->effort))
            return fmin(open, branches[i].bound);
        tree->words[message] = word;
        for (size_t row = 1; row < rows; row++)
            add_prices(tree, problem->free[depth + row], message, prices + row * tree->width,
                       next_prices + (row - 1) * tree->width);
        keep_in_order(tree, depth, word, next_prices);
        set_used(tree, w, true);
        const double below =
            explore(tree, depth + 1, next_prices, cost + prices[w], twins & ~(word ^ word >> 1));
        open = fmin(open, fmax(below, branches[i].bound));
        set_used(tree, w, false);
    }
    return open;
}

static int descending(const void *a, const void *b) {
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

static double *sum_heaviest(const CbwProblem *problem) {
    const size_t count = problem->free_count;
    double *sums = g_new0(double, count *count);
    for (size_t t = 0; t < count; t++) {
        double *row = sums + t * count;
        for (size_t k = 1; t + k < count; k++)
            row[k] = problem->weight[problem->free[t] * problem->size + problem->free[t + k]];
        qsort(row + 1, count - 1 - t, sizeof *row, descending);
        for (size_t k = 1; t + k < count; k++)
            row[k] += row[k - 1];
    }
    return sums;
}

static double cost_among_fixed(const CbwProblem *problem) {
    double cost = 0;
    for (size_t i = 0; i < problem->size; i++)
        for (size_t j = 0; problem->fixed[i] && j < i; j++)
            if (problem->fixed[j])
                cost += problem->weight[i * problem->size + j] *
                        problem->pairwise[cbw_distance(problem->words[i], problem->words[j])];
    return cost;
}

static bool can_trade_places(const CbwProblem *problem, size_t a, size_t b) {
    for (size_t other = 0; other < problem->size; other++) {
        const size_t to_a = a * problem->size + other, to_b = b * problem->size + other;
        if (other != a && other != b &&
            (problem->weight[to_a] != problem->weight[to_b] ||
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

void cbw_exact_assign(const CbwProblem *problem, const uint32_t *pool, size_t pool_size,
                      const CbwFound *best, const CbwEffort *effort, CbwFound *found) {
    g_autofree size_t *next_alike = link_alike(problem);
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    g_autofree bool *used = g_new0(bool, pool_size);
    g_autofree double *heaviest = sum_heaviest(problem),
                      *prices = g_new0(double, problem->free_count *pool_size);
    g_autofree void *others_at = g_malloc0_n(pool_size, DISTANCES * sizeof(uint32_t));
    Tree tree = {problem, effort,    pool,     pool_size,  words,
                 used,    others_at, heaviest, next_alike, cbw_found_cost_to_beat(problem, best),
                 0,       found};
    for (size_t w = 0; w < pool_size; w++)
        set_used(&tree, w, false);
    for (size_t t = 0; t < problem->free_count; t++)
        for (size_t placed = 0; placed < problem->size; placed++)
            if (problem->fixed[placed])
                add_prices(&tree, problem->free[t], placed, prices + t * pool_size,
                           prices + t * pool_size);
    const bool whole_space = problem->symmetric && pool_size == problem->open_words->len;
    const double open = explore(&tree, 0, prices, cost_among_fixed(problem),
                                whole_space ? (1U << (problem->length - 1)) - 1 : 0);
    found->complete = isinf(open);
    found->bound =
        fmin(open, fmin(best ? best->cost : INFINITY, found->size ? found->cost : INFINITY));
}

/* A position adds to the distance of at most half the words against the other half (Plotkin), and
 * the pairwise cost is convex in the distance. That bounds the weight which all pairs with a free
 * word share. */
double cbw_exact_plain_bound(const CbwProblem *problem) {
    const size_t size = problem->size, length = problem->length;
    size_t pairs = 0, distances = length * (size * size / 4);
    double shared = INFINITY, total = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (problem->fixed[i] && problem->fixed[j]) {
                distances -= cbw_distance(problem->words[i], problem->words[j]);
            } else {
                shared = fmin(shared, problem->weight[i * size + j]);
                total += problem->weight[i * size + j];
                pairs++;
            }
    if (!pairs)
        return cost_among_fixed(problem);
    const size_t mean = distances / pairs;
    const double farther = (double)(distances % pairs);
    const double even = ((double)pairs - farther) * problem->pairwise[MIN(mean, length)] +
                        farther * problem->pairwise[MIN(mean + 1, length)];
    return cost_among_fixed(problem) + shared * even +
           fmax(0, total - shared * (double)pairs) * problem->pairwise[length];
}
