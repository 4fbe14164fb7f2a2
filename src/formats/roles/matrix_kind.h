/* Whether a table lists words or is a matrix that spans them, as the text above it says. */
#pragma once

#include "formats/roles/layout.h"
#include "formats/roles/table.h"

/* Sets the table's kind of matrix, unless the reading does, and its first column. `first_word` is
 * the grid's row where its words begin. */
void cbw_matrix_kind_settle(const CbwRegion *region, size_t first_word, CbwTable *table);
