/* A table whose cells have been given their roles. */
#pragma once

#include "formats/cells/cells.h"

/* What a section heading says of the feedback labels under it. Zeros say nothing. */
typedef struct {
    bool known;
    bool two_blocks; /* two states answer two transport blocks, not two carriers */
    uint8_t carrier; /* the only one that is answered, from 1; or 0 */
} CbwSection;

typedef struct {
    CbwCell place;
    const char *label; /* NULL if the row has none; the source owns it */
    const char *name;  /* the label that the book gives it */
    int32_t index;     /* the row's own number, or -1 */
    double prior;      /* negative if not given */
    double power;
    CbwSection section;
    uint16_t indent;               /* the cells before its label */
    uint8_t marks[CBW_MAX_LENGTH]; /* CbwMark */
} CbwTableRow;

typedef struct {
    const CbwGrid *grid;
    CbwCell place;
    const char *caption; /* the source owns it */
    GArray *rows;        /* CbwTableRow */
    GArray *reals;       /* double: the real symbols of all rows, in place of marks; or NULL */
    size_t width;
    size_t first_column; /* from 0; above that, the table is the right part of another */
    CbwMatrixKind matrix;
    bool amplitudes; /* its header says "symbols": 0 is no energy, not a bit */
    bool fragment;   /* hardly a codebook, so it counts only where there is no other */
    CbwFindings findings;
} CbwTable;

/* Adds an empty table to the grid's source, with the findings of the grid. */
CbwTable *cbw_table_add(const CbwGrid *grid, const CbwCell *place, const char *caption);

/* NULL, with a problem, past the limits. The row lasts until the next is added. */
CbwTableRow *cbw_table_add_row(CbwTable *table, const CbwCell *place);

static inline CbwTableRow *cbw_table_row(const CbwTable *table, size_t index) {
    return &g_array_index(table->rows, CbwTableRow, index);
}

#define EACH_WORD(row, table)                                                                      \
    for (CbwTableRow * (row) = cbw_table_row(table, 0);                                            \
         (row) < cbw_table_row(table, (table)->rows->len); (row)++)

/* Labels the last row by the roles of its cells: with its index unless the table is `labelled`. */
void cbw_table_label_row(CbwTable *table, CbwRow row, bool labelled);

/* 0 and 1 alone are bits. Beside a signed value, 0 is silence. */
bool cbw_table_holds_bits(const CbwTable *table);

/* Takes a severity, a cell, a format and its arguments. */
#define cbw_table_say(table, ...) cbw_grid_report((table)->grid, &(table)->findings, __VA_ARGS__)
