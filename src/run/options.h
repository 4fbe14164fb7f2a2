/* The options by identifier, so that a flag means the same in each command that takes it. */
#pragma once

#include "run/option.h"

typedef enum {
    CBW_OPT_NONE,
#define OPTION(id, ...) CBW_OPT_##id,
#include "run/option_table.h"
#undef OPTION
    CBW_OPTION_COUNT
} CbwOptionId;

extern const CbwOption cbw_options[CBW_OPTION_COUNT];

/* CBW_OPT_NONE for an unknown name. */
CbwOptionId cbw_option_named(const char *name);

/* A list of options, which ends with CBW_OPT_NONE. NULL is an empty one. */
#define CBW_OPTS(...) ((const CbwOptionId[]){__VA_ARGS__, CBW_OPT_NONE})
bool cbw_options_contain(const CbwOptionId *list, CbwOptionId option);

/* The groups that commands share. */
#define CBW_OPTS_COMMON CBW_OPT_FORMAT, CBW_OPT_DB, CBW_OPT_QUIET, CBW_OPT_HELP
#define CBW_OPTS_READING                                                                           \
    CBW_OPT_TABLE, CBW_OPT_AS, CBW_OPT_INDEX, CBW_OPT_JOIN, CBW_OPT_ENCODING, CBW_OPT_PAD_TO,      \
        CBW_OPT_SYMBOL_ENERGY
#define CBW_OPTS_TRAFFIC                                                                           \
    CBW_OPT_SCENARIO, CBW_OPT_ACK_BITS, CBW_OPT_LENGTH, CBW_OPT_PRIORS, CBW_OPT_CORRELATION,       \
        CBW_OPT_POWER, CBW_OPT_PEAK, CBW_OPT_PRE_POST
#define CBW_OPTS_BOOK CBW_OPTS_TRAFFIC, CBW_OPT_SCHEDULE, CBW_OPT_ONLY, CBW_OPTS_READING
#define CBW_OPTS_CHANNEL                                                                           \
    CBW_OPT_CHANNEL, CBW_OPT_RICE, CBW_OPT_SPEED, CBW_OPT_ANTENNAS, CBW_OPT_PILOT, CBW_OPT_OWN_CELL
#define CBW_OPTS_RECEIVER CBW_OPT_PFA, CBW_OPT_RECEIVER, CBW_OPT_RATIO, CBW_OPT_COSTS, CBW_OPT_PARTS
#define CBW_OPTS_SAMPLING                                                                          \
    CBW_OPT_SNR, CBW_OPT_FRAMES, CBW_OPT_ERRORS, CBW_OPT_PRECISION, CBW_OPT_TIME, CBW_OPT_SEED,    \
        CBW_OPT_THREADS, CBW_OPT_KERNEL
#define CBW_OPTS_COMPARISON                                                                        \
    CBW_OPTS_SAMPLING, CBW_OPT_SNR_UNIT, CBW_OPT_METRIC, CBW_OPT_ALL_METRICS, CBW_OPT_IMPORTANCE,  \
        CBW_OPT_CONFUSION, CBW_OPT_PER_SCHEDULE, CBW_OPTS_RECEIVER, CBW_OPTS_CHANNEL,              \
        CBW_OPT_SENDER, CBW_OPT_SEND, CBW_OPT_TWICE, CBW_OPT_OFFSET, CBW_OPT_CARRIERS,             \
        CBW_OPTS_BOOK
#define CBW_OPTS_REPORT CBW_OPT_OUTPUT, CBW_OPT_FIGURES, CBW_OPT_TITLE, CBW_OPT_AUTHOR
