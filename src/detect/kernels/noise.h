/* Box-Muller noise. The radius has 39 random bits, so the tail is right out to 7.4 deviations.
 * The polynomials are Chebyshev interpolants, good to single precision. */
#pragma once

#include "detect/kernels/vector.h"

CBW_INLINE Bits next_bits(Bits *s) {
    const Bits result = s[0] + s[3], third = s[2] ^ s[0], fourth = s[3] ^ s[1];
    s[0] ^= fourth;
    s[2] = third ^ s[1] << 9;
    s[1] ^= third;
    s[3] = fourth << 11 | fourth >> 21;
    return result;
}

/* -2 ln(x / 2^31), for x in (0, 2^31]. */
CBW_INLINE Floats minus_twice_log(Floats x) {
    const int32_t root_half = 0x3f3504f3, mantissa_bits = 23;
    const Ints shifted = (Ints)x - (root_half + (31 << mantissa_bits));
    const Floats mantissa = (Floats)((shifted & ((1 << mantissa_bits) - 1)) + root_half);
    const Floats s = (mantissa - 1) / (mantissa + 1), z = s * s;
    return to_floats(shifted >> mantissa_bits) * -1.38629436F +
           s * (-4.00000047F + z * (-1.33304515F + z * -0.825906589F));
}

CBW_INLINE Floats with_sign_of(Bits sign, Floats value) {
    return (Floats)(((Bits)value & ~sign_bit) | (sign & sign_bit));
}

/* The radius squared, with a random sign. Eight bits of `fine` go below those of `coarse`. */
CBW_INLINE Floats signed_square(Bits coarse, Bits fine) {
    const Floats fraction = (Floats)((fine & 255) | (Bits)floats(0x1p15F)) - (0x1p15F - 0x1p-9F);
    return with_sign_of(coarse, minus_twice_log(to_floats((Ints)(coarse & ~sign_bit)) + fraction));
}

/* Turns a signed square and the bits of an angle, in two rows, into two normal values. */
CBW_INLINE void rotate(float *rows, size_t frame) {
    const Bits square = (Bits)load(rows, 0, frame);
    const Floats radius = with_sign_of(square, root((Floats)(square & ~sign_bit)));
    /* A right angle times t, from -1 to 1; the radius's sign gives the other half. */
    const Floats t = to_floats((Ints)load(rows, 1, frame)) * 0x1p-31F, z = t * t;
    const Floats sine =
        1.57079632F +
        z * (-0.64596376F + z * (0.0796899183F + z * (-0.00467414384F + z * 0.000151671704F)));
    const Floats cosine =
        0.999999953F +
        z * (-1.2336982F + z * (0.253650674F + z * (-0.0208105152F + z * 0.000858134467F)));
    store(rows, 0, frame, radius * (t * sine));
    store(rows, 1, frame, radius * cosine);
}

/* Two passes keep each chain of dependent operations short enough to overlap with the next. */
static void noise(CbwNoise *generators, float *rows, size_t row_count, size_t frames) {
    for (size_t lane = 0; lane < CBW_LANES; lane += WIDTH) {
        Bits state[4];
        for (size_t i = 0; i < 4; i++)
            memcpy(&state[i], &generators->state[i][lane], sizeof state[i]);
        for (size_t row = 0; row < row_count; row += 2) {
            for (size_t frame = lane; frame < frames + lane; frame += CBW_LANES) {
                const Bits first = next_bits(state), second = next_bits(state);
                store(rows, row, frame, signed_square(first, second));
                store(rows, row + 1, frame, (Floats)second);
            }
            for (size_t frame = lane; frame < frames + lane; frame += CBW_LANES)
                rotate(rows + row * CBW_ROW, frame);
        }
        for (size_t i = 0; i < 4; i++)
            memcpy(&generators->state[i][lane], &state[i], sizeof state[i]);
    }
}
