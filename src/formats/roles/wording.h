/* What the words around a table mean: captions, page furniture, section headings, and the names of
 * matrices. */
#pragma once

#include "formats/cells/grid.h"

/* Whether the row opens with "Table" or the like; with a page's running header or footer, or a
 * title such as "Option 1"; with "Total" or the like. */
bool cbw_row_is_caption(CbwRow row);
bool cbw_row_is_furniture(CbwRow row);
bool cbw_row_is_summary(CbwRow row);

bool cbw_caption_continues(const char *caption);

/* What a section heading says of the feedback labels under it. Zeros say nothing. */
typedef struct {
    bool known;
    bool two_blocks; /* two states answer two transport blocks, not two carriers */
    uint8_t carrier; /* the only one that is answered, from 1; or 0 */
} CbwSection;

CbwSection cbw_section_of(const char *heading);

/* The kinds of matrix that a heading names, as a set of 1 << CbwMatrixKind. */
uint32_t cbw_heading_matrix_kinds(const char *heading);

/* Whether the text introduces a new matrix, as "H =" does. */
bool cbw_heading_opens_matrix(const char *heading);

/* The 14 of MATLAB's "Columns 14 through 16", or -1. */
int32_t cbw_heading_first_column(const char *heading);

/* label.c: feedback labels as people write them. "A/N/D" for "ACK-NACK-DTX", "ack nack dtx" and the
 * like; NULL for anything that is not feedback, PRE or POST. The caller frees it. */
char *cbw_label_normalise(const char *text);

bool cbw_cell_is_feedback(const CbwCell *cell);

/* The most cells that a label in this row can have: one for each carrier, or for each ACK bit if
 * the row has that many states. */
size_t cbw_row_label_room(CbwRow row);
