/* The threshold proof's part in a search: how much of the work it gets, and what it settles. */
#pragma once

#include "search/state.h"

/* Whether the proof has had less than its share of the steps so far. */
bool cbw_bounding_is_due(const CbwSearchState *state);

/* Gives the proof one turn on all workers, a small part of a second. Collective. */
void cbw_bounding_turn(CbwSearchState *state);
