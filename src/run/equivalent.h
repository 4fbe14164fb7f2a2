/* The command line that repeats a study's case. It covers the settings that studies use. */
#pragma once

#include "run/values.h"
#include "studies/study.h"

/* NULL for a case that was not run. Books go by the references that the task opened them by. */
const char *cbw_equivalent_command(CbwTask *task, const CbwStudyCase *part, uint64_t seed);
