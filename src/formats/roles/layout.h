/* The roles of the cells in one row. */
#pragma once

#include "formats/cells/grid.h"

/* The rows of a grid from `first` up to `end`, which hold one table and the text around it, and
 * what is known of its columns. Zeros say nothing. */
typedef struct {
    CbwGrid *grid;
    size_t first, end;
    size_t body;            /* the first row after the header */
    CbwRow caption, header; /* the header has the roles of its columns */
    bool numbered;          /* the first cell is an index, though it may look like symbols */
    bool counted;           /* so does the end of each label, as in "port 0" and "port 1" */
    bool remarked;          /* every word has a remark after it, so none is a sentence for that */
    size_t group;           /* if not 0, the only group of symbols that is the word, from 1 */
    size_t pad_to;
} CbwRegion;

#define EACH_BODY_ROW(row, region) EACH_ROW_IN (row, (region)->grid, (region)->body, (region)->end)

typedef struct {
    CbwRow row;
    CbwRowCount count;
    const CbwCell *word, *last_label; /* its first symbols; its last label or index */
    const CbwCell *stray;             /* the first without a role */
    size_t width, groups, labels;     /* symbols; cells of them; cells of the label */
    size_t leading;                   /* the filled cells before the word */
    bool by_header, feedback;
    bool prose;   /* a sentence that happens to hold symbols */
    bool is_word; /* it looks like a word with its label, and not like prose or other numbers */
} CbwLayout;

/* Sets the roles: by the header where the row fits it, and else the word is the first run of
 * symbols, with the label before it or after it. */
CbwLayout cbw_layout_assign(CbwRow row, const CbwRegion *region);
