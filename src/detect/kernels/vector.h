/* Vectors of WIDTH lanes. A kernel file is compiled once for each instruction set, which the build
 * names by its WIDTH, and gives what it exports a suffix with FOR_THIS_SET. With GENERIC_VECTORS,
 * any width runs on any processor. */
#pragma once

#include "base/clones.h"
#include "detect/kernels/kernel.h"

#include <math.h>

#ifndef WIDTH
#define WIDTH 4
#endif

typedef float Floats __attribute__((vector_size(4 * WIDTH)));
typedef int32_t Ints __attribute__((vector_size(4 * WIDTH)));
typedef uint32_t Bits __attribute__((vector_size(4 * WIDTH)));

#define UNROLLED _Pragma("GCC unroll 32")

static const uint32_t sign_bit = 0x80000000U;

static inline Floats floats(float value) {
    return value - (Floats){0};
}

static inline Ints ints(int32_t value) {
    return value + (Ints){0};
}

static inline Floats to_floats(Ints values) {
    return __builtin_convertvector(values, Floats);
}

static inline Ints select_ints(Ints mask, Ints then, Ints otherwise) {
    return (mask & then) | (~mask & otherwise);
}

static inline Floats load(const float *rows, size_t row, size_t frame) {
    return *(const Floats *)(rows + row * CBW_ROW + frame);
}

static inline void store(float *rows, size_t row, size_t frame, Floats values) {
    *(Floats *)(rows + row * CBW_ROW + frame) = values;
}

#ifdef GENERIC_VECTORS
#define FOR_THIS_SET(name) name##_generic
#define SET_NAME "generic"
#elif WIDTH == 16
#define FOR_THIS_SET(name) name##_avx512
#define SET_NAME "avx512"
#define INTRINSIC(name) _mm512_##name
#elif WIDTH == 8
#define FOR_THIS_SET(name) name##_avx2
#define SET_NAME "avx2"
#define INTRINSIC(name) _mm256_##name
#else
#define FOR_THIS_SET(name) name##_portable
#define SET_NAME "portable"
#endif

#ifdef INTRINSIC
#include <immintrin.h>

static inline Floats root(Floats x) {
    return INTRINSIC(sqrt_ps)(x);
}

static inline Floats fused(Floats a, Floats b, Floats plus) {
    return INTRINSIC(fmadd_ps)(a, b, plus);
}

static inline Floats larger(Floats a, Floats b) {
    return INTRINSIC(max_ps)(a, b);
}

static inline Floats smaller(Floats a, Floats b) {
    return INTRINSIC(min_ps)(a, b);
}
#endif

/* store_lanes packs the chosen lanes, and may write a whole vector. */
#if defined(INTRINSIC) && WIDTH == 16
static inline Ints where_greater(Floats a, Floats b, Ints then, Ints otherwise) {
    return (Ints)_mm512_mask_mov_epi32((__m512i)otherwise, _mm512_cmp_ps_mask(a, b, _CMP_GT_OQ),
                                       (__m512i)then);
}

static inline uint32_t lanes_set(Ints mask) {
    return _mm512_movepi32_mask((__m512i)mask);
}

static inline uint32_t lanes_greater(Floats a, Floats b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_GT_OQ);
}

static inline void store_lanes(void *to, Floats values, uint32_t lanes) {
    _mm512_storeu_ps(to, _mm512_mask_compress_ps(values, (__mmask16)lanes, values));
}
#elif defined(INTRINSIC)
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
#else
static inline Floats root(Floats x) {
    UNROLLED for (size_t lane = 0; lane < WIDTH; lane++) x[lane] = sqrtf(x[lane]);
    return x;
}

static inline Floats fused(Floats a, Floats b, Floats plus) {
    UNROLLED for (size_t lane = 0; lane < WIDTH; lane++) a[lane] =
        fmaf(a[lane], b[lane], plus[lane]);
    return a;
}

static inline Ints where_greater(Floats a, Floats b, Ints then, Ints otherwise) {
    return select_ints(a > b, then, otherwise);
}

static inline Floats larger(Floats a, Floats b) {
    return (Floats)select_ints(a > b, (Ints)a, (Ints)b);
}

static inline Floats smaller(Floats a, Floats b) {
    return (Floats)select_ints(a < b, (Ints)a, (Ints)b);
}

static inline uint32_t lanes_set(Ints mask) {
    uint32_t lanes = 0;
    UNROLLED for (size_t lane = 0; lane < WIDTH; lane++) lanes |= (uint32_t)mask[lane] & 1U << lane;
    return lanes;
}

static inline uint32_t lanes_greater(Floats a, Floats b) {
    return lanes_set(a > b);
}

static inline void store_lanes(void *to, Floats values, uint32_t lanes) {
    char *next = to;
    for (size_t lane = 0; lane < WIDTH; lane++) {
        const int32_t value = ((Ints)values)[lane];
        memcpy(next, &value, sizeof value);
        next += (lanes >> lane & 1) * sizeof value;
    }
}
#endif
