/* The sections that tell what a search found and proved. */
#pragma once

#include "experiment/search_outcome.h"
#include "reports/document.h"

/* The verdict, the candidates and their figure. Returns their table, or NULL if there is none. */
CbwBlock *cbw_section_outcome(const CbwDocument *document, const CbwSearchOutcome *outcome);

/* The whole result, and a few words on it for the list of runs. */
void cbw_report_search(CbwDocument *document, const CbwSearchOutcome *outcome);
const char *cbw_search_summary(CbwPool *pool, const CbwSearchOutcome *outcome);
