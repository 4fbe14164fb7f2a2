/* Tables of real symbols. Numbers alone could be soft bits or measurements, so it takes a heading
 * or the reading to say that they are symbols. */
#pragma once

#include "formats/roles/table.h"

/* Adds the grid's table, if it is one of these. Values that are all +1, -1 or 0 are not. */
bool cbw_real_table_find(const CbwGrid *grid);
