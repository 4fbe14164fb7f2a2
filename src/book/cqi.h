/* The CQIs of three carriers on the HS-DPCCH. Subframes alternate between two reports: one carrier
 * in the (20,5) code, and the other two in the (20,10) code. */
#pragma once

#include <stddef.h>

enum { CBW_CQI_CARRIERS = 3, CBW_HIGHEST_CQI = 30, CBW_CQI_BITS = 5 };

/* The three-carrier contribution sends carriers 1 and 2, and then carrier 3. TS 25.212, clause
 * 4.7.3C.2, has the serving cell alone, and the two secondary cells together. */
typedef enum { CBW_CQI_AS_PROPOSED, CBW_CQI_AS_STANDARDISED } CbwCqiGrouping;

typedef struct {
    const char *code;    /* a built-in book */
    size_t value;        /* the label in it */
    size_t first, count; /* of the carriers */
} CbwCqiReport;

static inline CbwCqiReport cbw_cqi_report(CbwCqiGrouping grouping, size_t subframe,
                                          const size_t *cqi) {
    const size_t leading = grouping == CBW_CQI_AS_STANDARDISED ? 1 : 2,
                 first = subframe % 2 ? leading : 0,
                 count = first ? CBW_CQI_CARRIERS - leading : leading;
    return count == 1
               ? (CbwCqiReport){"cqi-20-5", cqi[first] + 1, first, 1}
               : (CbwCqiReport){"cqi-20-10",
                                (cqi[first] + 1) | (cqi[first + 1] + 1) << CBW_CQI_BITS, first, 2};
}
