/* What a search is asked for, and the same in the form that the methods work on. */
#pragma once

#include "book/metric.h"

typedef enum { CBW_ACK_NACK, CBW_ACK_DTX, CBW_NACK_DTX, CBW_ERROR_KINDS } CbwErrorKind;

/* Books that are not needed are NULL. */
typedef struct {
    const CbwBook *messages;  /* labels, priors and length; its words are not read */
    const CbwBook *base;      /* keep its words, under the same meanings */
    const CbwBook *pins;      /* keep these too; unlike the base's, they must respect the guard */
    const CbwBook *forbidden; /* no new word is one of its words */
    const CbwBook *pool;      /* every new word is one of its words */
    size_t min_distance, guard;
    size_t kind_distances[CBW_ERROR_KINDS]; /* where two messages differ so on some block */
    bool largest; /* in place of the messages: as many words as fit, with those of base and pins */
    bool by_spectrum; /* fewest pairs at the least distance, then at the next, and so on */
    double weights[CBW_HEADLINE_METRICS]; /* else these on the union bounds */
    double esn0_db;
    size_t branches; /* of Rayleigh fading; 0 for AWGN */
} CbwBrief;

enum { CBW_MAX_LISTED_LENGTH = 16 };

/* A word is an integer whose bit k is position k. The cost of a book is the sum, over its pairs, of
 * weight x pairwise[distance]. */
typedef struct {
    CbwBrief brief; /* its books must outlive the problem */
    size_t length, size, free_count;
    uint32_t *words;   /* [size]: those that are fixed */
    bool *fixed;       /* [size] */
    uint32_t *free;    /* [free_count]: the other messages, heaviest first */
    double *weight;    /* [size][size] */
    uint8_t *need;     /* [size][size]: the least distance allowed */
    size_t least_need; /* between two free words */
    double pairwise[CBW_MAX_SEARCH_LENGTH + 1];
    double metric_scale[CBW_HEADLINE_METRICS]; /* the cost is the sum of these times the bounds */
    bool symmetric; /* nothing tells positions apart, so one message was fixed to zero */
    size_t guard_count;
    uint32_t guard_words[2];
    uint8_t *barred;    /* a bit per word that is forbidden or outside the pool; or NULL */
    GArray *open_words; /* uint32_t: all that a free message could take; NULL if too many to list */
} CbwProblem;

CbwProblem *cbw_problem_create(const CbwBrief *brief, GError **error);
void cbw_problem_destroy(CbwProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwProblem, cbw_problem_destroy)

static inline size_t cbw_distance(uint32_t a, uint32_t b) {
    return (size_t)__builtin_popcount(a ^ b);
}

/* Whether a new word respects the guard, the pool and the forbidden words. */
static inline bool cbw_problem_permits(const CbwProblem *problem, uint32_t word) {
    for (size_t i = 0; i < problem->guard_count; i++)
        if (cbw_distance(word, problem->guard_words[i]) < problem->brief.guard)
            return false;
    return !problem->barred || !(problem->barred[word / 8] >> word % 8 & 1);
}

/* The cost of a whole book, and how many bits of distance its pairs lack in all. */
typedef struct {
    double cost;
    int64_t shortfall;
} CbwScore;

CbwScore cbw_problem_score(const CbwProblem *problem, const uint32_t *words);

/* The least distance that the brief asks between two messages. */
size_t cbw_brief_need(const CbwBrief *brief, const CbwEntry *a, const CbwEntry *b);

/* The book with these words: one per message, or for `largest` the fixed ones and then any more. */
CbwBook *cbw_problem_book(const CbwProblem *problem, const uint32_t *words, size_t count);
