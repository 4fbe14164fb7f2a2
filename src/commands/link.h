/* A link and its sampling, from a task's options. */
#pragma once

#include "commands/task.h"
#include "detect/link.h"
#include "detect/monte_carlo.h"

/* The link whose receiver has this book, which is not yet shaped. The task owns its books. */
CbwLink cbw_link_read(CbwTask *task, const CbwBook *book);

/* The seed, the stopping rule, and the SNRs as given, of which there may be none. Where no rule is
 * given, a point takes at most `usual_frames`. */
CbwSimulation cbw_link_read_sampling(CbwTask *task, uint64_t usual_frames);

/* Whole decibels around the SNR at which a link's rates get small. */
void cbw_link_default_range(const CbwLink *link, double offset_db, CbwSimulation *settings);
