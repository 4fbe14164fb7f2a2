/* An assessed book on the screen: its figures, its findings and its spectrum. */
#pragma once

#include "experiment/assessment.h"
#include "tui/screen.h"

/* Each cuts its rows off the area. `saved` may be NULL, or else what the changes are from. */
void cbw_facts_bounds(CbwArea *area, const CbwAssessment *now, const CbwAssessment *saved);
void cbw_facts_findings(CbwArea *area, const CbwAssessment *now, bool in_full);
void cbw_facts_spectrum(CbwArea *area, const CbwAssessment *now, const CbwAssessment *saved);

/* The bounds against SNR, if there is room and the book is small enough to work them out now. */
void cbw_facts_chart(CbwArea area, const CbwAssessment *now);

/* The link of those figures, at the bottom of the area. `now` may be NULL. */
void cbw_facts_link(CbwArea *area, const CbwAssessment *now);

/* The terms that the bounds and the findings use, as for cbw_glossary_legend. */
const char *cbw_facts_terms(const CbwAssessment *now);

/* A book of the catalogue; `row` is NULL while its figures are not known. A large area has room for
 * its words, bounds and findings too. */
void cbw_facts_preview(CbwArea area, const CbwBook *book, const CbwAssessment *row);
bool cbw_facts_fit_in_full(CbwArea area);
