/* The two kinds of search, for the best book or for as many words as fit, and their parts. */
#pragma once

#include "search/state.h"

typedef struct {
    /* Collective; both may admit books and settle the verdict. `prove` follows generations 1, 2, 4,
     * and so on, with as many steps as all the trials so far. */
    void (*prepare)(CbwSearchState *state);
    void (*prove)(CbwSearchState *state, const CbwStepBudget *budget);
    /* On a worker. */
    void (*trial)(const CbwSearchState *state, uint64_t number, const CbwTrial *trial);
} CbwStrategy;

extern const CbwStrategy cbw_strategy_best, cbw_strategy_largest;

/* One trial for the best book: a start, an annealing run and a polish. */
void cbw_trial_run(const CbwSearchState *state, uint64_t number, const CbwTrial *trial);

/* How many times longer those trials should be after the first generation. */
uint64_t cbw_trial_stretch(const CbwSearchState *state);

/* Whether the threshold proof has had less than its share of the steps so far. A turn, on all
 * workers, takes a small part of a second. Collective. */
bool cbw_bounding_is_due(const CbwSearchState *state);
void cbw_bounding_turn(CbwSearchState *state);
