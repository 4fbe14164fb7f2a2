/* Cells with their places: what every container is turned into. */
#pragma once

#include "base/capacity.h"
#include "base/pool.h"
#include "formats/json.h"
#include "formats/reading.h"

#include <stdint.h>

/* All that a file is turned into counts as cells, against one limit. */
enum { CBW_MAX_CELLS = 12 * 1000 * 1000, CBW_CELLS_PER_GRID = 200, CBW_MAX_FINDINGS = 12 };

/* Stands in a cell's text for a picture, or for anything else that displays but has no text. */
#define CBW_PICTURE "\ufffc"

typedef enum {
    CBW_CELL_EMPTY,
    CBW_CELL_MERGED, /* covered by the cell on its left */
    CBW_CELL_COMMENT,
    CBW_CELL_TEXT, /* from here on, a cell is "filled" */
    CBW_CELL_NUMBER,
    CBW_CELL_SYMBOLS
} CbwCellKind;

/* What a cell is for. A heading has the role of its column. A remark is read by people only. */
typedef enum {
    CBW_ROLE_NONE,
    CBW_ROLE_INDEX,
    CBW_ROLE_LABEL,
    CBW_ROLE_SYMBOL,
    CBW_ROLE_PRIOR,
    CBW_ROLE_POWER,
    CBW_ROLE_REMARK,
    CBW_ROLE_ANY /* to ask for every cell */
} CbwRole;

typedef struct {
    const char *text; /* trimmed, with one space or line end for each run of them */
    uint32_t line;
    uint16_t column;   /* from 0 */
    uint8_t width;     /* its symbols, up to 255 */
    unsigned kind : 4; /* CbwCellKind */
    unsigned role : 4; /* CbwRole */
} CbwCell;

typedef struct {
    CbwCell *cells;
    size_t count;
    size_t index; /* in its grid, if it is a whole row of one */
} CbwRow;

/* A note tells what was passed over, a doubt what was assumed; a problem refuses the table. */
typedef enum { CBW_NOTE, CBW_DOUBT, CBW_PROBLEM, CBW_SEVERITIES } CbwSeverity;

/* The first few things to say about a file or a table, held back until the table is chosen. */
typedef struct {
    const char *lines[CBW_SEVERITIES][CBW_MAX_FINDINGS + 1];
    size_t count[CBW_SEVERITIES];
} CbwFindings;

/* All that is made of one file. Its pool owns the grids, the tables and their texts. */
typedef struct {
    CbwPool *pool;
    CbwReading reading;
    GError **error;     /* what refuses the whole file; not NULL */
    json_t *properties; /* what the file says of its book */
    GPtrArray *grids, *tables;
    GStringChunk *texts;
    size_t cells;
    CbwFindings findings; /* which hold whichever table is chosen */
} CbwSource;

typedef enum {
    CBW_GRID_TEXT,
    CBW_GRID_WORD_TABLE,
    CBW_GRID_SHEET,
    CBW_GRID_MATRIX, /* from here on, the container vouches for the rows */
    CBW_GRID_RECORDS
} CbwGridKind;

typedef struct {
    CbwSource *source;
    const CbwReading *reading; /* the source's */
    CbwGridKind kind;
    const char *name;    /* of the sheet, the Word table, or what `line` counts; NULL for lines */
    const char *caption; /* what introduces it */
    size_t lines_before; /* a Word table's */
    bool spaced;         /* a cell is a word of a line, and its column means nothing */
    bool aside;          /* a document's running text, which counts only if it has no table */
    GArray *cells;       /* CbwCell */
    GArray *row_ends;    /* uint32_t */
    CbwFindings findings;
} CbwGrid;

CbwSource *cbw_source_create(CbwPool *pool, const CbwReading *reading, GError **error);

/* Takes a line, or 0, a format and its arguments. */
#define cbw_source_fail(source, ...)                                                               \
    cbw_fail_at((source)->error, (source)->reading.origin, __VA_ARGS__)

/* Whether cells past the limit were dropped. */
static inline bool cbw_source_is_full(const CbwSource *source) {
    return source->cells > CBW_MAX_CELLS;
}

/* Copies the name, which may be NULL, and the caption. */
CbwGrid *cbw_source_add_grid(CbwSource *source, CbwGridKind kind, const char *name,
                             const char *caption);

/* Adds a cell of the kind that its text shows; or one that is not filled. */
void cbw_grid_add(CbwGrid *grid, const char *text, size_t line);
void cbw_grid_add_unfilled(CbwGrid *grid, CbwCellKind kind, const char *text, size_t line);
void cbw_grid_end_row(CbwGrid *grid);

/* The cells added since the last row ended. */
size_t cbw_grid_open_cells(const CbwGrid *grid);

/* Gives a cell another text, in the same place. */
void cbw_grid_rewrite(const CbwGrid *grid, CbwCell *cell, const char *text);

/* A row past the last is empty. */
CbwRow cbw_grid_row(const CbwGrid *grid, size_t index);

#define EACH_ROW_IN(row, grid, first, end)                                                         \
    for (CbwRow row = cbw_grid_row(grid, first); (row).index < (end);                              \
         (row) = cbw_grid_row(grid, (row).index + 1))
#define EACH_ROW(row, grid) EACH_ROW_IN (row, grid, 0, (grid)->row_ends->len)
#define EACH_CELL(cell, row)                                                                       \
    for (CbwCell * (cell) = (row).cells; (row).count && (cell) < (row).cells + (row).count;        \
         (cell)++)
#define EACH_FILLED(cell, row)                                                                     \
    EACH_CELL (cell, row)                                                                          \
        if (cbw_cell_is_filled(cell))

static inline CbwRow cbw_grid_cells(const CbwGrid *grid) {
    return (CbwRow){(CbwCell *)grid->cells->data, grid->cells->len};
}

/* The filled cells, whatever their rows. The caller unrefs the array. */
GPtrArray *cbw_grid_filled_cells(const CbwGrid *grid);

/* To rearrange a grid: take its rows out, copy cells and rows back, and free what was taken. */
CbwGrid cbw_grid_take_rows(CbwGrid *grid);
void cbw_grid_copy_row(CbwGrid *grid, CbwRow row);
void cbw_grid_free_rows(CbwGrid *taken);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwGrid, cbw_grid_free_rows)

/* Adds a finding that begins with the file's name and the cell's place. */
void cbw_grid_report(const CbwGrid *grid, CbwFindings *findings, CbwSeverity severity,
                     const CbwCell *cell, const char *format, ...) G_GNUC_PRINTF(5, 6);
#define cbw_grid_say(grid, ...) cbw_grid_report(grid, &(grid)->findings, __VA_ARGS__)

/* Whether a grid or a table has a problem. */
#define cbw_is_refused(judged) ((judged)->findings.count[CBW_PROBLEM] > 0)

void cbw_findings_merge(CbwFindings *findings, const CbwFindings *more);

static inline bool cbw_cell_is_filled(const CbwCell *cell) {
    return cell->kind >= CBW_CELL_TEXT;
}

/* The value of a cell of up to nine digits, perhaps with a point after them; else -1. */
int32_t cbw_cell_integer(const CbwCell *cell);

typedef struct {
    size_t filled, texts, numbers, width;
    CbwCell *first, *last; /* filled, or NULL */
} CbwRowCount;

CbwRowCount cbw_row_count(CbwRow row);

static inline CbwRow cbw_row_part(CbwRow row, size_t first, size_t end) {
    return (CbwRow){row.cells + first, end - first};
}

/* The first cell with the role, or NULL. */
const CbwCell *cbw_row_find_role(CbwRow row, CbwRole role);

/* The texts of the cells with a role, or of all, with spaces between. The caller frees them. */
char *cbw_row_role_text(CbwRow row, CbwRole role);
#define cbw_row_text(row) cbw_row_role_text(row, CBW_ROLE_ANY)

/* The same cut short for a message. */
enum { CBW_QUOTED_CHARACTERS = 60 };
typedef struct {
    char text[4 * CBW_QUOTED_CHARACTERS + 1];
} CbwExcerpt;

CbwExcerpt cbw_row_excerpt(CbwRow row);
