/* Feedback labels as people write them. */
#pragma once

#include "formats/cells/grid.h"

/* "A/N/D" for "ACK-NACK-DTX", "ack nack dtx" and the like; NULL for anything that is not feedback,
 * PRE or POST. The caller frees it. */
char *cbw_label_normalise(const char *text);

bool cbw_cell_is_feedback(const CbwCell *cell);

/* The most cells that a label in this row can have: one for each carrier, or for each ACK bit if
 * the row has that many states. */
size_t cbw_row_label_room(CbwRow row);
