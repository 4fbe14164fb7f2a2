/* Results for people, from their rows (CbwResultRow). */
#pragma once

#include "reports/document.h"
#include "store/runs.h"

/* A run's main figures, or else its summary, in a line. */
const char *cbw_run_headline(CbwPool *pool, const CbwStoredRun *run);

/* The SNRs, gains or rates, with a column for each metric; NULL if there are none. Those of
 * `several` runs have a column for the run, and their scenarios in notes; else that is in the
 * caption. */
const CbwBlock *cbw_section_rows(const CbwDocument *document, const GArray *rows,
                                 CbwQuantity quantity, bool several);
