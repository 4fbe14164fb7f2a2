/* The tuned path for a small book: one set of noise correlations serves every point. The signal
 * takes the same from all rivals of a ring, so only the ring's best on the noise alone can win. */
#pragma once

#include "detect/kernels/nearest.h"

/* Each ring's best word, and its lead over the word sent. Returns the latter's correlation. */
CBW_INLINE Floats lead_rings(const CbwRings *rings, const Floats *noise, size_t chunks,
                             Floats *sums, Pick *leaders) {
    for (size_t c = 0; c < chunks; c++)
        signed_sums(noise + c * CBW_CHUNK_SYMBOLS, sums + c * CBW_CHUNK_SUMS);
    const Floats own = pick_at(sums, rings->places, chunks, false, ints(0)).score;
    for (size_t ring = 0, i = 1; ring < rings->count; ring++) {
        Pick top = {floats(-INFINITY)};
        for (; i < rings->ends[ring]; i++)
            top = better(top, pick_at(sums, rings->places + i * chunks, chunks, false,
                                      ints(rings->words[i])));
        leaders[ring] = (Pick){top.score - own, top.word};
    }
    return own;
}

/* A word that wins, and by how much; a score of 0 where the word sent holds. */
CBW_INLINE Pick best_rival(const CbwRings *rings, const Pick *leaders, Floats amplitude) {
    Pick top = {floats(0)};
    for (size_t ring = 0; ring < rings->count; ring++)
        top = better(
            top, (Pick){leaders[ring].score - amplitude * rings->losses[ring], leaders[ring].word});
    return top;
}

static void sweep(const CbwNearest *book, const CbwRings *rings, const CbwSweep *curve,
                  const float *rows, size_t frames, void *scratch) {
    const size_t length = book->length, size = book->size;
    Floats *noise = scratch, *sums = noise + book->chunks * CBW_CHUNK_SYMBOLS;
    for (size_t k = length; k < book->chunks * CBW_CHUNK_SYMBOLS; k++)
        noise[k] = floats(0);
    int32_t misread[CBW_BATCH + WIDTH];
    size_t listed = 0;
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        for (size_t k = 0; k < length; k++)
            noise[k] = load(rows, k, frame);
        Pick leaders[CBW_SMALL_BOOK];
        const Floats own = book->chunks == 2
                               ? lead_rings(rings, noise, 2, sums, leaders)
                               : lead_rings(rings, noise, book->chunks, sums, leaders);
        const Floats gain = curve->faded ? load(rows, length, frame) : floats(1);
        const Floats lack = book->least_correlation - own;
        uint32_t failing = lanes_within(ints(-1), frames - frame);
        for (size_t point = 0, row = 0; failing && point < curve->points;
             point++, row += size + 1) {
            const Floats amplitude = gain * curve->amplitudes[point];
            const Pick top = best_rival(rings, leaders, amplitude);
            const uint32_t silent =
                failing & lanes_greater(lack, top.score + amplitude * (float)length);
            const uint32_t wrong = failing & ~silent & lanes_greater(top.score, floats(0));
            failing = silent | wrong;
            curve->decided[row + size] += (uint32_t)__builtin_popcount(silent);
            store_lanes(misread + listed, (Floats)(top.word + (int32_t)row), wrong);
            listed += (size_t)__builtin_popcount(wrong);
            if (listed > CBW_BATCH) {
                cbw_count_listed(misread, listed, curve->decided);
                listed = 0;
            }
        }
    }
    cbw_count_listed(misread, listed, curve->decided);
}
