/* One trial of the search for the best book: a start, an annealing run and a polish. */
#pragma once

#include "search/state.h"

void cbw_trial_run(const CbwSearchState *state, uint64_t number, CbwRandom *random,
                   CbwFound *found);

/* How many times longer the trials should be after the first generation. */
uint64_t cbw_trial_stretch(const CbwSearchState *state);
