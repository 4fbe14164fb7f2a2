/* A result as headings, paragraphs, tables and figures, which every writer renders.
 *
 * A document is a JSON object, so that a run can store it: "title", "blocks", and "data", which is
 * what --format json prints. A table's rows are objects, shared with the data. */
#pragma once

#include "formats/json.h"

#include <stdbool.h>
#include <stdint.h>

typedef json_t CbwDocument;

typedef enum { CBW_HEADING, CBW_PARAGRAPH, CBW_COMMAND, CBW_TABLE, CBW_FIGURE } CbwBlockKind;

/* How a plain number or string is shown. A cell may also hold an object with "low" and "high"
 * beside a "rate", or beside decibels. */
typedef enum {
    CBW_AS_TEXT,
    CBW_AS_BITS,
    CBW_AS_NUMBER,
    CBW_AS_RATE,
    CBW_AS_DECIBELS
} CbwCellFormat;

typedef struct {
    const char *key; /* in each row; "a.b" is b within a */
    const char *heading;
    CbwCellFormat format;
} CbwColumn;

CbwDocument *cbw_document_create(void);
void cbw_document_title(CbwDocument *document, const char *format, ...) G_GNUC_PRINTF(2, 3);
json_t *cbw_document_data(const CbwDocument *document);

/* Appends a block and returns it. For a table or figure the text is its caption. */
json_t *cbw_document_add(CbwDocument *document, CbwBlockKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

size_t cbw_document_size(const CbwDocument *document);
json_t *cbw_document_block(const CbwDocument *document, size_t index);
CbwBlockKind cbw_block_kind(const json_t *block);
const char *cbw_block_text(const json_t *block);

/* The text, with the number in front for a figure. The caller frees it. */
char *cbw_block_caption(const json_t *block, size_t figure_number);

/* Columns end with a NULL key. The table keeps a reference to `rows`, which may still grow. */
json_t *cbw_document_table(CbwDocument *document, const char *caption, const CbwColumn *columns,
                           json_t *rows);
void cbw_table_column(json_t *table, CbwColumn column);

/* Chooses the table that --format csv prints, by its rows. Unless told, that is the first. */
void cbw_document_feature(CbwDocument *document, const json_t *rows);

size_t cbw_table_width(const json_t *table);
size_t cbw_table_height(const json_t *table); /* with the heading row, which is row 0 */
CbwColumn cbw_table_column_at(const json_t *table, size_t column);
const json_t *cbw_table_value(const json_t *table, size_t row, size_t column);
bool cbw_table_is_numeric(const json_t *table, size_t column);

/* The cell for people to read. The caller frees it. */
char *cbw_table_cell(const json_t *table, size_t row, size_t column);
char *cbw_value_text(const json_t *value, CbwCellFormat format);

/* Each column's widest cell, in terminal columns. The caller frees the array. */
size_t *cbw_table_measure(const json_t *table);
