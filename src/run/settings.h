/* From a task's options to the settings of an experiment. */
#pragma once

#include "run/binding.h"
#include "run/values.h"
#include "scch/fields.h"

/* link_options.c: a link, its sampling and a comparison, from a task's options. The task owns their
 * parts. For printing; the readers below use them too, and check what goes together. */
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

/* search_options.c: a search, from a task's options and its problem file. The options that each
 * stand for one field of the settings. */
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

/* scch_options.c: what the commands for one TTI of the HS-SCCH share. Without --part1-bits the
 * format is Rel-6, unless --part2-bits or `mimo` asks for more. */
CbwScchFormat cbw_scch_read_format(CbwTask *task, bool mimo);

/* Problem files and job files have a line of "name: value" for each option, and # for comments. */
typedef struct {
    const char *name, *value, *origin;
} CbwSettingLine;

/* The lines of a file, ending with a NULL name. The task owns them. */
CbwSettingLine *cbw_settings_read(CbwTask *task, const char *path);

/* Adds one to a request, and fails the task if it is bad. A switch takes yes or no. */
void cbw_settings_apply(CbwTask *task, CbwRequest *request, CbwSettingLine setting);
