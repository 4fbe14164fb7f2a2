/* The Pareto front of misdetection against rlc. */
#pragma once

#include "experiment/search_outcome.h"

/* Searches under weights from all misdetection to all rlc, which share the budget, and returns the
 * last search. The candidates become the books that no other beats on both, by rising
 * misdetection. */
const CbwSearchOutcome *cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* Has the detector judge each book of the front. With rivals, it ranks them by their least gain. */
void cbw_pareto_judge(CbwExperiment *experiment, CbwSearchOutcome *outcome);
