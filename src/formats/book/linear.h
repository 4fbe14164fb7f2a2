/* A linear code from its basis, generator or parity-check matrix. */
#pragma once

#include "book/book.h"
#include "formats/roles/table.h"

/* Fills the empty book with the code's words, or adds a problem to the table. */
void cbw_linear_span(CbwTable *table, CbwBook *empty);
