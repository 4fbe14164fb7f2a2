/* The sections that tell what a search found and proved. */
#pragma once

#include "experiment/book_search.h"
#include "reports/document.h"

/* The verdict, with the objective, its bound and gap, and the reason. */
const char *cbw_verdict_text(CbwPool *pool, const CbwSearchOutcome *outcome);

/* The conclusion that the result opens with. `best` is as for the whole result. */
void cbw_section_search_verdict(const CbwDocument *document, const CbwSearchOutcome *outcome,
                                const CbwBook *best);

CbwBlock *cbw_section_candidates(const CbwDocument *document, const CbwSearchOutcome *outcome);

/* The verdict, the candidates and their figure. Returns their table, or NULL if there are none. */
CbwBlock *cbw_section_outcome(const CbwDocument *document, const CbwSearchOutcome *outcome);

/* The whole result. `best` is the first candidate under the name that it is kept by, or NULL. */
void cbw_report_search(CbwDocument *document, const CbwSearchOutcome *outcome, const CbwBook *best);
