/* The roles of a table's columns, where its header leaves them open. */
#pragma once

#include "formats/roles/layout.h"
#include "formats/roles/table.h"

/* What is left in doubt is a problem of the table. */
void cbw_columns_settle(CbwRegion *region, CbwTable *table);

/* Whether the groups of symbols in each row are words of several books. If they may be, and the
 * reading does not say, that is a problem of the table. */
bool cbw_columns_hold_books(const CbwRegion *region, CbwLayout typical, CbwTable *table);
