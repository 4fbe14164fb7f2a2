/* The sections that describe a book. Each appends blocks to the document and keys to `data`. */
#pragma once

#include "book/metric.h"
#include "reports/document.h"

enum { CBW_USUAL_GUARD = 3 };

/* name, title, source, note, length, size, min_distance, pairs: as keys, and as a few lines. */
json_t *cbw_book_summary(const CbwBook *book);
void cbw_section_overview(CbwDocument *document, json_t *data, const CbwBook *book);

/* With each word's nearest neighbours, if asked. */
void cbw_section_words(CbwDocument *document, json_t *data, const CbwBook *book, bool neighbours);

/* After the overview, whose count of pairs it takes from the data. */
void cbw_section_spectrum(CbwDocument *document, json_t *data, const CbwBook *book);

/* For a MIMO book that answers several schedules; else nothing. */
void cbw_section_schedules(CbwDocument *document, json_t *data, const CbwBook *book);

/* As a table, for up to CBW_MAX_MATRIX_WORDS words. */
void cbw_section_matrix(CbwDocument *document, json_t *data, const CbwBook *book);

/* As a figure, if the book is small enough to read. */
void cbw_section_heat_map(CbwDocument *document, const CbwBook *book);

/* Each union bound, and its largest terms. */
void cbw_section_worst_pairs(CbwDocument *document, json_t *data, const CbwBook *book,
                             double esn0_db);

/* The findings in plain words. Sets "compatible", "guard" and "guard_kept". */
void cbw_section_compatibility(CbwDocument *document, json_t *data, const CbwBook *book,
                               const CbwBook *base, size_t wanted_guard);

/* The built-in book that a book of this shape would be checked against, or NULL. */
const char *cbw_usual_base(const CbwBook *book);
