/* The sections that describe a book. Each appends blocks to the document, and keys to its data. */
#pragma once

#include "experiment/assessment.h"
#include "reports/document.h"

/* name, title, source, note, length, size, min_distance, pairs: as keys, and as a few lines. */
json_t *cbw_book_summary(const CbwBook *book, const CbwSpectrum *spectrum);
CbwSpectrum cbw_section_overview(const CbwDocument *document, const CbwBook *book);

/* With each word's nearest neighbours, if asked. */
void cbw_section_words(const CbwDocument *document, const CbwBook *book, bool neighbours);

/* For a MIMO book that answers several schedules; else nothing. */
void cbw_section_schedules(const CbwDocument *document, const CbwBook *book);

/* As a table, for up to CBW_MAX_MATRIX_WORDS words. */
void cbw_section_matrix(const CbwDocument *document, const CbwBook *book);

/* As a figure, if the book is small enough to read. */
void cbw_section_heat_map(const CbwDocument *document, const CbwBook *book);

/* Each union bound on the link that it was assessed for, and its largest terms. */
void cbw_section_worst_pairs(const CbwDocument *document, const CbwAssessment *assessed);

/* One table of all the books (CbwAssessment), and then a section for each. */
void cbw_report_catalogue(CbwDocument *document, const GArray *books);
