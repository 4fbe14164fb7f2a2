#define WIDTH 8
#include "detect/kernels/vector.h"

#include <immintrin.h>

static inline Floats root(Floats x) {
    return _mm256_sqrt_ps(x);
}

static inline Floats larger(Floats a, Floats b) {
    return _mm256_max_ps(a, b);
}

static inline Floats smaller(Floats a, Floats b) {
    return _mm256_min_ps(a, b);
}

static inline Ints where_greater(Floats a, Floats b, Ints then, Ints otherwise) {
    return (Ints)_mm256_blendv_ps((Floats)otherwise, (Floats)then, (Floats)(a > b));
}

static inline uint32_t lanes_set(Ints mask) {
    return (uint32_t)_mm256_movemask_ps((Floats)mask);
}

static inline uint32_t lanes_greater(Floats a, Floats b) {
    return lanes_set(a > b);
}

static inline void store_lanes(void *to, Floats values, uint32_t lanes) {
    /* For four lanes: the numbers of those that are set, one in each hexadecimal digit. */
    static const uint16_t packed[16] = {0x0, 0x0,  0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                        0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    const uint32_t order = packed[lanes & 15] | (packed[lanes >> 4] + 0x4444U)
                                                    << 4 * __builtin_popcount(lanes & 15);
    const Bits sources = ((Bits){0} + order) >> (Bits){0, 4, 8, 12, 16, 20, 24, 28};
    _mm256_storeu_ps(to, _mm256_permutevar8x32_ps(values, (__m256i)sources));
}

#include "detect/kernels/loops.h"

const CbwKernel cbw_kernel_avx2 = {"avx2", KERNEL_LOOPS};
