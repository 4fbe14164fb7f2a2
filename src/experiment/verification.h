/* The detector's check of the books that a search found. */
#pragma once

#include "experiment/search_outcome.h"

/* Completes the outcome's settings for the detector, so that all books are judged under the
 * search's own scenario, and names the counts. */
void cbw_verification_prepare(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* What one book requires on each count, in this share of the time left. Where it helps to choose
 * the best, the noise is not the verification's. Returns the dB from Es/N0 to their unit. */
double cbw_verification_judge(CbwExperiment *experiment, const CbwSearchOutcome *outcome,
                              const CbwBook *book, double share, CbwRequiredSnr *required);

/* Compares the best book with the rivals, and then with the published books for its messages. A
 * search for the score is undecided if that book meets the targets at no SNR. */
void cbw_verification_run(CbwExperiment *experiment, CbwSearchOutcome *outcome);
