/* The Pareto front of misdetection against rlc. */
#pragma once

#include "experiment/verification.h"

/* Searches under weights from all misdetection to all rlc, which share the settings' budget. The
 * candidates become the books that no other beats on both, by rising misdetection. If the first
 * search finds no book, the outcome is that search's. `traffic` is for the published books. */
void cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                       CbwSearchSettings settings, const CbwTraffic *traffic);

/* Has the detector judge each book of the front, and leaves time for as many more as are published.
 */
void cbw_pareto_verify(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                       const CbwVerificationSettings *settings);
