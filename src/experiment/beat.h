/* The search for the book whose least gain over some rivals is greatest. */
#pragma once

#include "experiment/verification.h"

/* Fine enough to tell a lead of a few hundredths of a decibel. */
#define CBW_BEAT_TOLERANCE_DB 0.02

/* Searches in rounds, which share the settings' budget. The detector judges each round's best book,
 * on other noise than the verification's, and its margins over the outcome's rivals steer the next
 * round's weights. If `follows_snr`, the objective also moves to the SNR that was measured. The
 * candidates become the judged books, by falling least gain. */
void cbw_beat_search(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                     CbwSearchSettings settings, CbwVerificationSettings judging, bool follows_snr);

/* Takes the gains over each rival, and the metrics left unbeaten, from the verification. */
void cbw_beat_conclude(CbwSearchOutcome *outcome);
