/* Power ratios and decibels. */
#pragma once

#include <math.h>

static inline double cbw_from_db(double decibels) {
    return pow(10, decibels / 10);
}

static inline double cbw_to_db(double ratio) {
    return 10 * log10(ratio);
}
