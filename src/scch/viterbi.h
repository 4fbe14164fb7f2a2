/* Soft Viterbi decoding, a frame per lane. Only states that the zero start and the zero tail allow
 * are visited, so the result is exactly the most likely word. A state is the last eight inputs,
 * the newest on top. */
#pragma once

#include "base/capacity.h"

#include <stddef.h>
#include <stdint.h>

enum { CBW_TAIL = 8, CBW_STATES = 1 << CBW_TAIL };

/* A terminated convolutional code of constraint length 9, punctured or repeated. */
typedef struct {
    size_t bits, outputs, coded;
    uint16_t sent[CBW_MAX_CODED_BITS]; /* for each bit sent, its place in the mother code */
    uint8_t branches[CBW_STATES / 2];  /* the outputs on input 0 in each even state */
} CbwTrellis;

/* Decodes `coded` rows of a batch into `bits` rows of a bit per byte, and the correlations. */
typedef void CbwViterbi(const CbwTrellis *code, const float *received, size_t frames, uint8_t *bits,
                        float *correlations, void *scratch);
CbwViterbi cbw_viterbi_avx512, cbw_viterbi_avx2, cbw_viterbi_portable;
