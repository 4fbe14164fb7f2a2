/* The CQIs of three carriers on the HS-DPCCH. Subframes alternate: carriers 1 and 2 in the (20,10)
 * code, then carrier 3 in the (20,5) code. */
#pragma once

#include <stddef.h>

enum { CBW_CQI_CARRIERS = 3, CBW_HIGHEST_CQI = 30, CBW_CQI_BITS = 5 };

typedef struct {
    const char *code;    /* a built-in book */
    size_t value;        /* the label in it */
    size_t first, count; /* of the carriers */
} CbwCqiReport;

static inline CbwCqiReport cbw_cqi_report(size_t subframe, const size_t *cqi) {
    return subframe % 2
               ? (CbwCqiReport){"cqi-20-5", cqi[2] + 1, 2, 1}
               : (CbwCqiReport){"cqi-20-10", (cqi[0] + 1) | (cqi[1] + 1) << CBW_CQI_BITS, 0, 2};
}
