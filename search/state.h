/* A search under way: its candidates, its bound and its verdict. Internal to search/. */
#pragma once

#include "search/graph.h"
#include "search/result.h"

enum {
    CBW_LEAST_TRIALS = 8,       /* of a generation that is short of steps or time: the usual mix */
    CBW_PACKING_STEPS = 1 << 29 /* for the packing ILP when it is the method, and must get far */
};

typedef struct {
    const CbwProblem *problem;
    const CbwSearchSettings *settings;
    CbwSearchResult *result;
    CbwStepBudget budget; /* of one trial */
    uint64_t stretch;     /* how many times longer the trials are after the first generation */
    size_t capacity;      /* the most words in a book */
    CbwGraph graph;       /* of the open words */
    GArray *all_sets; /* uint32_t, free_count at a time: the sets of new words that fit; or empty */
    CbwPairFloor *floors; /* for the threshold proof, once that has begun */
    GError *error;
} CbwSearchState;

/* Checks a book and ranks it among the candidates, unless one with its figures is there. */
void cbw_state_admit(CbwSearchState *state, const CbwFound *found);

/* Collective: the same for the records of a job's map. Out of time, it takes only their best. */
void cbw_state_admit_all(CbwSearchState *state, void *records, size_t count);

/* Raises the bound. Where that settles the search, `how` becomes the reason. */
void cbw_state_bound(CbwSearchState *state, double bound, const char *how, ...) G_GNUC_PRINTF(3, 4);

/* Declares the best book optimal, or the problem impossible if there is none. */
void cbw_state_settle(CbwSearchState *state, const char *how);

/* The budget for a task outside the trials: `usual` steps, or fewer within a small budget. */
CbwStepBudget cbw_state_budget(const CbwSearchState *state, uint64_t usual);

/* The sets of new words that are known to fit, free_count words at a time. */
static inline GArray *cbw_state_sets(const CbwSearchState *state) {
    return state->all_sets->len ? state->all_sets : state->result->packed;
}

static inline size_t cbw_state_set_count(const CbwSearchState *state) {
    return cbw_state_sets(state)->len / MAX(1, state->problem->free_count);
}

static inline const uint32_t *cbw_state_set(const CbwSearchState *state, size_t index) {
    return &g_array_index(cbw_state_sets(state), uint32_t, index * state->problem->free_count);
}
