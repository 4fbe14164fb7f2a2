#include "formats/book/books.h"

enum { LISTED_TABLES = 20 };

/* A basis goes on under a repeated header if its numbers do not start again. */
static bool join_below(CbwTable *upper, const CbwTable *lower) {
    if (upper->matrix != CBW_MATRIX_BASIS || lower->matrix != CBW_MATRIX_BASIS ||
        upper->width != lower->width || upper->first_column != lower->first_column ||
        !upper->rows->len || !lower->rows->len ||
        cbw_table_row(lower, 0)->index <= cbw_table_row(upper, 0)->index)
        return false;
    g_array_append_vals(upper->rows, lower->rows->data, lower->rows->len);
    return true;
}

/* Further columns say so in their heading. The halves of a lone matrix have the same row numbers.
 */
static bool join_beside(CbwTable *left, const CbwTable *right) {
    const size_t end = left->first_column + left->width;
    const bool headed = right->first_column > 1 || (right->first_column && end == 1);
    const CbwReading *reading = left->grid->reading;
    const bool halves = left->grid->source->tables->len == 2 && !reading->table &&
                        reading->matrix != CBW_MATRIX_WORDS && reading->join != CBW_JOIN_NO &&
                        left->rows->len && cbw_table_row(left, 0)->label;
    if (left->reals || right->reals ||
        !(headed ? right->first_column == end || right->first_column == end + 1 : halves) ||
        left->rows->len != right->rows->len || left->width + right->width > CBW_MAX_LENGTH)
        return false;
    for (size_t i = 0; i < left->rows->len; i++)
        if (g_strcmp0(cbw_table_row(left, i)->label, cbw_table_row(right, i)->label) ||
            cbw_table_row(left, i)->index != cbw_table_row(right, i)->index)
            return false;
    for (size_t i = 0; i < left->rows->len; i++)
        memcpy(cbw_table_row(left, i)->marks + left->width, cbw_table_row(right, i)->marks,
               right->width);
    left->width += right->width;
    left->fragment = false;
    if (!headed)
        cbw_table_say(left, CBW_DOUBT, &right->place,
                      "read as the right half of the matrix above; --join no parts them");
    return true;
}

static void join_pieces(GPtrArray *tables, bool (*join)(CbwTable *, const CbwTable *)) {
    for (guint i = 1; i < tables->len; i++)
        while (i < tables->len && join(tables->pdata[i - 1], tables->pdata[i])) {
            CbwTable *first = tables->pdata[i - 1], *second = g_ptr_array_remove_index(tables, i);
            cbw_findings_merge(&first->findings, &second->findings);
        }
}

static size_t rank_of(const CbwTable *table) {
    return table->fragment && !table->first_column ? 2 + !table->rows->len : table->grid->aside;
}

/* Keeps only the likeliest kind of table. Words in what is dropped are not dropped in silence. */
static void drop_fragments(GPtrArray *tables) {
    CbwTable *best = NULL;
    for (guint i = 0; i < tables->len; i++)
        best = !best || rank_of(tables->pdata[i]) < rank_of(best) ? tables->pdata[i] : best;
    for (guint i = tables->len; i--;) {
        const CbwTable *table = tables->pdata[i];
        if (table == best || (rank_of(table) == rank_of(best) && rank_of(best) < 3))
            continue;
        const bool alike = table->grid == best->grid && table->width == best->width;
        if (table->width > 2)
            cbw_grid_report(
                table->grid, &best->findings,
                alike && !best->grid->reading->table ? CBW_PROBLEM : CBW_DOUBT, &table->place,
                "these symbols stand apart from the table; --table 1 reads it without them");
        g_ptr_array_remove_index(tables, i);
    }
}

/* The tables of one text are in the order of their lines, and grids in that of the file. */
static int by_place(const void *a, const void *b) {
    const CbwTable *first = *(CbwTable *const *)a, *second = *(CbwTable *const *)b;
    if (first->grid->kind == CBW_GRID_SHEET && first->grid != second->grid)
        return 0;
    return (first->place.line > second->place.line) - (first->place.line < second->place.line);
}

static void list_tables(const CbwSource *source) {
    const GPtrArray *tables = source->tables;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(tables->len, LISTED_TABLES); i++) {
        const CbwTable *table = tables->pdata[i];
        const CbwExcerpt caption = cbw_row_excerpt((CbwRow){&(CbwCell){table->caption}, 1});
        g_string_append_printf(list, "\n  %u: line %u, %u rows of %zu symbols%s%s%s", i + 1,
                               table->place.line, table->rows->len, table->width,
                               cbw_is_refused(table) ? ", with an error" : "",
                               *caption.text ? ": " : "", caption.text);
    }
    if (tables->len)
        cbw_source_fail(source, 0, "it holds %u table%s; choose with --table N%s", tables->len,
                        tables->len > 1 ? "s" : "", list->str);
    else
        cbw_source_fail(
            source, 0,
            "it holds no symbols: expected rows such as 'A/N,0110', or a matrix of bits; "
            "for real symbols, say --as real");
}

CbwTable *cbw_choice_make(const CbwSource *source) {
    GPtrArray *tables = source->tables;
    const size_t wanted = source->reading.table;
    g_ptr_array_sort(tables, by_place);
    join_pieces(tables, join_beside);
    drop_fragments(tables);
    join_pieces(tables, join_below);
    join_pieces(tables, join_beside);
    if (wanted ? wanted > tables->len : tables->len != 1) {
        list_tables(source);
        return NULL;
    }
    CbwTable *table = tables->pdata[MAX(wanted, 1) - 1];
    const bool labelled =
        table->matrix == CBW_MATRIX_WORDS && table->rows->len && cbw_table_row(table, 0)->label;
    if (table->first_column > 1)
        cbw_table_say(table, labelled ? CBW_DOUBT : CBW_PROBLEM, &table->place,
                      "the columns before these are missing, or have other rows");
    return table;
}
