/* Fading taps, their pilot estimates, and rake combining over taps and antennas. */
#pragma once

#include "detect/kernels/vector.h"

typedef struct {
    Floats re, im;
} Complex;

CBW_INLINE Floats dot(Complex a, Complex b) {
    return a.re * b.re + a.im * b.im;
}

CBW_INLINE Complex load_complex(const float *rows, size_t row, size_t frame) {
    return (Complex){load(rows, row, frame), load(rows, row + 1, frame)};
}

CBW_INLINE void store_complex(float *rows, size_t row, size_t frame, Complex value) {
    store(rows, row, frame, value.re);
    store(rows, row + 1, frame, value.im);
}

static void fade(const CbwFading *fading, const CbwBatch *batch, size_t frames) {
    for (size_t branch = 0; branch < cbw_branches(fading); branch++) {
        const size_t tap = branch % fading->taps, row = cbw_draw_row(fading, branch);
        for (size_t instant = 0; instant < fading->symbols + fading->slots; instant++)
            for (size_t frame = 0; frame < frames; frame += WIDTH) {
                Complex h = {floats(tap ? 0 : fading->line_of_sight), {0}};
                for (size_t r = 0; r < fading->rank; r++) {
                    const float weight =
                        fading->scatter[tap] * fading->factor[instant * fading->rank + r];
                    h.re += load(batch->draws, row + 2 * r, frame) * weight;
                    h.im += load(batch->draws, row + 2 * r + 1, frame) * weight;
                }
                store_complex(batch->gains, cbw_gain_row(fading, branch, instant), frame, h);
            }
    }
}

CBW_INLINE Complex gain_at(const CbwFading *fading, const CbwBatch *batch, size_t branch,
                           size_t instant, size_t frame) {
    return load_complex(batch->gains, cbw_gain_row(fading, branch, instant), frame);
}

/* Of the antenna whose taps begin at this branch, where it causes any interference. */
CBW_INLINE Floats antenna_power(const CbwFading *fading, const CbwCombining *rake,
                                const CbwBatch *batch, size_t first, size_t instant, size_t frame) {
    Floats power = {0};
    for (size_t branch = first; rake->interference > 0 && branch < first + fading->taps; branch++) {
        const Complex h = gain_at(fading, batch, branch, instant, frame);
        power += dot(h, h);
    }
    return power;
}

/* A finger hears the thermal noise, and the cell's own power through every other tap. */
CBW_INLINE Floats finger_noise(const CbwCombining *rake, Floats power, Complex tap) {
    return 1 + larger(power - dot(tap, tap), floats(0)) * rake->interference;
}

CBW_INLINE void estimate_taps(const CbwFading *fading, const CbwCombining *rake,
                              const CbwBatch *batch, size_t slot, size_t frame) {
    const size_t instant = fading->symbols + slot;
    for (size_t first = 0; first < cbw_branches(fading); first += fading->taps) {
        const Floats power = antenna_power(fading, rake, batch, first, instant, frame);
        for (size_t branch = first; branch < first + fading->taps; branch++) {
            const Complex h = gain_at(fading, batch, branch, instant, frame),
                          error = load_complex(
                              batch->draws,
                              cbw_draw_row(fading, branch) + 2 * (fading->rank + slot), frame);
            const Floats deviation = root(finger_noise(rake, power, h)) * rake->estimate_deviation;
            store_complex(batch->estimates, 2 * (branch * fading->slots + slot), frame,
                          (Complex){h.re + error.re * deviation, h.im + error.im * deviation});
        }
    }
}

/* Returns the variance of the noise, and leaves it in `spread` too. */
CBW_INLINE Floats add_fingers(const CbwFading *fading, const CbwCombining *rake,
                              const CbwBatch *batch, size_t k, size_t frame) {
    Floats gain = {0}, estimated = {0}, variance = {0};
    for (size_t first = 0; first < cbw_branches(fading); first += fading->taps) {
        const Floats power = antenna_power(fading, rake, batch, first, k, frame);
        for (size_t branch = first; branch < first + fading->taps; branch++) {
            const Complex h = gain_at(fading, batch, branch, k, frame),
                          weight =
                              fading->slots
                                  ? load_complex(batch->estimates,
                                                 2 * (branch * fading->slots + fading->slot_of[k]),
                                                 frame)
                                  : h;
            gain += dot(weight, h);
            estimated += dot(weight, weight);
            variance += dot(weight, weight) * finger_noise(rake, power, h);
        }
    }
    store(rake->signal, k, frame, gain);
    store(batch->estimated_gain, k, frame, estimated);
    store(batch->spread, k, frame, variance);
    return variance;
}

static void combine(const CbwFading *fading, const CbwCombining *rake, const CbwBatch *batch,
                    size_t frames) {
    for (size_t frame = 0; frame < frames; frame += WIDTH) {
        for (size_t slot = 0; slot < fading->slots; slot++)
            estimate_taps(fading, rake, batch, slot, frame);
        Floats mean_variance = floats(1e-30F);
        for (size_t k = 0; k < fading->symbols; k++)
            mean_variance +=
                add_fingers(fading, rake, batch, k, frame) * (1 / (float)fading->symbols);
        const Floats scale = 1 / root(mean_variance);
        for (size_t k = 0; k < fading->symbols; k++) {
            store(rake->signal, k, frame, load(rake->signal, k, frame) * scale);
            store(batch->spread, k, frame, root(load(batch->spread, k, frame)) * scale);
            store(batch->estimated_gain, k, frame, load(batch->estimated_gain, k, frame) * scale);
        }
    }
}
