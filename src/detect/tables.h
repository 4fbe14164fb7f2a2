/* The constants that the kernels need, worked out from a link's settings. */
#pragma once

#include "detect/chain.h"

/* The pool owns the memory of these. The tuned path's tables are for distinct binary words. */
CbwFading cbw_fading_create(const CbwChannel *channel, const CbwBook *sender, CbwPool *pool);
CbwNearest cbw_nearest_create(const CbwBook *book, size_t min_distance, double threshold,
                              CbwPool *pool);
CbwPosterior cbw_posterior_create(const CbwBook *book, bool gain_varies, CbwPool *pool);

/* A binary word's place in each chunk. */
void cbw_nearest_place(const CbwWord *word, size_t length, uint16_t *places);

/* The DTX threshold: the level that the best normalised correlation passes with probability `pfa`
 * on noise alone; -INFINITY for 1. It depends on the words, never on a run's seed. Collective. */
double cbw_threshold_calibrate(const CbwDetector *detector, const CbwJob *job);
