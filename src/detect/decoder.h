/* A detector's decisions on soft values from elsewhere. */
#pragma once

#include "detect/detector.h"

typedef struct {
    const CbwDetector *detector;
    CbwBatch batch; /* gets each frame's decision and peak correlation; the caller clears it */
    CbwNoise noise; /* to break ties */
} CbwDecoder;

/* With NAN for the Es/N0, the receiver expects symbols of amplitude 1. */
CbwDecoder cbw_decoder_create(const CbwDetector *detector, double esn0_db, uint64_t seed);

/* At most CBW_BATCH frames, one after the other. */
void cbw_decoder_decide(CbwDecoder *decoder, const float *values, size_t frames);

/* The decision on one of them. The caller frees it. */
char *cbw_decoder_label(const CbwDecoder *decoder, size_t frame);
