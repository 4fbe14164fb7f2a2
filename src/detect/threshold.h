/* The DTX threshold. */
#pragma once

#include "base/job.h"
#include "detect/kernels/kernel.h"

/* The level that the best normalised correlation passes with probability `pfa` on noise alone;
 * -INFINITY for 1. It depends on the words alone, never on a run's seed. Collective. */
double cbw_threshold_calibrate(const CbwReceiver *receiver, const CbwKernel *kernel, double pfa,
                               const CbwJob *job);
