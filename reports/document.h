/* A result as headings, paragraphs, tables and figures, which every writer renders, and as the data
 * that scripts get as JSON. A table's rows are objects, shared with the data. */
#pragma once

#include "base/pool.h"
#include "formats/json.h"
#include "reports/figure.h"

typedef enum { CBW_HEADING, CBW_PARAGRAPH, CBW_COMMAND, CBW_TABLE, CBW_FIGURE } CbwBlockKind;

/* Where a block is shown. Advice is for the terminal, after all else. */
typedef enum { CBW_EVERYWHERE, CBW_ON_PAPER, CBW_AS_ADVICE, CBW_IN_CSV } CbwPlace;

/* How a plain number or string is shown. A cell may also hold an object with "low" and "high"
 * beside a "rate", or beside decibels. */
typedef enum {
    CBW_AS_TEXT,
    CBW_AS_BITS,
    CBW_AS_QUOTED_BITS, /* a few words, which make no codebook */
    CBW_AS_NUMBER,
    CBW_AS_RATE,
    CBW_AS_DECIBELS
} CbwCellFormat;

typedef struct {
    const char *key; /* in each row; "a.b" is b within a */
    const char *heading;
    CbwCellFormat format;
} CbwColumn;
#define CBW_COLUMNS(...) ((const CbwColumn[]){__VA_ARGS__, {0}})

typedef struct {
    CbwBlockKind kind;
    const char *text;    /* of a table or figure, its caption */
    const char *printed; /* the text, with any number in front */
    size_t number;       /* of a figure, from 1; in an edition for paper, of a table too */
    GArray *columns;     /* CbwColumn */
    json_t *rows;
    bool featured; /* it is the table that CSV holds; unless one is, that is the first */
    bool annex;    /* it is the heading of one */
    bool new_page; /* in an edition for paper, it begins one */
    CbwPlace place;
    CbwFigure figure;
} CbwBlock;

/* The pool owns a document and all of its parts. */
typedef struct {
    CbwPool *pool;
    const char *title;
    GPtrArray *blocks;
    json_t *data;
    const char *author;    /* or "" */
    const char *byline[3]; /* of an edition for paper: its source and date, and NULL */
    CbwPlace place;        /* of the blocks to be added */
} CbwDocument;

CbwDocument *cbw_document_create(CbwPool *pool);
void cbw_document_title(CbwDocument *document, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds keys to the data, from the arguments of json_pack. */
#define cbw_document_put(document, ...) cbw_json_put((document)->data, __VA_ARGS__)

/* The same document, with a new object at the end of the array `key` as its data. */
CbwDocument *cbw_document_within(const CbwDocument *document, const char *key);

/* These append a block. The titles of a figure's axes must outlive it. */
CbwBlock *cbw_document_add(const CbwDocument *document, CbwBlockKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
CbwFigure *cbw_document_figure(const CbwDocument *document, CbwFigure empty, const char *format,
                               ...) G_GNUC_PRINTF(3, 4);

/* Any `columns` are its first, but for those with a NULL key. The rows are also `key` in the data,
 * unless that is NULL. */
CbwBlock *cbw_document_table(const CbwDocument *document, const char *key, const CbwColumn *columns,
                             const char *format, ...) G_GNUC_PRINTF(4, 5);
void cbw_document_feature(const CbwDocument *document, CbwBlock *table);

/* NULL past the last block, or the last figure. */
const CbwBlock *cbw_document_block(const CbwDocument *document, size_t index);
const CbwBlock *cbw_document_figure_at(const CbwDocument *document, size_t index);

/* Adds a column, unless the table has it. Its texts must outlive the table. */
void cbw_table_column(CbwBlock *table, const char *key, const char *heading, CbwCellFormat format);

/* A row is made from the arguments of json_pack. Putting adds a cell to the last row, and its
 * column to the table. */
json_t *cbw_table_row(CbwBlock *table, const char *format, ...);
void cbw_table_put(CbwBlock *table, const char *key, const char *heading, CbwCellFormat format,
                   json_t *value);

size_t cbw_table_width(const CbwBlock *table);
size_t cbw_table_height(const CbwBlock *table); /* with the heading row, which is row 0 */
CbwColumn cbw_table_column_at(const CbwBlock *table, size_t column);
const json_t *cbw_table_value(const CbwBlock *table, size_t row, size_t column);
bool cbw_table_is_numeric(const CbwBlock *table, size_t column);
bool cbw_table_is_bits(const CbwBlock *table, size_t row, size_t column);

/* For people to read; an interval may be NAN. The caller frees them. */
char *cbw_table_cell(const CbwBlock *table, size_t row, size_t column);
char *cbw_value_text(const json_t *value, CbwCellFormat format);
char *cbw_rate_text(double rate, double low, double high);
char *cbw_decibel_text(double value, double low, double high);

/* To so many significant digits. */
double cbw_rounded(double value, int digits);

/* Each column's widest cell, in terminal columns. The caller frees the array. */
size_t *cbw_table_measure(const CbwBlock *table);
