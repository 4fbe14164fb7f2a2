/* The frames of a block: which words are sent, and what arrives. */
#pragma once

#include "detect/batch.h"
#include "detect/detector.h"
#include "detect/monte_carlo.h"

/* How often each word is sent, in the detector's `order`. The caller frees it. */
uint32_t *cbw_frames_draw_words(const CbwDetector *detector, const CbwBlockPlan *plan);

/* A plan for each schedule. They share the frames by their chances, and each has noise of its own.
 * The caller frees them. */
CbwBlockPlan *cbw_frames_share(const CbwDetector *detector, const CbwBlockPlan *plan);

/* The noise rows of a batch: symbols, then a pair to break ties, then the channel's draws. */
size_t cbw_frames_noise_rows(const CbwDetector *detector);

/* Makes the channel's gains of its draws, with those of the signal in `signal`. */
void cbw_frames_combine(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                        size_t frames, float *signal);

/* From the batch's `sent` and `noise` to its `received` and `expected`. `again` is for the same
 * noise at another SNR. */
void cbw_frames_receive(const CbwDetector *detector, const CbwBatch *batch, double esn0_db,
                        size_t frames, bool again);
