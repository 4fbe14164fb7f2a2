/* The last stage of reading: from tables to a book. */
#pragma once

#include "book/book.h"
#include "formats/roles/table.h"

/* choice.c: from the tables of a file to the one that is read. Joins the pieces of tables, drops
 * fragments, and returns the table that the reading names or the only one. Else it fails with a
 * list of the tables. */
CbwTable *cbw_choice_make(const CbwSource *source);

/* words.c: a book from a table that lists its words. Fills the empty book, or adds a problem to the
 * table. */
void cbw_words_list(CbwTable *table, CbwBook *empty);

/* linear.c: a linear code from its basis, generator or parity-check matrix. Fills the empty book
 * with the code's words, or adds a problem to the table. */
void cbw_linear_span(CbwTable *table, CbwBook *empty);
