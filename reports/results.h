/* Whole results, made of sections. */
#pragma once

#include "experiment/explanation.h"
#include "experiment/scch_curves.h"
#include "experiment/search_outcome.h"
#include "reports/document.h"
#include "store/runs.h"
#include "studies/studies.h"

/* contribution.c: a comparison as a contribution to a standards meeting: the conclusion, the
 * assumptions and the gains, then curves and causes, and the rest in annexes. */
typedef struct {
    const GPtrArray *books;          /* to be set out in annexes, or NULL */
    const CbwComparison *comparison; /* NULL for books that are too large to simulate */
    CbwExplanation explanation;
    const CbwBook *base; /* NULL for the standard's book that fits each */
    size_t guard;
} CbwContribution;

void cbw_report_contribution(CbwDocument *document, const CbwContribution *contribution);

/* search.c: the sections that tell what a search found and proved. The verdict, the candidates and
 * their figure. Returns their table, or NULL if there is none. */
CbwBlock *cbw_section_outcome(const CbwDocument *document, const CbwSearchOutcome *outcome);

/* The whole result, and a few words on it for the list of runs. */
void cbw_report_search(CbwDocument *document, const CbwSearchOutcome *outcome);
const char *cbw_search_summary(CbwPool *pool, const CbwSearchOutcome *outcome);

/* scch.c: the result for one part of the HS-SCCH. */
void cbw_report_scch(CbwDocument *document, const CbwScchCurves *scch);

/* study.c: a study's findings, and then its cases. `commands` has the command line that repeats
 * each case, or NULL for one that was not run. Returns the result in a line. */
const char *cbw_report_study(CbwDocument *document, const CbwStudyPlan *plan, const CbwStudy *study,
                             const char *const *commands);

/* rows.c: results for people, from their rows (CbwResultRow). A run's main figures, or else its
 * summary, in a line. */
const char *cbw_run_headline(CbwPool *pool, const CbwStoredRun *run);

/* The SNRs, gains or rates, with a column for each metric; NULL if there are none. Those of
 * `several` runs have a column for the run, and their scenarios in notes; else that is in the
 * caption. */
const CbwBlock *cbw_section_rows(const CbwDocument *document, const GArray *rows,
                                 CbwQuantity quantity, bool several);
