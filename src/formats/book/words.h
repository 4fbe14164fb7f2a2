/* A book from a table that lists its words. */
#pragma once

#include "book/book.h"
#include "formats/roles/table.h"

/* Fills the empty book, or adds a problem to the table. */
void cbw_words_list(CbwTable *table, CbwBook *empty);
