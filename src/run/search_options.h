/* A search problem, from a task's options and its problem file. */
#pragma once

#include "run/values.h"

/* The command line wins over the file, whose settings then become part of the request. */
void cbw_search_merge_problem_file(CbwTask *task);

/* The task owns the spec's books. */
CbwSearchSpec cbw_search_spec_read(CbwTask *task);

/* The CbwRival of each --beat, or NULL without any. */
GArray *cbw_search_rivals_read(CbwTask *task, const CbwBook *messages);

/* The command with the options below alone, which names the problem among the stored runs. */
const char *cbw_search_problem_line(CbwTask *task);

/* The options that define the problem, without those that say how to search it. */
#define CBW_SEARCH_SPEC_OPTIONS                                                                    \
    "carriers mimo messages length base min-distance guard distance pin forbid relabel largest "   \
    "objective weights beat snr channel antennas priors schedule per-schedule pre-post "           \
    "scenario symbol-energy correlation ack-bits symbols peak target"
