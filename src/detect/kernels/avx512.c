#define WIDTH 16
#include "detect/kernels/vector.h"

#include <immintrin.h>

static inline Floats root(Floats x) {
    return _mm512_sqrt_ps(x);
}

static inline Floats larger(Floats a, Floats b) {
    return _mm512_max_ps(a, b);
}

static inline Floats smaller(Floats a, Floats b) {
    return _mm512_min_ps(a, b);
}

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

#include "detect/kernels/loops.h"

const CbwKernel cbw_kernel_avx512 = {"avx512", KERNEL_LOOPS};
