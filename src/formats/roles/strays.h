/* Cells and rows that are not part of a word: whether they may have been meant as one, and why they
 * are refused if so. */
#pragma once

#include "formats/roles/layout.h"
#include "formats/roles/table.h"

#define CBW_HDL_LITERAL "^\\d+'[bodh]|^[box]\"\\w"

/* Adds the problem that the cell is not a symbol, with the likely cause. */
void cbw_stray_refuse(CbwTable *table, const CbwCell *cell);

/* Judges the cells that got no role in a row with a whole word. */
void cbw_strays_judge_cells(CbwTable *table, CbwLayout layout, CbwLayout typical);

/* Judges a row without a whole word, which is `inside` the table if words come before and after it.
 * It is a section heading, page furniture or prose, or else a problem. */
void cbw_strays_judge_row(CbwTable *table, CbwLayout layout, CbwLayout typical, bool inside);
