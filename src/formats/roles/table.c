#include "formats/roles/table.h"

enum { CELLS_PER_ROW = 11 }; /* its memory, in cells */

CbwTable *cbw_table_add(const CbwGrid *grid, const CbwCell *place, const char *caption) {
    CbwTable *table = cbw_pool_zeros(grid->source->pool, CbwTable, 1);
    *table = (CbwTable){grid, *place, g_string_chunk_insert(grid->source->texts, caption),
                        cbw_pool_array(grid->source->pool, sizeof(CbwTableRow)),
                        .matrix = grid->reading->matrix};
    cbw_findings_merge(&table->findings, &grid->findings);
    grid->source->cells += CBW_CELLS_PER_GRID;
    g_ptr_array_add(grid->source->tables, table);
    return table;
}

CbwTableRow *cbw_table_add_row(CbwTable *table, const CbwCell *place) {
    table->grid->source->cells += CELLS_PER_ROW;
    if (table->width > CBW_MAX_LENGTH) {
        cbw_table_say(table, CBW_PROBLEM, place,
                      "a row of %zu symbols or more is past the limit of %d", table->width,
                      CBW_MAX_LENGTH);
    } else if (table->rows->len == CBW_MAX_WORDS || cbw_source_is_full(table->grid->source)) {
        cbw_table_say(table, CBW_PROBLEM, place, "more words than the limit of %d", CBW_MAX_WORDS);
    } else {
        const CbwTableRow row = {*place, .index = -1, .prior = -1, .power = 1};
        g_array_append_val(table->rows, row);
        return cbw_table_row(table, table->rows->len - 1);
    }
    return NULL;
}

void cbw_table_label_row(CbwTable *table, CbwRow row, bool labelled) {
    CbwTableRow *added = cbw_table_row(table, table->rows->len - 1);
    const CbwCell *index = cbw_row_find_role(row, CBW_ROLE_INDEX),
                  *label = cbw_row_find_role(row, CBW_ROLE_LABEL);
    g_autofree char *text =
        cbw_row_role_text(row, index && !labelled ? CBW_ROLE_INDEX : CBW_ROLE_LABEL);
    added->label = *text ? g_string_chunk_insert(table->grid->source->texts, text) : NULL;
    added->index = index ? cbw_cell_integer(index) : -1;
    added->indent = label && !table->grid->spaced ? (uint16_t)(label - row.cells) : 0;
    const CbwTableRow *first = cbw_table_row(table, 0);
    if (!added->label != !first->label)
        cbw_table_say(table, CBW_PROBLEM, &(added->label ? first : added)->place,
                      "this word has no label, though others do");
}

bool cbw_table_holds_bits(const CbwTable *table) {
    EACH_WORD (row, table)
        for (size_t k = 0; k < table->width; k++)
            if (row->marks[k] > CBW_MARK_ONE)
                return false;
    return !table->amplitudes;
}
