/* A link, its sampling and a comparison, from a task's options. The task owns their parts. */
#pragma once

#include "run/binding.h"

/* For printing; the readers below use them too, and check what goes together. */
void cbw_link_bind_sampling(CbwBinding binding, CbwSimulation *sampling);
void cbw_link_bind_comparison(CbwBinding binding, CbwComparisonSettings *settings);

CbwLinkSettings cbw_link_read(CbwTask *task);

/* The same, for a command that has only union bounds. */
CbwLinkSettings cbw_link_read_bounded(CbwTask *task);

/* The seed, the stopping rule, and the SNRs as given, of which there may be none. Where no rule is
 * given, a point takes at most `usual_frames`. */
CbwSimulation cbw_link_read_sampling(CbwTask *task, uint64_t usual_frames);

/* Of the operands, prepared, and as the task's result. NULL on failure. */
CbwComparison *cbw_link_read_comparison(CbwTask *task);
