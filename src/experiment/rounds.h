/* The searches that are made of rounds, which share the budget. Each returns its last round. */
#pragma once

#include "experiment/search_methods.h"
#include "experiment/verification.h"

/* For the Pareto front of misdetection against rlc, under weights from all of one to all of the
 * other. The candidates become the books that no other beats on both, by rising misdetection. */
const CbwSearchOutcome *cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* For the book whose least gain over the rivals is greatest. The detector judges each round's best
 * book, and its margins over the rivals steer the next round's weights and SNR. The candidates
 * become the judged books, by falling least gain. */
const CbwSearchOutcome *cbw_beat_search(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* Has the detector judge each book of a front. With rivals, it ranks them by their least gain. */
void cbw_beat_judge_front(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* Takes the gains over each rival, and the counts left unbeaten, from the verification. */
void cbw_beat_conclude(CbwSearchOutcome *outcome);
