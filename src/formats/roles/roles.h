/* The third stage of reading: from grids to tables in which every cell has a role. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/roles/layout.h"
#include "formats/roles/table.h"

/* real_table.c: tables of real symbols. Numbers alone could be soft bits or measurements, so it
 * takes a heading or the reading to say that they are symbols. Adds the grid's table, if it is one
 * of these. Values that are all +1, -1 or 0 are not. */
bool cbw_real_table_find(const CbwGrid *grid);

/* basis.c: a basis as the standards print it: "i  M i,0  M i,1 ...", and then a row per code bit.
 * Adds a table for each such header, however the lines under it are broken, and empties its cells.
 */
void cbw_basis_find(CbwGrid *grid);

/* reflow.c: pasting and printing lose a table's rows: it comes as one cell per line, as one long
 * line, or in halves side by side. Puts the grid's cells back into a row for each word. */
void cbw_reflow(CbwGrid *grid);

/* regions.c: where the tables of a grid begin and end: at captions, at headers, and after some
 * gaps. Adds the tables that have a word or a matrix row in each row. */
void cbw_regions_find(CbwGrid *grid);

/* rows.c: gives every row of a region its role: a word, a section heading, page furniture or prose.
 * Adds the region's table, with a problem if anything like a symbol is left without a role. Adds
 * none if nothing in it is like a codebook, and several if it holds books side by side. */
void cbw_rows_read(const CbwRegion *region);

/* columns.c: the roles of a table's columns, where its header leaves them open. What is left in
 * doubt is a problem of the table. */
void cbw_columns_settle(CbwRegion *region, CbwTable *table);

/* Whether the groups of symbols in each row are words of several books. If they may be, and the
 * reading does not say, that is a problem of the table. */
bool cbw_columns_hold_books(const CbwRegion *region, CbwLayout typical, CbwTable *table);

/* matrix_kind.c: whether a table lists words or is a matrix that spans them, as the text above it
 * says. Sets the table's kind of matrix, unless the reading does, and its first column.
 * `first_word` is the grid's row where its words begin. */
void cbw_matrix_kind_settle(const CbwRegion *region, size_t first_word, CbwTable *table);

/* weights.c: the numbers beside a word: its prior and its power. Reads those that the header has a
 * column for, from the row's cells with these roles. */
void cbw_weights_read(CbwTable *table, CbwRow header, CbwRow row, CbwTableRow *added);

/* A column of powers without any number, as of "high" and "low", becomes one of remarks. */
void cbw_weights_settle(const CbwRegion *region);

/* strays.c: cells and rows that are not part of a word: whether they may have been meant as one,
 * and why they are refused if so. */
#define CBW_HDL_LITERAL "^\\d+'[bodh]|^[box]\"\\w"

/* Adds the problem that the cell is not a symbol, with the likely cause. */
void cbw_stray_refuse(CbwTable *table, const CbwCell *cell);

/* Judges the cells that got no role in a row with a whole word. */
void cbw_strays_judge_cells(CbwTable *table, CbwLayout layout, CbwLayout typical);

/* Judges a row without a whole word, which is `inside` the table if words come before and after it.
 * It is a section heading, page furniture or prose, or else a problem. */
void cbw_strays_judge_row(CbwTable *table, CbwLayout layout, CbwLayout typical, bool inside);
