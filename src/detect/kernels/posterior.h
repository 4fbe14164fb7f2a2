/* The posterior of every word, its sums for each transport block, and their derivatives. */
#pragma once

#include "detect/kernels/nearest.h"

/* Each vector of the first CBW_LANES frames has its own part of the scratch. */
typedef struct {
    Floats *weights; /* per word: its score, and then 2^score over the best word's */
    Floats *classes, *inverse_total, *terms;
} Workings;

CBW_INLINE Workings workings_of(const CbwPosterior *book, size_t frame, void *scratch) {
    const size_t words = cbw_posterior_padded(book->size), each = words + book->classes + 1;
    Floats *weights = (Floats *)scratch + frame % CBW_LANES / WIDTH * each;
    return (Workings){weights, weights + words, weights + each - 1,
                      (Floats *)scratch + CBW_LANES / WIDTH * each};
}

/* What a word's row of the table is multiplied by, to give the log2 of prior times likelihood. */
CBW_INLINE void set_terms(const CbwPosterior *book, const CbwBatch *batch, size_t frame,
                          Floats *terms) {
    const size_t length = book->length;
    Floats amplitude = {0};
    for (size_t k = 0; k < length; k++)
        amplitude += load(batch->expected, k, frame);
    amplitude /= (float)length;
    const Floats scale = amplitude * (float)M_LOG2E;
    terms[CBW_PRIOR_TERM] = floats(1);
    terms[CBW_ENERGY_TERM] = scale * amplitude * -0.5F;
    terms += CBW_SYMBOL_TERMS;
    for (size_t k = 0; k < length; k++)
        terms[k] = load(batch->received, k, frame) * scale;
    for (size_t k = 0; CBW_SYMBOL_TERMS + length + k < book->terms; k++)
        terms[length + k] = load(batch->expected, k, frame) * scale * -0.5F;
}

CBW_INLINE Floats store_tile(const Floats *tile, Floats *scores, Floats top) {
    UNROLLED for (size_t i = 0; i < CBW_TILE; i++) scores[i] = tile[i];
    return larger(top, larger(larger(larger(tile[0], tile[1]), larger(tile[2], tile[3])),
                              larger(larger(tile[4], tile[5]), larger(tile[6], tile[7]))));
}

/* These return the best score. */
static Floats score_by_products(const CbwPosterior *book, const Floats *terms, Floats *scores) {
    Floats top = floats(-INFINITY);
    const float *table = book->table;
    for (size_t word = 0; word < book->size; word += CBW_TILE) {
        Floats tile[CBW_TILE];
        UNROLLED for (size_t i = 0; i < CBW_TILE; i++) tile[i] = floats(table[i]);
        table += CBW_TILE;
        for (size_t term = 1; term < book->terms; term++, table += CBW_TILE)
            UNROLLED for (size_t i = 0; i < CBW_TILE; i++) tile[i] =
                fused(floats(table[i]), terms[term], tile[i]);
        top = store_tile(tile, scores + word, top);
    }
    return top;
}

CBW_INLINE Floats score_by_sums(const CbwPosterior *book, Floats *terms, size_t chunks, bool paired,
                                Floats *scores) {
    Floats *y = terms + CBW_SYMBOL_TERMS, *sums = y + chunks * CBW_CHUNK_SYMBOLS;
    for (size_t k = book->length; k < chunks * CBW_CHUNK_SYMBOLS; k++)
        y[k] = floats(0);
    for (size_t c = 0; c < chunks; c++)
        signed_sums(y + c * CBW_CHUNK_SYMBOLS, sums + c * CBW_CHUNK_SUMS);
    Floats top = floats(-INFINITY), correlation = {0};
    const Floats per_energy = terms[CBW_ENERGY_TERM];
    const uint16_t *places = book->places;
    const float *table = book->table;
    for (size_t word = 0; word < book->size; word += CBW_TILE, table += book->terms * CBW_TILE) {
        Floats tile[CBW_TILE];
        UNROLLED for (size_t i = 0; i < CBW_TILE; i++, places += chunks) {
            if (!paired || i % 2 == 0)
                correlation = pick_at(sums, places, chunks, false, ints(0)).score;
            tile[i] = fused(correlation, floats(table[(size_t)CBW_SYMBOL_TERMS * CBW_TILE + i]),
                            fused(per_energy, floats(table[CBW_TILE + i]), floats(table[i])));
        }
        top = store_tile(tile, scores + word, top);
    }
    return top;
}

static Floats score_by_metrics(const CbwPosterior *book, const float *metrics, Floats *scores) {
    Floats top = floats(-INFINITY);
    for (size_t word = 0; word < book->size; word++) {
        scores[word] = load(metrics, book->words[word], 0) * (float)M_LOG2E +
                       *cbw_posterior_at(book, word, CBW_PRIOR_TERM);
        top = larger(top, scores[word]);
    }
    return top;
}

static Floats score_words(const CbwPosterior *book, const CbwBatch *batch, size_t frame,
                          Floats *terms, Floats *scores) {
    if (batch->metrics)
        return score_by_metrics(book, batch->metrics + frame, scores);
    set_terms(book, batch, frame, terms);
    const size_t chunks = cbw_chunks(book->length);
    return !book->places                 ? score_by_products(book, terms, scores)
           : chunks == 7 && book->paired ? score_by_sums(book, terms, 7, true, scores)
           : chunks == 7                 ? score_by_sums(book, terms, 7, false, scores)
                                         : score_by_sums(book, terms, chunks, book->paired, scores);
}

/* 2^x for x <= 0, to 3e-6, and never under 2^-60. Adding `rounder` leaves the nearest whole number
 * in the lowest bits. */
CBW_INLINE Floats power_of_two(Floats x) {
    const float rounder = 0x1.8p23F;
    x = larger(x, floats(-60));
    const Floats whole = x + rounder, f = x - (whole - rounder);
    Floats fraction = fused(f, floats(0.00958287326F), floats(0.0559064813F));
    fraction = fused(f, fraction, floats(0.240240986F));
    fraction = fused(f, fraction, floats(0.693124187F));
    return (Floats)((Bits)fused(f, fraction, floats(1)) + ((Bits)whole << 23));
}

CBW_INLINE void sum_classes(const CbwPosterior *book, Workings work, Floats top) {
    const uint16_t *low_class = book->low_class;
    for (size_t c = book->runs; c < book->classes; c++)
        work.classes[c] = floats(0);
    Floats total = {0};
    for (size_t run = 0, word = 0; run < book->runs; run++) {
        Floats sum = {0};
        _Pragma("GCC unroll 2") for (const size_t end = book->run_ends[run]; word < end; word++) {
            const Floats weight = power_of_two(work.weights[word] - top);
            work.weights[word] = weight;
            work.classes[low_class[word]] += weight;
            sum += weight;
        }
        work.classes[run] = sum;
        total += sum;
    }
    *work.inverse_total = 1 / total;
}

static void marginalise(const CbwPosterior *book, const CbwBatch *batch, size_t frames) {
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Workings work = workings_of(book, frame, batch->scratch);
        sum_classes(book, work, score_words(book, batch, frame, work.terms, work.weights));
        for (size_t row = 0, member = 0; row < CBW_BLOCK_STATES * book->blocks; row++) {
            Floats sum = {0};
            for (; member < book->member_ends[row]; member++)
                sum += work.classes[book->members[member]];
            store(batch->marginals, row, frame, sum * *work.inverse_total);
        }
    }
}

CBW_INLINE void add_multiple(float *to, const float *from, float factor, size_t stride) {
    typedef Floats Unaligned __attribute__((aligned(4)));
    for (size_t k = 0; k < stride; k += WIDTH)
        *(Unaligned *)(to + k) += *(const Unaligned *)(from + k) * factor;
}

/* Each class gets its share of the loss's derivative by a word's weight. */
CBW_INLINE void spread_slopes(const CbwPosterior *book, const CbwSlopes *batch, size_t frame,
                              Workings work) {
    Floats mean = {0};
    for (size_t c = 0; c < book->classes; c++)
        work.classes[c] = floats(0);
    for (size_t row = 0, member = 0; row < CBW_BLOCK_STATES * book->blocks; row++) {
        const Floats slope = load(batch->slopes, row, frame) * *work.inverse_total;
        mean += slope * load(batch->marginals, row, frame);
        for (; member < book->member_ends[row]; member++)
            work.classes[book->members[member]] += slope;
    }
    for (size_t run = 0; run < book->runs; run++)
        work.classes[run] -= mean;
}

/* Few words count in any one frame, so they are listed first, without a branch. */
static void propagate(const CbwPosterior *book, const CbwSlopes *batch, void *scratch) {
    const size_t stride = batch->stride;
    for (size_t frame = 0; frame < CBW_LANES; frame += WIDTH) {
        const Workings work = workings_of(book, frame, scratch);
        const Floats least = load(batch->least_of_frame, 0, frame);
        spread_slopes(book, batch, frame, work);
        uint32_t listed[CBW_MAX_SIMULATED_WORDS], count = 0;
        for (uint32_t run = 0, word = 0; run < book->runs; run++)
            for (const Floats shared = work.classes[run]; word < book->run_ends[run]; word++) {
                const Floats slope =
                    work.weights[word] * (shared + work.classes[book->low_class[word]]);
                const uint32_t lanes =
                    lanes_greater((Floats)((Bits)slope & ~sign_bit),
                                  smaller(least, floats(batch->least_of_word[word])));
                work.weights[word] = slope;
                listed[count] = word << CBW_LANES | lanes;
                count += lanes != 0;
            }
        for (const uint32_t *each = listed; each < listed + count; each++)
            for (uint32_t lanes = *each & 0xffff; lanes; lanes &= lanes - 1) {
                const size_t word = *each >> CBW_LANES, lane = (size_t)__builtin_ctz(lanes),
                             at = (frame + lane) * stride;
                const float slope = work.weights[word][lane];
                batch->word_totals[word] += slope;
                add_multiple(batch->word_sums + word * stride, batch->frames + at, slope, stride);
                add_multiple(batch->frame_sums + at, batch->words + word * stride, slope, stride);
            }
    }
}
