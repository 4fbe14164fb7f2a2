/* The search for the book whose least gain over some rivals is greatest. */
#pragma once

#include "experiment/search_methods.h"
#include "experiment/verification.h"

/* Whether rivals can change the objective. The size and the score are what they are judged on. */
static inline bool cbw_beat_steers(const CbwBookSearchSettings *settings) {
    return settings->rivals && !settings->spec.largest && !settings->spec.by_score;
}

/* Searches in rounds, which share the budget, and returns the last. The detector judges each
 * round's best book, and its margins over the rivals steer the next round's weights and SNR. The
 * candidates become the judged books, by falling least gain. */
const CbwSearchOutcome *cbw_beat_search(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* Has the detector judge the rivals that are books. */
void cbw_beat_judge_rivals(CbwExperiment *experiment, const CbwSearchOutcome *outcome);

/* Gives each judged candidate its least sure gain, and puts the greatest first. */
void cbw_beat_rank(CbwSearchOutcome *outcome);

/* Takes the gains over each rival, and the counts left unbeaten, from the verification. */
void cbw_beat_conclude(CbwSearchOutcome *outcome);
