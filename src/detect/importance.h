/* Importance sampling for rare errors in AWGN. Every error lies in a half-space of the noise: a
 * rival beats the word sent, or the word falls under the threshold. A frame picks one half-space in
 * proportion to its term of the union bounds and draws noise inside it, and is weighted down by all
 * the half-spaces that it lies in. The estimate is unbiased, and its relative error stays bounded
 * however rare errors get. */
#pragma once

#include "detect/detector.h"

bool cbw_importance_applies(const CbwDetector *detector, GError **error);

/* Serves the points of these settings and no others, for as long as the pool lasts. Collective. */
CbwSource cbw_importance_source(const CbwDetector *detector, bool all_readings,
                                const CbwSimulation *settings, const CbwJob *job, CbwPool *pool);
