/* Marks for a function whose hot loop counts bits, or runs over arrays of floats. On x86 the
 * processor's own instructions are then chosen when the program starts. */
#pragma once

#include "config.h"

#ifdef HAVE_TARGET_CLONES
#define CBW_USES_POPCOUNT __attribute__((target_clones("popcnt", "default")))
#define CBW_USES_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CBW_USES_POPCOUNT
#define CBW_USES_VECTORS
#endif

/* For a function that such a loop calls, so that it gets the same instructions. */
#define CBW_INLINE static inline __attribute__((always_inline))
