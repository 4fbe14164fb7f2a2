/* The general path: every receiver, over any words, with ties broken evenly. */
#pragma once

#include "detect/kernels/vector.h"

static void correlate(const CbwReceiver *receiver, const Floats *y, Floats *scores) {
    const size_t length = receiver->length;
    for (size_t word = 0; word < receiver->size; word += CBW_WORD_GROUP) {
        const float *symbols = receiver->symbols + word * length;
        Floats sums[CBW_WORD_GROUP] = {{0}};
        for (size_t k = 0; k < length; k++)
            UNROLLED for (size_t i = 0; i < CBW_WORD_GROUP; i++) sums[i] +=
                y[k] * symbols[i * length + k];
        UNROLLED for (size_t i = 0; i < CBW_WORD_GROUP; i++) scores[word + i] = sums[i];
    }
}

static Floats mean_of(const Floats *values, size_t count) {
    Floats mean = {0};
    for (size_t k = 0; k < count; k++)
        mean += values[k] / (float)count;
    return mean;
}

/* Takes off half of each word's expected energy, less the part that all words have in common. */
static void allow_for_energy(const CbwReceiver *receiver, const Floats *expected, Floats *scores) {
    const Floats half_mean = mean_of(expected, receiver->length) * 0.5F;
    for (size_t word = 0; word < receiver->size; word++) {
        const float *symbols = receiver->symbols + word * receiver->length;
        if (receiver->energies)
            scores[word] += half_mean * ((float)receiver->length - receiver->energies[word]);
        for (size_t k = 0; !receiver->energies && k < receiver->length; k++)
            if (fabsf(symbols[k]) != 1)
                scores[word] += expected[k] * (0.5F - 0.5F * symbols[k] * symbols[k]);
    }
}

/* Divides out the channel; hard decisions then take the nearest symbol. */
static void equalise(const CbwReceiver *receiver, Floats *y, Floats *expected) {
    const float dead_zone = receiver->binary ? 0 : 0.5F;
    for (size_t k = 0; k < receiver->length; k++) {
        y[k] /= larger(expected[k], floats(1e-20F));
        if (receiver->rule->slices)
            y[k] = to_floats((y[k] < -dead_zone) - (y[k] >= dead_zone));
        expected[k] = floats(1);
    }
}

/* e^x for x <= 0; the polynomial is a Chebyshev interpolant of 2^f on -1..0. */
CBW_INLINE Floats exponential(Floats x) {
    const Floats power = larger(x * (float)M_LOG2E, floats(-100));
    const Ints whole = __builtin_convertvector(power, Ints);
    const Floats f = power - to_floats(whole);
    const Floats fraction =
        0.999999944F +
        f * (0.693143135F +
             f * (0.240178956F + f * (0.0552981197F + f * (0.00920918036F + f * 0.000946877029F))));
    return (Floats)((Bits)fraction + ((Bits)whole << 23));
}

/* Turns likelihood scores into log posteriors, or with costs into minus the expected cost. */
static void weigh_by_priors(const CbwReceiver *receiver, Floats amplitude, Floats *scores,
                            Floats *posteriors) {
    Floats likeliest = floats(-INFINITY), top = likeliest;
    for (size_t word = 0; word < receiver->size; word++)
        likeliest = larger(likeliest, scores[word]);
    for (size_t word = 0; word < receiver->size; word++) {
        scores[word] = (scores[word] - likeliest) * amplitude + receiver->log_priors[word];
        top = larger(top, scores[word]);
    }
    if (!receiver->costs)
        return;
    for (size_t word = 0; word < receiver->size; word++)
        posteriors[word] = exponential(scores[word] - top);
    for (size_t read = 0; read < receiver->size; read++) {
        Floats risk = {0};
        for (size_t sent = 0; sent < receiver->size; sent++)
            risk += posteriors[sent] * receiver->costs[read * receiver->size + sent];
        scores[read] = -risk;
    }
}

CBW_INLINE Bits scramble(Bits x) {
    x = (x ^ x >> 16) * 0x85ebca6bU;
    x = (x ^ x >> 13) * 0xc2b2ae35U;
    return x ^ x >> 16;
}

static Ints best_word(const CbwReceiver *receiver, const Floats *scores, Bits tie_break) {
    Floats top = floats(-INFINITY);
    Ints choice = {0};
    for (size_t word = 0; word < receiver->size; word++) {
        choice = where_greater(scores[word], top, ints((int32_t)word), choice);
        top = larger(scores[word], top);
    }
    Bits best_draw = {0};
    for (uint32_t word = 0; receiver->ties && word < receiver->size; word++) {
        const Bits draw = scramble(tie_break + word * 0x9e3779b9U);
        const Ints wins = (scores[word] == top) & (draw >= best_draw);
        choice = select_ints(wins, ints((int32_t)word), choice);
        best_draw = (Bits)select_ints(wins, (Ints)draw, (Ints)best_draw);
    }
    return choice;
}

/* Stores the peaks. The scores times the amplitude that it returns are log likelihoods. */
CBW_INLINE Floats score_coherently(const CbwReceiver *receiver, const CbwBatch *batch, size_t frame,
                                   Floats *scores) {
    Floats *y = batch->scratch, *expected = y + receiver->length, peak = floats(-INFINITY);
    for (size_t k = 0; k < receiver->length; k++)
        y[k] = load(batch->received, k, frame);
    correlate(receiver, y, scores);
    for (size_t word = 0; word < receiver->size; word++)
        peak = larger(peak, scores[word] * receiver->inverse_norms[word]);
    store(batch->peaks, 0, frame, peak);
    if (!batch->decisions)
        return floats(0);
    for (size_t k = 0; k < receiver->length; k++)
        expected[k] = load(batch->expected, k, frame);
    if (receiver->rule->equalises) {
        equalise(receiver, y, expected);
        correlate(receiver, y, scores);
    }
    if (!receiver->binary)
        allow_for_energy(receiver, expected, scores);
    return mean_of(expected, receiver->rule->takes_costs ? receiver->length : 0);
}

static void judge(const CbwReceiver *receiver, const CbwBatch *batch, size_t frames) {
    Floats *scores = (Floats *)batch->scratch + 2 * receiver->length;
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        const Floats amplitude =
            batch->metrics ? floats(1) : score_coherently(receiver, batch, frame, scores);
        if (!batch->decisions)
            continue;
        for (size_t word = 0; batch->metrics && word < receiver->size; word++)
            scores[word] = load(batch->metrics, word, frame);
        if (receiver->rule->takes_costs)
            weigh_by_priors(receiver, amplitude, scores, scores + receiver->size + CBW_WORD_GROUP);
        const Ints choice =
            best_word(receiver, scores, scramble((Bits)load(batch->tie_breaks, 0, frame)));
        *(Ints *)(batch->decisions + frame) =
            where_greater(floats(receiver->threshold), load(batch->peaks, 0, frame),
                          ints((int32_t)receiver->size), choice);
    }
}
