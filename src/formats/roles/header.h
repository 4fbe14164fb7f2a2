/* Headers: the rows that name or number a table's columns. */
#pragma once

#include "formats/cells/grid.h"

/* The role that a heading names, or none. */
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
