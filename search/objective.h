/* What a search minimises. The cost of a book is the sum, over its pairs of messages, of the pair's
 * weight times a factor that falls with the distance between their words. Only this module reads
 * those two tables. The pair of messages a and b has the number a * size + b. */
#pragma once

#include "base/clones.h"
#include "search/spec.h"

#include <math.h>

typedef struct {
    size_t size, length;
    double *load, total_load; /* the weight of each message's pairs, and the sum of those */
    double given_cost;        /* of the pairs of given words; it is part of every book's cost */
    double cost_left_out; /* the same instead, if it would drown the rest; their weights are 0 */
    double *weight, pairwise[CBW_MAX_SEARCH_LENGTH + 1];
} CbwObjective;

/* `fixed` marks the given ones among `words`. Fails if the errors that it counts cannot occur. */
bool cbw_objective_init(CbwObjective *objective, const CbwSearchSpec *spec, const bool *fixed,
                        const uint32_t *words, CbwPool *memory, GError **error);

CBW_INLINE size_t cbw_distance(uint32_t a, uint32_t b) {
    return (size_t)__builtin_popcount(a ^ b);
}

CBW_INLINE double cbw_pair_cost(const CbwObjective *objective, size_t pair, size_t distance) {
    return objective->weight[pair] * objective->pairwise[distance];
}

/* The change when a pair goes from one distance to another. */
CBW_INLINE double cbw_pair_move(const CbwObjective *objective, size_t pair, size_t from,
                                size_t to) {
    return objective->weight[pair] * (objective->pairwise[to] - objective->pairwise[from]);
}

/* The same, while the pair `other` goes the opposite way. */
CBW_INLINE double cbw_pair_swap(const CbwObjective *objective, size_t pair, size_t other,
                                size_t from, size_t to) {
    return (objective->weight[pair] - objective->weight[other]) *
           (objective->pairwise[to] - objective->pairwise[from]);
}

CBW_INLINE bool cbw_pairs_cost_alike(const CbwObjective *objective, size_t pair, size_t other) {
    return objective->weight[pair] == objective->weight[other];
}

/* For vector loops: the factor of each distance in single precision, with `unit` as 1. A scaled
 * pair costs 1 at most: a dearer one is out of the question, and its rounding drowns the rest. */
void cbw_objective_scale(const CbwObjective *objective, double unit, float *factors);

CBW_INLINE float cbw_scaled_pair_cost(const CbwObjective *objective, size_t pair, float factor) {
    return MIN((float)objective->weight[pair] * factor, 1);
}

/* Adds to each cost the pair's change between two factors, and an extra term. */
CBW_INLINE void cbw_scaled_pair_moves(const CbwObjective *objective, size_t pair, const float *from,
                                      const float *to, const float *extra, size_t count,
                                      float *costs) {
    const float weight = (float)objective->weight[pair], cap = 1 / (weight + FLT_MIN);
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        costs[i] += weight * (MIN(to[i], cap) - MIN(from[i], cap)) + extra[i];
}

/* The cost of a spectrum keeps only its first few distances. These counts keep them all. */
typedef struct {
    uint32_t at[CBW_MAX_SEARCH_LENGTH + 1];
} CbwPairCounts;

/* Of the pairs that have a weight. */
CbwPairCounts cbw_objective_spectrum(const CbwObjective *objective, const uint32_t *words);

/* Negative if `a` has fewer pairs at the least distance where the two differ. */
int cbw_pairs_compare(const CbwPairCounts *a, const CbwPairCounts *b);

/* A book with a better spectrum than these words costs at least this much less. */
double cbw_objective_spectrum_step(const CbwObjective *objective, const uint32_t *words);

/* A quick lower bound on the cost of any book with the given words. */
double cbw_objective_plotkin_bound(const CbwObjective *objective, const bool *fixed,
                                   const uint32_t *words);

/* How much more SNR, in dB, these words need to cost as little as a book could at `bound`. NAN for
 * a spectrum, a size or a bound of 0. */
double cbw_objective_gap_db(const CbwSearchSpec *spec, const uint32_t *words, double bound);

/* [t][k]: the sum of the k greatest weights from messages[t] to later ones. The caller frees it. */
double *cbw_objective_rank_weights(const CbwObjective *objective, const uint32_t *messages,
                                   size_t count);

/* From a row of those sums, the least that a message's pairs with `later` others can cost, among
 * words at these distances from its own: at best, the heaviest take the farthest. */
CBW_INLINE double cbw_objective_least_among(const CbwObjective *objective, const double *sums,
                                            size_t later, const CbwPairCounts *words) {
    double least = 0;
    for (size_t distance = objective->length, taken = 0; distance && taken < later; distance--) {
        const size_t next = MIN(later, taken + words->at[distance]);
        least += (sums[next] - sums[taken]) * objective->pairwise[distance];
        taken = next;
    }
    return least;
}
