/* Rows of cells: what every reader makes of its file, and what the table recogniser takes. */
#pragma once

#include "base/capacity.h"
#include "base/error.h"

#include <stdint.h>

enum { CBW_MAX_CELLS = 12 * 1000 * 1000 };

typedef enum { CBW_CELL_EMPTY, CBW_CELL_TEXT, CBW_CELL_NUMBER, CBW_CELL_SYMBOLS } CbwCellKind;

typedef struct {
    const char *text; /* trimmed; the grid owns it */
    uint32_t line;
    uint16_t width; /* its symbols */
    uint8_t kind;   /* CbwCellKind */
} CbwCell;

typedef struct {
    CbwCell *cells;
    size_t count;
} CbwRow;

typedef struct {
    GArray *cells;    /* CbwCell */
    GArray *row_ends; /* uint32_t */
    GStringChunk *texts;
    bool overflowed; /* cells past the limit were dropped */
} CbwGrid;

CbwGrid *cbw_grid_create(void);
void cbw_grid_destroy(CbwGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwGrid, cbw_grid_destroy)

void cbw_grid_add(CbwGrid *grid, const char *text, size_t line);
void cbw_grid_end_row(CbwGrid *grid);

/* A row of cells that belong to another grid, which must outlive this one. */
void cbw_grid_copy_row(CbwGrid *grid, CbwRow row);

CbwRow cbw_grid_row(const CbwGrid *grid, size_t index);

/* The row's cells that are not empty, copied into `buffer` (CbwCell). */
CbwRow cbw_row_filled(CbwRow row, GArray *buffer);

/* The cells' texts with spaces between. The caller frees it. */
char *cbw_row_text(CbwRow row);

/* Symbols as they were written: 1 is not +1, since only the first can be a bit. */
typedef enum { CBW_MARK_ZERO, CBW_MARK_ONE, CBW_MARK_PLUS, CBW_MARK_MINUS } CbwMark;

/* Appends the marks (uint8_t) of a cell of symbols. */
void cbw_cell_marks(const CbwCell *cell, GByteArray *marks);

/* Whether the cell is exactly this whole number. */
bool cbw_cell_is(const CbwCell *cell, size_t number);
