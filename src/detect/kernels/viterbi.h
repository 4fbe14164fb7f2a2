/* Soft Viterbi decoding, a frame per lane. Only states that the zero start and the zero tail allow
 * are visited, so the result is exactly the most likely word. A state is the last eight inputs,
 * the newest on top. */
#pragma once

#include "detect/kernels/vector.h"

enum { HALF = CBW_STATES / 2 };

/* By the pattern of output bits. */
CBW_INLINE void branch_scores(const Floats *soft, size_t outputs, Floats *scores) {
    const Floats third = outputs > 2 ? soft[2] : floats(0);
    const Floats two[4] = {soft[0] + soft[1], soft[1] - soft[0], soft[0] - soft[1],
                           -soft[0] - soft[1]};
    UNROLLED for (size_t i = 0; i < 8; i++) scores[i] = i < 4 ? two[i] + third : two[i - 4] - third;
}

CBW_INLINE Floats survivor(Floats from_even, Floats from_odd, uint16_t *choice) {
    *choice = (uint16_t)lanes_greater(from_odd, from_even);
    return larger(from_odd, from_even);
}

/* Every generator taps both ends, so a butterfly's four branches score plus or minus one value. */
CBW_INLINE void advance(const CbwTrellis *code, size_t step, const Floats *scores,
                        const Floats *old, Floats *next, uint16_t *choices) {
    const size_t reachable = step < code->bits ? HALF : HALF >> (step - code->bits);
    if (step < CBW_TAIL) {
        for (size_t j = 0; j < reachable; j += HALF >> step) {
            next[j] = old[2 * j] + scores[code->branches[j]];
            next[j + HALF] = old[2 * j] - scores[code->branches[j]];
        }
        return;
    }
    for (size_t j = 0; j < reachable; j++) {
        const Floats score = scores[code->branches[j]], even = old[2 * j], odd = old[2 * j + 1];
        next[j] = survivor(even + score, odd - score, &choices[j]);
        next[j + HALF] = survivor(even - score, odd + score, &choices[j + HALF]);
    }
}

/* The choice made at a step is the input of eight steps before. */
CBW_INLINE void trace_back(const CbwTrellis *code, const uint16_t *choices, uint8_t *bits) {
    uint8_t states[WIDTH] = {0};
    for (size_t bit = code->bits; bit-- > 0;)
        UNROLLED for (size_t lane = 0; lane < WIDTH; lane++) {
            const uint8_t input = choices[(bit + CBW_TAIL) * CBW_STATES + states[lane]] >> lane & 1;
            states[lane] = (uint8_t)(states[lane] << 1 | input);
            bits[bit * CBW_ROW + lane] = input;
        }
}

static void viterbi(const CbwTrellis *code, const CbwDecoding *batch, size_t frames) {
    const size_t steps = code->bits + CBW_TAIL;
    Floats *paths = batch->scratch, *soft = paths + (size_t)2 * CBW_STATES;
    uint16_t *choices = (uint16_t *)(soft + steps * code->outputs);
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        memset(soft, 0, steps * code->outputs * sizeof *soft);
        for (size_t k = 0; k < code->coded; k++)
            soft[code->sent[k]] += load(batch->received, k, frame);
        paths[0] = floats(0);
        for (size_t step = 0; step < steps; step++) {
            Floats scores[8];
            branch_scores(soft + step * code->outputs, code->outputs, scores);
            advance(code, step, scores, paths + step % 2 * CBW_STATES,
                    paths + (step + 1) % 2 * CBW_STATES, choices + step * CBW_STATES);
        }
        store(batch->correlations, 0, frame, paths[steps % 2 * CBW_STATES]);
        trace_back(code, choices, batch->bits + frame);
    }
}
