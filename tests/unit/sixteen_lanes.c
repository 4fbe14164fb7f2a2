/* The loops of the AVX-512 kernel, in vectors that any processor runs. */
#define WIDTH 16
#define GENERIC_VECTORS

#include "detect/kernels/loops.c" /* NOLINT(bugprone-suspicious-include) */
#include "tests/unit/support.h"

const CbwKernel *const *tested_kernels(void) {
    static const CbwKernel *kernels[8];
    size_t count = 0;
    for (; cbw_kernel_list()[count]; count++)
        kernels[count] = cbw_kernel_list()[count];
    kernels[count] = &cbw_kernel_generic;
    return kernels;
}
