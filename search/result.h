/* How a search is to run, and what it has found so far. */
#pragma once

#include "detect/kernels/kernel.h"
#include "search/exact/threshold_proof.h"

typedef enum { CBW_AUTO, CBW_ANNEAL, CBW_TABU, CBW_ILP, CBW_ENUMERATE } CbwMethod;
typedef enum { CBW_UNDECIDED, CBW_BEST_FOUND, CBW_OPTIMAL, CBW_IMPOSSIBLE } CbwVerdict;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_verdict_names[];

typedef struct {
    CbwMethod method;
    uint64_t seed;
    double seconds; /* the search ends on either budget, or on a proof; 0 turns a budget off */
    uint64_t steps;
    size_t chains;           /* trials per generation, or shares of a descent's frames */
    size_t keep;             /* candidates */
    bool books_only;         /* nobody will read the bound, so no work goes into raising it */
    const CbwKernel *kernel; /* of a descent */
} CbwSearchSettings;

typedef struct {
    double seconds, cost;
} CbwImprovement;

/* The result, and all the state that it takes to go on. */
typedef struct {
    CbwVerdict verdict;
    const char *reason;         /* how the verdict was proved, or what to relax; may be empty */
    GPtrArray *candidates;      /* CbwFound: verified, best first, no two equivalent */
    double bound;               /* no book costs less */
    int64_t word_sets;          /* the sets of new words that fit; -1 unless all were listed */
    GArray *packed;             /* uint32_t, free_count at a time: other sets known to fit */
    uint64_t generation, steps; /* of the trials */
    CbwProof proof;
    double seconds;
    GArray *history; /* CbwImprovement */
    CbwPool *pool;   /* owns all of this */
} CbwSearchResult;

CbwSearchResult *cbw_search_result_create(CbwPool *pool);

/* The best candidate, or NULL. */
static inline const CbwFound *cbw_search_best(const CbwSearchResult *result) {
    return result->candidates->len ? result->candidates->pdata[0] : NULL;
}

static inline bool cbw_search_is_settled(const CbwSearchResult *result) {
    return result->verdict == CBW_OPTIMAL || result->verdict == CBW_IMPOSSIBLE;
}
