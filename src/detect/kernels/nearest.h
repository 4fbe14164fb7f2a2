/* The tuned path: maximum likelihood over distinct binary words in a channel that holds. */
#pragma once

#include "detect/kernels/vector.h"

CBW_INLINE Floats amplitude_at(const CbwNearest *book, const CbwSent *sent, const float *rows,
                               size_t frame) {
    return sent->faded ? load(rows, book->length, frame) * sent->amplitude
                       : floats(sent->amplitude);
}

CBW_INLINE uint32_t lanes_within(Ints mask, size_t frames_left) {
    return lanes_set(mask) & (frames_left < WIDTH ? (1U << frames_left) - 1 : UINT32_MAX);
}

CBW_INLINE size_t keep_frames(float *rows, size_t row_count, size_t frame, uint32_t lanes,
                              size_t kept) {
    for (size_t row = 0; row < row_count; row++)
        store_lanes(rows + row * CBW_ROW + kept, load(rows, row, frame), lanes);
    return kept + (size_t)__builtin_popcount(lanes);
}

/* A rival wins only if the symbols' agreements with the word sent add up to less than zero on the
 * d or more places where it differs. For any level >= 0, such a sum is at least
 * sum(min(agreement, level)) - (length - d) level, which clears most frames at little cost. The
 * slack leaves every close call to decide or sweep, whose sums round differently. */
static size_t screen(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames) {
    const size_t length = book->length, row_count = length + sent->faded;
    const float level = 0.7F, slack = 0.002F,
                allowance = (float)(length - book->min_distance) * level + slack;
    const float least_correlation = book->least_correlation + slack, *symbols = sent->symbols;
    size_t kept = 0;
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Floats amplitude = amplitude_at(book, sent, rows, frame);
        const Floats cap = level - amplitude;
        Floats correlation = amplitude * (float)length, capped = correlation;
        for (size_t k = 0; k < length; k++) {
            const Floats term = load(rows, k, frame) * symbols[k];
            correlation += term;
            capped += smaller(term, cap);
        }
        const Ints doubtful = (capped <= allowance) | (correlation <= least_correlation);
        kept = keep_frames(rows, row_count, frame, lanes_within(doubtful, frames - frame), kept);
    }
    return kept;
}

CBW_INLINE void signed_sums(const Floats *y, Floats *sums) {
    const Floats low[4] = {y[0] + y[1], y[1] - y[0], y[0] - y[1], -y[0] - y[1]};
    const Floats high[4] = {y[3] + y[4], y[4] - y[3], y[3] - y[4], -y[3] - y[4]};
    UNROLLED for (size_t i = 0; i < 8; i++) {
        const Floats three = i < 4 ? low[i] + y[2] : low[i - 4] - y[2];
        UNROLLED for (size_t j = 0; j < 4; j++) sums[i + 8 * j] = three + high[j];
    }
}

CBW_INLINE Floats sum_at(const Floats *sums, uint16_t place) {
    return *(const Floats *)((const char *)sums + place * (sizeof(Floats) / CBW_PLACE_UNIT));
}

typedef struct {
    Floats score;
    Ints word;
} Pick;

/* Of two opposite words the better one scores the magnitude, and the sign tells which it is. */
CBW_INLINE Pick pick_at(const Floats *sums, const uint16_t *places, size_t chunks, bool antipodal,
                        Ints word) {
    Floats score = sum_at(sums, places[0]);
    _Pragma("GCC unroll 8") for (size_t c = 1; c < chunks; c++) score += sum_at(sums, places[c]);
    const Bits sign = antipodal ? (Bits)score & sign_bit : (Bits){0};
    return (Pick){(Floats)((Bits)score ^ sign), word | (Ints)sign};
}

CBW_INLINE Pick better(Pick earlier, Pick later) {
    return (Pick){larger(later.score, earlier.score),
                  where_greater(later.score, earlier.score, later.word, earlier.word)};
}

/* Words meet in pairs first, which halves the chain of dependent maxima. */
CBW_INLINE Ints best_by_sums(const CbwNearest *book, const Floats *y, size_t chunks, bool antipodal,
                             Floats *sums, Floats *best) {
    for (size_t c = 0; c < chunks; c++)
        signed_sums(y + c * CBW_CHUNK_SYMBOLS, sums + c * CBW_CHUNK_SUMS);
    const size_t count = book->size >> antipodal;
    const uint16_t *places = book->places;
    Pick top = pick_at(sums, places, chunks, antipodal, ints(0));
    Ints word = ints((int32_t)(count % 2));
    places += count % 2 * chunks;
    for (size_t pairs = count / 2; pairs; pairs--, places += 2 * chunks, word += 2)
        top = better(top, better(pick_at(sums, places, chunks, antipodal, word),
                                 pick_at(sums, places + chunks, chunks, antipodal, word + 1)));
    Ints choice = top.word;
    for (size_t lane = 0; antipodal && lane < WIDTH; lane++)
        choice[lane] = book->antipodes[2 * (choice[lane] & INT32_MAX) + (choice[lane] < 0)];
    *best = top.score;
    return choice;
}

/* The usual lengths, 10, 20 and 32, have unrolled loops. */
CBW_INLINE Ints nearest_word(const CbwNearest *book, const Floats *y, bool antipodal, Floats *sums,
                             Floats *best) {
    return book->chunks == 2   ? best_by_sums(book, y, 2, antipodal, sums, best)
           : book->chunks == 4 ? best_by_sums(book, y, 4, antipodal, sums, best)
           : book->chunks == 7 ? best_by_sums(book, y, 7, antipodal, sums, best)
                               : best_by_sums(book, y, book->chunks, antipodal, sums, best);
}

static CbwErrors decide(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames,
                        int32_t *misread, float *passing, void *scratch) {
    const size_t length = book->length, row_count = length + sent->faded;
    Floats *y = scratch, *sums = y + book->chunks * CBW_CHUNK_SYMBOLS;
    for (size_t k = length; k < book->chunks * CBW_CHUNK_SYMBOLS; k++)
        y[k] = floats(0);
    const float per_symbol = 1 / (float)length;
    CbwErrors errors = {0};
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Floats amplitude = amplitude_at(book, sent, rows, frame);
        Floats noise_correlation = {0}, best;
        for (size_t k = 0; k < length; k++) {
            y[k] = amplitude * sent->symbols[k] + load(rows, k, frame);
            noise_correlation += load(rows, k, frame) * sent->symbols[k];
        }
        const Ints choice = book->antipodes ? nearest_word(book, y, true, sums, &best)
                                            : nearest_word(book, y, false, sums, &best);
        /* From the noise alone, so that its rounding is the same at every point of a curve. */
        const Floats lack = (book->least_correlation - noise_correlation) * per_symbol,
                     needed = sent->faded ? lack / load(rows, length, frame) : lack;
        const uint32_t wrong = lanes_within(choice != sent->index, frames - frame),
                       words = wrong & ~lanes_greater(floats(book->least_correlation), best),
                       weak = ~wrong & lanes_within(needed > sent->amplitude, frames - frame);
        store_lanes(passing + errors.weak, needed, weak);
        errors.weak += (size_t)__builtin_popcount(weak);
        store_lanes(misread + errors.misread, (Floats)choice, words);
        errors.misread += (size_t)__builtin_popcount(words);
        errors.frames = keep_frames(rows, row_count, frame, wrong, errors.frames);
    }
    return errors;
}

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

/* For a small book: one set of noise correlations serves every point. The signal
 * takes the same from all rivals of a ring, so only the ring's best on the noise alone can win. */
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
