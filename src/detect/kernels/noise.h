/* Box-Muller noise. The radius has 39 random bits, so the tail is right out to 7.4 deviations.
 * The polynomials are Chebyshev interpolants, good to single precision. */
#pragma once

ALWAYS_INLINE Bits next_bits(Bits *s) {
    const Bits result = s[0] + s[3], third = s[2] ^ s[0], fourth = s[3] ^ s[1];
    s[0] ^= fourth;
    s[2] = third ^ s[1] << 9;
    s[1] ^= third;
    s[3] = fourth << 11 | fourth >> 21;
    return result;
}

/* -2 ln(x / 2^39), for x in (0, 2^39]. */
ALWAYS_INLINE Floats minus_twice_log(Floats x) {
    const int32_t root_half = 0x3f3504f3, mantissa_bits = 23;
    const Ints shifted = (Ints)x - (root_half + (39 << mantissa_bits));
    const Floats mantissa = (Floats)((shifted & ((1 << mantissa_bits) - 1)) + root_half);
    const Floats s = (mantissa - 1) / (mantissa + 1), z = s * s;
    return to_floats(shifted >> mantissa_bits) * -1.38629436F +
           s * (-4.00000047F + z * (-1.33304515F + z * -0.825906589F));
}

ALWAYS_INLINE Floats radius_from(Bits coarse, Bits fine) {
    const Floats uniform =
        to_floats((Ints)(coarse & ~sign_bit)) * 256 + (to_floats((Ints)(fine & 255)) + 0.5F);
    return (Floats)((Bits)root(minus_twice_log(uniform)) ^ (coarse & sign_bit));
}

static void noise(CbwNoise *generators, float *rows, size_t row_count, size_t frames) {
    for (size_t lane = 0; lane < CBW_LANES; lane += WIDTH) {
        Bits state[4];
        for (size_t i = 0; i < 4; i++)
            memcpy(&state[i], &generators->state[i][lane], sizeof state[i]);
        for (size_t frame = lane; frame < frames + lane; frame += CBW_LANES)
            for (size_t row = 0; row < row_count; row += 2) {
                const Bits first = next_bits(state), second = next_bits(state);
                const Floats radius = radius_from(first, second);
                /* A right angle times t, from -1 to 1; the radius's sign gives the other half. */
                const Floats t = to_floats((Ints)second) * 0x1p-31F, z = t * t;
                const Floats sine =
                    1.57079632F +
                    z * (-0.64596376F +
                         z * (0.0796899183F + z * (-0.00467414384F + z * 0.000151671704F)));
                const Floats cosine =
                    0.999999953F +
                    z * (-1.2336982F +
                         z * (0.253650674F + z * (-0.0208105152F + z * 0.000858134467F)));
                store(rows, row, frame, radius * (t * sine));
                store(rows, row + 1, frame, radius * cosine);
            }
        for (size_t i = 0; i < 4; i++)
            memcpy(&generators->state[i][lane], &state[i], sizeof state[i]);
    }
}
