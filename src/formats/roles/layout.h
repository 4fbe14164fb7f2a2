/* The roles of the cells in one row. */
#pragma once

#include "formats/cells/grid.h"

/* What is known of a table's columns. Zeros say nothing. */
typedef struct {
    CbwRow header; /* with the roles of its columns */
    bool spaced;   /* as its grid is */
    bool numbered; /* the first cell is an index, though it may look like symbols */
    bool counted;  /* so does the end of each label, as in "port 0" and "port 1" */
    bool remarked; /* every word has a remark after it, so none is a sentence for that */
    size_t group;  /* if not 0, the only group of symbols that is the word, from 1 */
    size_t pad_to;
} CbwColumns;

typedef struct {
    const CbwCell *word, *last_label,
        *stray; /* its first symbols; its last label or index; the first without a role */
    size_t width, groups, labels, cells,
        columns;    /* symbols; cells of them; of the label; filled; all */
    size_t leading; /* the filled cells before the word */
    uint32_t line;
    bool by_header, aligned, feedback;
    bool prose; /* a sentence that happens to hold symbols */
} CbwLayout;

/* Sets the roles: by the header where the row fits it, and else the word is the first run of
 * symbols, with the label before it or after it. */
CbwLayout cbw_layout_assign(CbwRow row, const CbwColumns *columns);

/* Whether the row looks like a word with its label, and not like prose or other numbers. */
bool cbw_layout_is_word(CbwRow row, CbwLayout layout);
