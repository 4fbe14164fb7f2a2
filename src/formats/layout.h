/* The recogniser's view of one row: a caption, a header, or a label and a word. */
#pragma once

#include "formats/grid.h"

bool cbw_row_is_caption(CbwRow filled);

typedef enum {
    CBW_COLUMN_OTHER,
    CBW_COLUMN_INDEX,
    CBW_COLUMN_LABEL,
    CBW_COLUMN_WORD,
    CBW_COLUMN_SYMBOLS,
    CBW_COLUMN_PRIOR
} CbwColumnRole;

CbwColumnRole cbw_heading_role(const CbwCell *heading);

/* Whether the row heads columns: it names a word's columns, or numbers them. */
bool cbw_row_is_header(CbwRow filled);

/* A row taken apart. The pieces point into a buffer that the next call reuses. */
typedef struct {
    CbwRow label, word;
    const CbwCell *prior;
    const CbwCell *stray; /* the first cell after the word, or the one that spoils it */
    size_t width, cells;  /* symbols in the word; filled cells in the row */
    bool by_header;
} CbwLayout;

/* By the header's roles (uint8_t per column) where the row fits them. Else the word is the first
 * run of symbols after any text, and after the first cell if that is `numbered`. */
CbwLayout cbw_row_layout(CbwRow row, const GByteArray *roles, bool numbered, GArray *buffer);
