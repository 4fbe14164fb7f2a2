/* The detector's loops, as compiled for each instruction set. */
#pragma once

#include "detect/kernels/kernel.h"

extern const CbwKernel cbw_kernel_avx512, cbw_kernel_avx2, cbw_kernel_portable;
