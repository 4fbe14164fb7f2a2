/* Fading taps, their pilot estimates, and rake combining over taps and antennas. */
#pragma once

#include "detect/kernels/vector.h"

typedef struct {
    Floats re, im;
} Complex;

CBW_INLINE Floats dot(Complex a, Complex b) {
    return a.re * b.re + a.im * b.im;
}

/* All taps of one antenna at one instant. Returns their total power. */
CBW_INLINE Floats taps_at(const CbwFading *fading, const float *draws, size_t antenna,
                          size_t instant, Complex *taps) {
    Floats power = {0};
    for (size_t tap = 0; tap < fading->taps; tap++) {
        const size_t row = cbw_fading_row(fading, antenna, tap);
        Complex h = {floats(tap ? 0 : fading->line_of_sight), {0}};
        for (size_t r = 0; r < fading->rank; r++) {
            const float weight = fading->scatter[tap] * fading->factor[instant * fading->rank + r];
            h.re += load(draws, row + 2 * r, 0) * weight;
            h.im += load(draws, row + 2 * r + 1, 0) * weight;
        }
        taps[tap] = h;
        power += dot(h, h);
    }
    return power;
}

/* A finger hears the thermal noise, and the cell's own power through every other tap. */
CBW_INLINE Floats finger_noise(const CbwCombining *batch, Floats power, Complex tap) {
    return 1 + larger(power - dot(tap, tap), floats(0)) * batch->interference;
}

CBW_INLINE void estimate_taps(const CbwFading *fading, const CbwCombining *batch,
                              const float *draws, size_t antenna, Complex *estimates) {
    for (size_t slot = 0; slot < fading->slots; slot++) {
        Complex *taps = estimates + slot * fading->taps;
        const Floats power = taps_at(fading, draws, antenna, fading->symbols + slot, taps);
        for (size_t tap = 0; tap < fading->taps; tap++) {
            const size_t row = cbw_fading_row(fading, antenna, tap) + 2 * (fading->rank + slot);
            const Floats deviation =
                root(finger_noise(batch, power, taps[tap])) * batch->estimate_deviation;
            taps[tap].re += load(draws, row, 0) * deviation;
            taps[tap].im += load(draws, row + 1, 0) * deviation;
        }
    }
}

static void fade(const CbwFading *fading, const CbwCombining *batch, size_t frames, void *scratch) {
    const size_t symbols = fading->symbols;
    Floats *gain = scratch, *variance = gain + symbols, *estimated = variance + symbols;
    Complex *estimates = (Complex *)(estimated + symbols);
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        for (size_t k = 0; k < symbols; k++)
            gain[k] = variance[k] = estimated[k] = floats(0);
        Floats mean_variance = floats(1e-30F);
        for (size_t antenna = 0; antenna < fading->antennas; antenna++) {
            estimate_taps(fading, batch, batch->draws + frame, antenna, estimates);
            for (size_t k = 0; k < symbols; k++) {
                Complex taps[CBW_MAX_TAPS];
                const Floats power = taps_at(fading, batch->draws + frame, antenna, k, taps);
                const Complex *weights =
                    fading->slots ? estimates + fading->slot_of[k] * fading->taps : taps;
                for (size_t tap = 0; tap < fading->taps; tap++) {
                    const Floats strength = dot(weights[tap], weights[tap]);
                    gain[k] += dot(weights[tap], taps[tap]);
                    estimated[k] += strength;
                    variance[k] += strength * finger_noise(batch, power, taps[tap]);
                }
            }
        }
        for (size_t k = 0; k < symbols; k++)
            mean_variance += variance[k] * (1 / (float)symbols);
        const Floats scale = 1 / root(mean_variance);
        for (size_t k = 0; k < symbols; k++) {
            store(batch->signal, k, frame, gain[k] * scale);
            store(batch->spread, k, frame, root(variance[k]) * scale);
            store(batch->estimated_gain, k, frame, estimated[k] * scale);
        }
    }
}
