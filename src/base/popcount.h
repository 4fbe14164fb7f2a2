/* Marks a static function whose hot loop counts bits. On x86 the processor's own instruction is
 * then chosen when the program starts, with a fallback for processors that lack it. */
#pragma once

#include "config.h"

#ifdef HAVE_TARGET_CLONES
#define CBW_USES_POPCOUNT __attribute__((target_clones("popcnt", "default")))
#else
#define CBW_USES_POPCOUNT
#endif
