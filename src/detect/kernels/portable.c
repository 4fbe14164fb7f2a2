#define WIDTH 4
#include "detect/kernels/vector.h"

static inline Floats root(Floats x) {
    return (Floats){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
}

static inline Ints where_greater(Floats a, Floats b, Ints then, Ints otherwise) {
    return select_ints(a > b, then, otherwise);
}

static inline Floats larger(Floats a, Floats b) {
    return select_floats(a > b, a, b);
}

static inline Floats smaller(Floats a, Floats b) {
    return select_floats(a < b, a, b);
}

static inline uint32_t lanes_set(Ints mask) {
    const Ints bits = mask & (Ints){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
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

#include "detect/kernels/loops.h"

const CbwKernel cbw_kernel_portable = {"portable", KERNEL_LOOPS};
