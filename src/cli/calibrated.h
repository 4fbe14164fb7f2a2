/* The thresholds of the built-in books, which calibrate.c works out as the program is built. */
#pragma once

#include "experiment/thresholds.h"

extern const CbwCalibrated cbw_calibrated[];
extern const size_t cbw_calibrated_count;
