/* The tuned path: maximum likelihood over distinct binary words in a channel that holds. */
#pragma once

ALWAYS_INLINE Floats amplitude_at(const CbwNearest *book, const CbwSent *sent, const float *rows,
                                  size_t frame) {
    return sent->faded ? load(rows, book->length, frame) * sent->amplitude
                       : floats(sent->amplitude);
}

ALWAYS_INLINE uint32_t lanes_within(Ints mask, size_t frames_left) {
    return lanes_set(mask) & (frames_left < WIDTH ? (1U << frames_left) - 1 : UINT32_MAX);
}

ALWAYS_INLINE size_t keep_frames(float *rows, size_t row_count, size_t frame, uint32_t lanes,
                                 size_t kept) {
    for (size_t row = 0; row < row_count; row++)
        store_lanes(rows + row * CBW_ROW + kept, load(rows, row, frame), lanes);
    return kept + (size_t)__builtin_popcount(lanes);
}

/* A rival wins only if the symbols' agreements with the word sent add up to less than zero on the
 * d or more places where it differs. For any level >= 0, such a sum is at least
 * sum(min(agreement, level)) - (length - d) level, which clears most frames at little cost. */
static size_t screen(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames) {
    const size_t length = book->length, row_count = length + sent->faded;
    const float level = 0.7F, allowance = (float)(length - book->min_distance) * level;
    const float least_correlation = book->least_correlation, *symbols = sent->symbols;
    size_t kept = 0;
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Floats amplitude = amplitude_at(book, sent, rows, frame);
        Floats correlation = {0}, capped = {0};
        for (size_t k = 0; k < length; k++) {
            const Floats agreement = amplitude + load(rows, k, frame) * symbols[k];
            correlation += agreement;
            capped += smaller(agreement, floats(level));
        }
        const Ints doubtful = (capped <= allowance) | (correlation <= least_correlation);
        kept = keep_frames(rows, row_count, frame, lanes_within(doubtful, frames - frame), kept);
    }
    return kept;
}

ALWAYS_INLINE void signed_sums(const Floats *y, Floats *sums) {
    const Floats low[4] = {y[0] + y[1], y[1] - y[0], y[0] - y[1], -y[0] - y[1]};
    const Floats high[4] = {y[3] + y[4], y[4] - y[3], y[3] - y[4], -y[3] - y[4]};
    UNROLLED for (size_t i = 0; i < 8; i++) {
        const Floats three = i < 4 ? low[i] + y[2] : low[i - 4] - y[2];
        UNROLLED for (size_t j = 0; j < 4; j++) sums[i + 8 * j] = three + high[j];
    }
}

ALWAYS_INLINE Ints best_by_sums(const CbwNearest *book, const Floats *y, size_t chunks,
                                Floats *sums, Floats *best) {
    for (size_t c = 0; c < chunks; c++)
        signed_sums(y + c * CBW_CHUNK_SYMBOLS, sums + c * CBW_CHUNK_SUMS);
    const uint8_t *pattern = book->patterns;
    Floats top = floats(-INFINITY);
    Ints choice = {0}, word = {0};
    for (size_t left = book->size; left; left--, pattern += chunks, word += 1) {
        Floats score = sums[pattern[0]];
        for (size_t c = 1; c < chunks; c++)
            score += sums[c * CBW_CHUNK_SUMS + pattern[c]];
        choice = where_greater(score, top, word, choice);
        top = larger(score, top);
    }
    *best = top;
    return choice;
}

static size_t decide(const CbwNearest *book, const CbwSent *sent, float *rows, size_t frames,
                     int32_t *wrong, void *scratch) {
    const size_t length = book->length, row_count = length + sent->faded;
    Floats *y = scratch, *sums = y + book->chunks * CBW_CHUNK_SYMBOLS;
    for (size_t k = length; k < book->chunks * CBW_CHUNK_SYMBOLS; k++)
        y[k] = floats(0);
    size_t kept = 0;
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Floats amplitude = amplitude_at(book, sent, rows, frame);
        for (size_t k = 0; k < length; k++)
            y[k] = amplitude * sent->symbols[k] + load(rows, k, frame);
        Floats best;
        Ints choice = book->chunks == 2   ? best_by_sums(book, y, 2, sums, &best)
                      : book->chunks == 4 ? best_by_sums(book, y, 4, sums, &best)
                                          : best_by_sums(book, y, book->chunks, sums, &best);
        choice =
            where_greater(floats(book->least_correlation), best, ints((int32_t)book->size), choice);
        const uint32_t lanes = lanes_within(choice != sent->index, frames - frame);
        store_lanes(wrong + kept, (Floats)choice, lanes);
        kept = keep_frames(rows, row_count, frame, lanes, kept);
    }
    return kept;
}
