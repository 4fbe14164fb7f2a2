/* The sections of a comparison. */
#pragma once

#include "reports/needed.h"
#include "reports/rates.h"

/* Puts the scenario in the data, and returns its link in words. */
const char *cbw_section_link(const CbwDocument *document, const CbwComparison *comparison);

/* A figure for each metric; and each book's tables, as "curves" in the data. */
void cbw_section_figures(const CbwDocument *document, const CbwComparison *comparison);
void cbw_section_raw_counts(const CbwDocument *document, const CbwComparison *comparison);

/* One book's simulation; or, if the required SNRs were measured, the tables of a comparison. */
void cbw_report_comparison(CbwDocument *document, const CbwComparison *comparison);
