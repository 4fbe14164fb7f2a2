/* Makes a link ready to simulate, and says what its decisions mean. */
#pragma once

#include "detect/chain.h"

/* Calibrates the threshold. `kernel` is a name, or NULL for the fastest. Collective. */
CbwDetector *cbw_detector_create(const CbwLink *settings, const char *kernel, const CbwJob *job,
                                 GError **error);
void cbw_detector_destroy(CbwDetector *detector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwDetector, cbw_detector_destroy)

/* A metric's events when a message is sent and a decision taken; none if they mean the same. */
uint32_t cbw_detector_events(const CbwDetector *detector, CbwMetric metric, size_t sent,
                             size_t decision);

const char *cbw_detector_label(const CbwDetector *detector, size_t decision);

/* Whether a sent word is a candidate too, with its own meaning and at the expected power. */
bool cbw_detector_expects(const CbwDetector *detector, size_t sent);

/* Whether it is maximum likelihood, given a gain that holds for the word. */
bool cbw_detector_is_ideal(const CbwDetector *detector);

/* Whether the union bounds of the sender's book apply to this link. */
bool cbw_detector_has_bounds(const CbwDetector *detector);

/* Whether each message that it can decide is in the book, as a confusion matrix needs. */
bool cbw_detector_stays_in_book(const CbwDetector *detector);

/* Plain Monte-Carlo sampling. The confusion matrix is [word sent][decision]. The detector must
 * outlive the source. */
CbwSource cbw_detector_source(const CbwDetector *detector, bool all_readings, bool confusion);

/* Decides at most CBW_BATCH frames of soft values from elsewhere; with NAN for the Es/N0, their
 * amplitude is 1. The second gives the decision on one of them, which the caller frees. */
void cbw_decoder_decide(const CbwDetector *detector, const CbwBatch *batch, CbwNoise *ties,
                        double esn0_db, const float *values, size_t frames);
char *cbw_decoder_label(const CbwDetector *detector, const CbwBatch *batch, size_t frame);
