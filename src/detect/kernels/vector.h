/* Vectors of WIDTH lanes. A kernel file defines WIDTH, includes this, defines root, larger,
 * smaller, where_greater, lanes_set, lanes_greater and store_lanes (which packs the chosen lanes
 * and may write a whole vector), and then includes loops.h. */
#pragma once

#include "detect/kernels/kernel.h"

#include <math.h>

typedef float Floats __attribute__((vector_size(4 * WIDTH)));
typedef int32_t Ints __attribute__((vector_size(4 * WIDTH)));
typedef uint32_t Bits __attribute__((vector_size(4 * WIDTH)));

#define ALWAYS_INLINE static inline __attribute__((always_inline))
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

static inline Floats select_floats(Ints mask, Floats then, Floats otherwise) {
    return (Floats)select_ints(mask, (Ints)then, (Ints)otherwise);
}

static inline Floats load(const float *rows, size_t row, size_t frame) {
    return *(const Floats *)(rows + row * CBW_ROW + frame);
}

static inline void store(float *rows, size_t row, size_t frame, Floats values) {
    *(Floats *)(rows + row * CBW_ROW + frame) = values;
}
