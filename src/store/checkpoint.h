/* The state of a simulation or a search as JSON, and back. Restoring fills a fresh curve or result,
 * and leaves it fresh if the state does not fit it. */
#pragma once

#include "detect/monte_carlo.h"
#include "formats/json.h"
#include "search/search.h"

json_t *cbw_checkpoint_curve(const CbwCurve *curve);
void cbw_checkpoint_restore_curve(const json_t *state, CbwCurve *curve);

json_t *cbw_checkpoint_search(const CbwSearchResult *result);
void cbw_checkpoint_restore_search(const json_t *state, const CbwProblem *problem,
                                   CbwSearchResult *result);
