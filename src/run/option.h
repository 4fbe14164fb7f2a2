/* Every option, declared once, so that a flag means the same in each command that takes it. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *value; /* what help calls its value; NULL for a switch */
    const char *help;
    const char *const *choices; /* NULL-terminated, where the value is one of a few */
} CbwOption;

const CbwOption *cbw_option_find(const char *name);

/* Help groups the options by subjects, which count from 0. The title is NULL past the last. */
const char *cbw_option_subject_title(size_t subject);

/* A subject's options: those that are named, or all if `names` is NULL. */
GPtrArray *cbw_options_on_subject(size_t subject, const char *const *names);

/* Commands name their options in one string. These are the groups that they share. */
#define CBW_COMMON_OPTIONS " format db quiet help "
#define CBW_READING_OPTIONS " table as index join encoding pad-to symbol-energy "
#define CBW_BOOK_OPTIONS                                                                           \
    " ack-bits length priors correlation power peak schedule pre-post only " CBW_READING_OPTIONS
#define CBW_CHANNEL_OPTIONS " channel rice speed antennas pilot own-cell "
#define CBW_RECEIVER_OPTIONS " pfa receiver ratio costs parts "
#define CBW_LINK_OPTIONS                                                                           \
    CBW_RECEIVER_OPTIONS CBW_CHANNEL_OPTIONS " sender send twice offset carriers "
#define CBW_SAMPLING_OPTIONS " snr frames errors precision time seed threads kernel "
#define CBW_COMPARISON_OPTIONS                                                                     \
    CBW_SAMPLING_OPTIONS                                                                           \
    " snr-unit metric all-metrics importance confusion per-schedule " CBW_LINK_OPTIONS
#define CBW_REPORT_OPTIONS " output figures title author "
