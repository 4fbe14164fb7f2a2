/* The roles of a grid's cells, if it were a table of real symbols. */
#pragma once

#include "formats/cells/grid.h"

typedef struct {
    const CbwGrid *grid;
    CbwRow header;        /* a copy, with the roles of its columns; or empty */
    size_t body;          /* the first row of values */
    size_t before, after; /* the header's columns on each side of the symbols */
    bool numbered;        /* without a header, the first column counts the rows */
    CbwCell headings[2 * CBW_MAX_LENGTH];
} CbwRealColumns;

void cbw_real_columns_settle(const CbwGrid *grid, CbwRealColumns *columns);

/* The row with its roles set. One heading may stand over all the columns of symbols. */
CbwRow cbw_real_columns_assign(const CbwRealColumns *columns, size_t index);

/* Whether the row is blank, or text that cannot be a word, even a damaged one. */
bool cbw_row_is_text_only(CbwRow row);
