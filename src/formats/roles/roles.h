/* The third stage of reading: from grids to tables in which every cell has a role. */
#pragma once

#include "formats/roles/table.h"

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

/* layout.c: sets the roles of the cells in one row: by the header where the row fits it, and else
 * the word is the first run of symbols, with the label before it or after it. */
CbwLayout cbw_layout_assign(CbwRow row, const CbwRegion *region);

/* header.c: the rows that name or number columns. The role that a heading names, or none. */
CbwRole cbw_heading_role(const CbwCell *heading);

/* The name of one symbol, such as w3. Its letter is 0 for any other heading. */
typedef struct {
    char letter;
    int32_t number;
} CbwSymbolName;

CbwSymbolName cbw_heading_symbol_name(const CbwCell *heading);

/* Whether the cells are names such as w0 and w1, in either order. */
bool cbw_headings_are_successive(const CbwCell *heading, const CbwCell *other);

/* Appends the heading in lower case, with subscripts on the line and without punctuation. */
void cbw_heading_spell(const CbwCell *heading, GString *plain);

/* Whether the row's numbers count up or down by one, as over a table's symbols. */
bool cbw_row_counts(CbwRow row);

/* `aligned` says that it has the columns of the row below, so that less evidence will do. */
bool cbw_row_is_header(CbwRow row, bool aligned);

/* Gives each heading the role that it names. */
void cbw_header_name_roles(CbwRow header);

/* The numbers that a header gives to the symbols. */
typedef struct {
    size_t count;
    int32_t first;
    bool named; /* as w0, not as 0 */
    bool rising, falling, gapless;
} CbwPositions;

CbwPositions cbw_header_positions(CbwRow header);

/* wording.c: what the words around a table mean. Whether the row opens with "Table" or the like;
 * with a page's running header or footer, or a title such as "Option 1"; with "Total" or the like.
 */
bool cbw_row_is_caption(CbwRow row);
bool cbw_row_is_furniture(CbwRow row);
bool cbw_row_is_summary(CbwRow row);

bool cbw_caption_continues(const char *caption);

CbwSection cbw_section_of(const char *heading);

/* The kinds of matrix that a heading names, as a set of 1 << CbwMatrixKind. */
uint32_t cbw_heading_matrix_kinds(const char *heading);

/* Whether the text introduces a new matrix, as "H =" does. */
bool cbw_heading_opens_matrix(const char *heading);

/* The 14 of MATLAB's "Columns 14 through 16", or -1. */
int32_t cbw_heading_first_column(const char *heading);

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

/* label.c: feedback labels as people write them. "A/N/D" for "ACK-NACK-DTX", "ack nack dtx" and the
 * like; NULL for anything that is not feedback, PRE or POST. The caller frees it. */
char *cbw_label_normalise(const char *text);

bool cbw_cell_is_feedback(const CbwCell *cell);

/* The most cells that a label in this row can have: one for each carrier, or for each ACK bit if
 * the row has that many states. */
size_t cbw_row_label_room(CbwRow row);
