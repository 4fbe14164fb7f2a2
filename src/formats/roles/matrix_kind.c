#include "formats/roles/roles.h"

enum { HEADING_LINES = 3 };

/* The lines above the table, the nearest first. */
static GPtrArray *headings_of(const CbwRegion *region, size_t first_word) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = first_word; i-- > region->first && lines->len < HEADING_LINES;) {
        const CbwRow row = cbw_grid_row(region->grid, i);
        g_autofree char *text = cbw_row_text(row);
        if (*text && (row.cells != region->header.cells || row.count == 1))
            g_ptr_array_add(lines, g_steal_pointer(&text));
    }
    g_ptr_array_add(lines, cbw_row_text(region->caption));
    g_auto(GStrv) introduction = g_strsplit(region->grid->caption, "\n", -1);
    for (guint i = g_strv_length(introduction); i--;)
        g_ptr_array_add(lines, g_strdup(introduction[i]));
    return lines;
}

/* Algebra systems print a basis with a row per vector, and the standards with a row per code bit.
 */
static void follow_heading(CbwTable *table, const char *heading, uint32_t kinds) {
    const CbwMatrixKind named = (CbwMatrixKind)g_bit_nth_msf(kinds, -1);
    const bool tall = table->rows->len > table->width;
    if (kinds & 1U << CBW_MATRIX_WORDS) {
        if (named != CBW_MATRIX_WORDS)
            cbw_table_say(table, CBW_DOUBT, &table->place,
                          "the rows are read as words; say --as %s if they are a matrix",
                          cbw_matrix_names[named]);
    } else if (kinds >> CBW_MATRIX_GENERATOR == 3 || (named == CBW_MATRIX_GENERATOR && tall)) {
        cbw_table_say(
            table, CBW_PROBLEM, &table->place,
            "'%s' leaves open what the rows are; say --as words, basis, generator or parity",
            heading);
    } else {
        table->matrix = named == CBW_MATRIX_BASIS && !tall ? CBW_MATRIX_GENERATOR : named;
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "read as a %s matrix, as its heading says; --as overrules that",
                      cbw_matrix_names[table->matrix]);
    }
}

void cbw_matrix_kind_settle(const CbwRegion *region, size_t first_word, CbwTable *table) {
    const CbwReading *reading = region->grid->reading;
    g_autoptr(GPtrArray) lines = headings_of(region, first_word);
    const char *nearest = lines->pdata[0];
    table->first_column = (size_t)MAX(cbw_heading_first_column(nearest), 1) - 1;
    table->caption = *table->caption ? table->caption
                                     : g_string_chunk_insert(region->grid->source->texts, nearest);
    for (guint i = 0; i < lines->len; i++)
        if (cbw_pattern_matches("\\b(GF|FiniteField)\\((?!2\\))\\d|finite field .*size (?!2\\b)",
                                lines->pdata[i]) &&
            cbw_table_holds_bits(table))
            cbw_table_say(table, CBW_PROBLEM, &table->place,
                          "its heading names a larger field; codes over GF(3) and larger alphabets "
                          "are out of scope");
    if (reading->matrix_given || reading->matrix != CBW_MATRIX_WORDS || !table->rows->len ||
        (cbw_table_row(table, 0)->label && cbw_table_row(table, 0)->index < 0 &&
         !cbw_pattern_matches("^[a-z]_?\\d+$", cbw_table_row(table, 0)->label)))
        return;
    for (guint i = 0; i < lines->len; i++) {
        const uint32_t kinds = cbw_heading_matrix_kinds(lines->pdata[i]);
        if (kinds) {
            follow_heading(table, lines->pdata[i], kinds);
            return;
        }
    }
    for (guint i = 0; i < lines->len; i++)
        if (cbw_pattern_matches("(?-i)(^|\\W)[GH] *(:?=|\\[|$)", lines->pdata[i]))
            cbw_table_say(table, CBW_DOUBT, &table->place,
                          "the rows of G or H are read as words; say --as generator or --as parity "
                          "if they span or check them");
}
