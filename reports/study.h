/* A study's findings, and then its cases. */
#pragma once

#include "reports/document.h"
#include "studies/studies.h"

/* `commands` has the command line that repeats each case, or NULL for one that was not run. Returns
 * the result in a line. */
const char *cbw_report_study(CbwDocument *document, const CbwStudyPlan *plan, const CbwStudy *study,
                             const char *const *commands);
