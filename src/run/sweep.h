/* Job files, which sweep their settings. */
#pragma once

#include "run/values.h"

/* Stores a run for every combination, or none, and returns their numbers (int64_t). */
const GArray *cbw_sweep_queue(CbwTask *task, const char *path);
