/* What only a book with powers or real symbols has to show. */
#pragma once

#include "book/book.h"
#include "reports/document.h"

/* To three digits, for a cell of a figure. */
double cbw_shaped_rounded(double distance);

/* Real symbols are aligned at four decimals if that loses nothing. The caller frees the text. */
char *cbw_shaped_word_text(const CbwBook *book, size_t index);

/* Adds the keys "over_mean_db" and, beside a binary or ternary word, "power". */
void cbw_shaped_add_power(json_t *row, const CbwBook *book, size_t index);

void cbw_section_euclidean_spectrum(const CbwDocument *document, const CbwBook *book);

/* A table of those among books' summaries that are shaped, if any is. */
void cbw_section_shaped_books(const CbwDocument *document, const json_t *summaries);
