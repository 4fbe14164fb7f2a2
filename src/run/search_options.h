/* A search, from a task's options and its problem file. */
#pragma once

#include "run/binding.h"

/* The options that each stand for one field of the settings. */
void cbw_search_bind(CbwBinding binding, CbwBookSearchSettings *settings);

/* Prepared, or NULL on failure. The command line wins over the file, whose settings then become
 * part of the request. */
CbwSearchOutcome *cbw_search_read(CbwTask *task);

/* The command with the options below alone, which names the problem among the stored runs. */
const char *cbw_search_problem_line(CbwTask *task);

/* The options that define the problem, without those that say how to search it. */
#define CBW_OPTS_SEARCH_SPEC                                                                       \
    CBW_OPT_CARRIERS, CBW_OPT_MIMO, CBW_OPT_MESSAGES, CBW_OPT_LENGTH, CBW_OPT_BASE,                \
        CBW_OPT_MIN_DISTANCE, CBW_OPT_GUARD, CBW_OPT_DISTANCE, CBW_OPT_PIN, CBW_OPT_FORBID,        \
        CBW_OPT_RELABEL, CBW_OPT_LARGEST, CBW_OPT_OBJECTIVE, CBW_OPT_WEIGHTS, CBW_OPT_BEAT,        \
        CBW_OPT_SNR, CBW_OPT_CHANNEL, CBW_OPT_ANTENNAS, CBW_OPT_PRIORS, CBW_OPT_SCHEDULE,          \
        CBW_OPT_PER_SCHEDULE, CBW_OPT_PRE_POST, CBW_OPT_SYMBOL_ENERGY, CBW_OPT_CORRELATION,        \
        CBW_OPT_ACK_BITS, CBW_OPT_SYMBOLS, CBW_OPT_PEAK, CBW_OPT_TARGET, CBW_OPT_SCENARIO
