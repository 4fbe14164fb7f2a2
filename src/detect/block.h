/* Plain Monte-Carlo sampling of a detector. */
#pragma once

#include "detect/detector.h"

/* The confusion matrix is [word sent][decision]. The detector must outlive the source. */
CbwSource cbw_detector_source(const CbwDetector *detector, bool all_readings, bool confusion);
