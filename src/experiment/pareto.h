/* The Pareto front of misdetection against rlc. */
#pragma once

#include "experiment/book_search.h"

/* Searches under weights from all misdetection to all rlc, which share the settings' budget. The
 * candidates become the books that no other beats on both, by rising misdetection. If the first
 * search finds no book, the outcome is that search's. `traffic` is for the published books. */
void cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                       CbwSearchSettings settings, const CbwTraffic *traffic);
