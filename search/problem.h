/* A search's spec, in the form that the methods work on. */
#pragma once

#include "search/spec.h"

enum { CBW_MAX_LISTED_LENGTH = 16 };

/* A word is an integer whose bit k is position k. The cost of a book is the sum, over its pairs, of
 * weight x pairwise[distance]. */
typedef struct {
    CbwSearchSpec spec; /* its books must outlive the problem */
    size_t length, size, free_count;
    uint32_t *words;   /* [size]: those that are fixed */
    bool *fixed;       /* [size] */
    uint32_t *free;    /* [free_count]: the other messages, heaviest first */
    double *weight;    /* [size][size] */
    uint8_t *need;     /* [size][size]: the least distance allowed */
    size_t least_need; /* between two free words */
    double pairwise[CBW_MAX_SEARCH_LENGTH + 1];
    double cost_left_out; /* of given pairs that would drown the rest; their weights are then 0 */
    bool symmetric;       /* nothing tells positions apart, so one message was fixed to zero */
    size_t guard_count;
    uint32_t guard_words[2];
    uint8_t *barred;    /* a bit per word that is forbidden or outside the pool; or NULL */
    GArray *open_words; /* uint32_t: all that a free message could take; NULL if too many to list */
} CbwProblem;

CbwProblem *cbw_problem_create(const CbwSearchSpec *spec, GError **error);
void cbw_problem_destroy(CbwProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwProblem, cbw_problem_destroy)

static inline size_t cbw_distance(uint32_t a, uint32_t b) {
    return (size_t)__builtin_popcount(a ^ b);
}

/* Whether a new word respects the guard, the pool and the forbidden words. */
static inline bool cbw_problem_permits(const CbwProblem *problem, uint32_t word) {
    for (size_t i = 0; i < problem->guard_count; i++)
        if (cbw_distance(word, problem->guard_words[i]) < problem->spec.guard)
            return false;
    return !problem->barred || !(problem->barred[word / 8] >> word % 8 & 1);
}

/* The cost of a whole book, and how many bits of distance its pairs lack in all. */
typedef struct {
    double cost;
    int64_t shortfall;
} CbwScore;

CbwScore cbw_problem_score(const CbwProblem *problem, const uint32_t *words);

/* The objective as users see it: with the cost left out, or the number of words. */
static inline double cbw_problem_value(const CbwProblem *problem, double cost) {
    return problem->spec.largest ? -cost : cost + problem->cost_left_out;
}

/* The cost of a spectrum keeps only its first few distances. These counts keep them all. */
typedef struct {
    uint32_t at[CBW_MAX_SEARCH_LENGTH + 1];
} CbwPairCounts;

/* Of the pairs that have a weight. */
CbwPairCounts cbw_problem_pairs(const CbwProblem *problem, const uint32_t *words);

/* Negative if `a` has fewer pairs at the least distance where the two differ. */
int cbw_pairs_compare(const CbwPairCounts *a, const CbwPairCounts *b);

/* The book with these words: one per message, or for `largest` the fixed ones and then any more. */
CbwBook *cbw_problem_book(const CbwProblem *problem, const uint32_t *words, size_t count);
