/* From a channel's settings to the constants that the fading kernel needs. */
#pragma once

#include "detect/kernels/kernel.h"

/* The caller frees `factor`. */
CbwFading cbw_fading_create(const CbwChannel *channel, const CbwBook *sender);

/* Rows of noise that one frame's fading draws. */
size_t cbw_fading_rows(const CbwFading *fading);

/* Whether h is 1; and whether a word at least sees one real gain, known to the receiver. */
bool cbw_channel_is_plain(const CbwChannel *channel);
bool cbw_channel_is_steady(const CbwChannel *channel);
