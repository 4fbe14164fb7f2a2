/* The sections of a comparison. */
#pragma once

#include "experiment/comparison.h"
#include "reports/rates.h"

/* Puts the scenario in the data, and returns its link in words. */
const char *cbw_section_link(const CbwDocument *document, const CbwComparison *comparison);

/* A figure for each metric; and each book's tables, as "curves" in the data. */
void cbw_section_figures(const CbwDocument *document, const CbwComparison *comparison);
void cbw_section_raw_counts(const CbwDocument *document, const CbwComparison *comparison);

/* A table of the SNR that each book requires, which is `key` in the data. */
CbwBlock *cbw_section_needed(const CbwDocument *document, const CbwComparison *comparison,
                             const char *key, const char *caption);

/* That table, as "books" in the data, and the gains: of each over the first,
 * or if `first_is_new` of the first over each. Returns the last table. */
const CbwBlock *cbw_section_required(const CbwDocument *document, const CbwComparison *comparison,
                                     bool first_is_new);

/* One book's simulation; or, if the required SNRs were measured, the tables of a comparison. */
void cbw_report_comparison(CbwDocument *document, const CbwComparison *comparison);
