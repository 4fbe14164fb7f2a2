/* The numbers beside a word: its prior and its power. */
#pragma once

#include "formats/roles/layout.h"
#include "formats/roles/table.h"

/* Reads those that the header has a column for, from the row's cells with these roles. */
void cbw_weights_read(CbwTable *table, CbwRow header, CbwRow row, CbwTableRow *added);

/* A column of powers without any number, as of "high" and "low", becomes one of remarks. */
void cbw_weights_settle(const CbwRegion *region);
