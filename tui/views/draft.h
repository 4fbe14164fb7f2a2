/* Labels, words and new books from what the user types. */
#pragma once

#include "book/book.h"

/* The label as the reader would take it. It fails if a word of the book other than `own`, which
 * may be NULL, has it. The caller frees it. */
char *cbw_draft_label(const CbwBook *book, const CbwEntry *own, const char *text, GError **error);

/* From joined bits, or from symbols with spaces or commas between them. */
bool cbw_draft_symbols(const CbwBook *book, const char *text, double *symbols, GError **error);

/* A binary word that is far from the book's, or the standard's for PRE and POST. */
CbwWord cbw_draft_word(const CbwBook *book, const char *label);

/* From "3 carriers", "16 words" or a list of labels, each with such a word. */
CbwBook *cbw_draft_book(const char *name, size_t length, const char *messages, GError **error);
