/* What a gain and its interval show. */
#pragma once

#include "detect/required_snr.h"

typedef enum {
    CBW_LEAD_AHEAD,
    CBW_LEAD_BEHIND,
    CBW_LEAD_LEVEL,
    CBW_LEAD_UNDECIDED,
    CBW_LEAD_UNKNOWN
} CbwLead;

/* An interval that holds 0 makes two books level up to this half width, which is that of two SNRs
 * measured to a tenth of a decibel. So do the very same errors on the same noise. */
#define CBW_LEVEL_WITHIN_DB 0.15

static inline CbwLead cbw_lead_of(CbwRequiredSnr gain) {
    if (isnan(gain.db))
        return CBW_LEAD_UNKNOWN;
    if (gain.low > 0 || gain.high < 0)
        return gain.low > 0 ? CBW_LEAD_AHEAD : CBW_LEAD_BEHIND;
    return gain.db == 0 || gain.high - gain.low <= 2 * CBW_LEVEL_WITHIN_DB ? CBW_LEAD_LEVEL
                                                                           : CBW_LEAD_UNDECIDED;
}
