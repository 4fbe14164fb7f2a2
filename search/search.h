/* The search. It runs in generations of independent trials, each with a random stream of its own,
 * so with a budget in steps the result is the same on any number of threads or ranks. */
#pragma once

#include "search/result.h"

/* Goes on from `result`. It fails only on a method that cannot take the problem, or on a book that
 * fails its independent check; cancellation leaves the best so far, and the state last reported
 * is then the one to go on from. Collective. */
bool cbw_search(const CbwProblem *problem, const CbwSearchSettings *settings, const CbwJob *job,
                CbwSearchResult *result, GError **error);
