/* A search's specification, in the form that the methods work on. */
#pragma once

#include "base/random.h"
#include "search/objective.h"

/* Up to this length, going through all words is quick enough to do for every problem. */
enum { CBW_MAX_LISTED_LENGTH = 16 };

/* A word is an integer whose bit k is position k. A message is fixed if its word is given, and else
 * free. A word is open if a free message could take it beside the fixed ones. */
typedef struct {
    CbwSearchSpec spec; /* its books must outlive the problem */
    size_t length, size, free_count;
    uint32_t words[CBW_MAX_SEARCH_MESSAGES]; /* those that are fixed */
    bool fixed[CBW_MAX_SEARCH_MESSAGES];
    uint32_t free[CBW_MAX_SEARCH_MESSAGES]; /* the other messages, heaviest first */
    uint8_t *need;                          /* [size][size]: the least distance allowed */
    size_t least_need; /* between two free words; 0 if two messages may share one */
    CbwObjective objective;
    bool symmetric; /* nothing tells positions apart, so one message was fixed to zero */
    size_t guard_count;
    uint32_t guard_words[2];
    uint8_t *barred;    /* a bit per word that is forbidden or outside the pool; or NULL */
    GArray *open_words; /* uint32_t: all that a free message could take; NULL if too many to list */
} CbwProblem;

CbwProblem *cbw_problem_create(const CbwSearchSpec *spec, CbwPool *memory, GError **error);

/* Whether a new word respects the guard, the pool and the forbidden words. */
static inline bool cbw_problem_permits(const CbwProblem *problem, uint32_t word) {
    for (size_t i = 0; i < problem->guard_count; i++)
        if (cbw_distance(word, problem->guard_words[i]) < problem->spec.guard)
            return false;
    return !problem->barred || !(problem->barred[word / 8] >> word % 8 & 1);
}

/* Any word that a free message may take, as far as it can be told without the other free words. */
uint32_t cbw_random_word(const CbwProblem *problem, CbwRandom *random);

/* The cost of two messages at these words, or INFINITY if they are too close. */
CBW_INLINE double cbw_problem_pair_cost(const CbwProblem *problem, size_t a, size_t b, uint32_t x,
                                        uint32_t y) {
    const size_t pair = a * problem->size + b, distance = cbw_distance(x, y);
    return distance < problem->need[pair] ? INFINITY
                                          : cbw_pair_cost(&problem->objective, pair, distance);
}

/* The cost of a whole book, and how many bits of distance its pairs lack in all. */
typedef struct {
    double cost;
    int64_t shortfall;
} CbwScore;

CbwScore cbw_problem_score(const CbwProblem *problem, const uint32_t *words);

/* The objective as users see it: with the cost left out, or the number of words. */
static inline double cbw_problem_value(const CbwProblem *problem, double cost) {
    return problem->spec.largest ? -cost : cost + problem->objective.cost_left_out;
}

/* The book with these words: one per message, or for `largest` the fixed ones and then any more. */
CbwBook *cbw_problem_book(const CbwProblem *problem, const uint32_t *words, size_t count);
