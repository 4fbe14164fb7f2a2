/* The loops that every kernel file compiles for its own vectors. */
#pragma once

#include "detect/kernels/fade.h"
#include "detect/kernels/judge.h"
#include "detect/kernels/nearest.h"
#include "detect/kernels/noise.h"
#include "detect/kernels/sweep.h"
#include "detect/kernels/viterbi.h"

#define KERNEL_LOOPS noise, screen, decide, sweep, fade, judge, viterbi
