/* From a study's case back to the command line that repeats it, for the settings that studies use.
 */
#pragma once

#include "run/task.h"
#include "studies/study.h"

/* NULL for a case that was not run. Books go by the references that the task opened them by. */
const char *cbw_equivalent_command(CbwTask *task, const CbwStudyCase *part, uint64_t seed);
