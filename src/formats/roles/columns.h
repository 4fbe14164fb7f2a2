/* The roles of a table's columns, where its header leaves them open. */
#pragma once

#include "formats/roles/layout.h"
#include "formats/roles/table.h"

/* The rows of a grid from `first` up to `end`, which hold one table and the text around it. */
typedef struct {
    CbwGrid *grid;
    size_t first, end;
    size_t body; /* the first row after the header */
    CbwRow caption, header;
} CbwRegion;

/* What is left in doubt is a problem of the table. */
CbwColumns cbw_columns_settle(const CbwRegion *region, bool remarked, CbwTable *table);

/* Whether the groups of symbols in each row are words of several books. If they may be, and the
 * reading does not say, that is a problem of the table. */
bool cbw_columns_hold_books(const CbwRegion *region, const CbwColumns *columns, CbwRow typical,
                            CbwTable *table);
