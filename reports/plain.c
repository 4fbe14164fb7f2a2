/* The writers for terminals and scripts: text, JSON and CSV. */
#include "base/text.h"
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/text_plot.h"
#include "reports/writers.h"

enum { PLOT_WIDTH = 80, PLOT_HEIGHT = 20 };

static void append_wrapped(GString *out, const char *raw, size_t width) {
    g_auto(GStrv) lines = cbw_text_wrap(raw, width);
    for (size_t i = 0; lines[i]; i++)
        g_string_append_printf(out, "%s\n", lines[i]);
}

static void append_cell(GString *out, const CbwBlock *table, size_t row, size_t column,
                        size_t width, bool last) {
    g_autofree char *cell = cbw_table_cell(table, row, column);
    const int pad = (int)(width - cbw_text_width(cell));
    const bool right = cbw_table_is_numeric(table, column);
    g_string_append_printf(out, "%*s%s%*s%s", (column ? 2 : 0) + (right ? pad : 0), "", cell,
                           right || last ? 0 : pad, "", last ? "\n" : "");
}

/* Columns of numbers that do not fit go on below, beside the first column again. */
GString *cbw_write_table(const CbwBlock *table, size_t width) {
    GString *out = g_string_new(NULL);
    g_autofree size_t *widths = cbw_table_measure(table);
    const size_t columns = cbw_table_width(table);
    for (size_t first = 1, end = 1; first == 1 || first < columns; first = MAX(end, 2)) {
        for (size_t used = widths[0];
             end < columns &&
             (end == first || !cbw_table_is_numeric(table, end) || used + 2 + widths[end] < width);
             end++)
            used += 2 + widths[end];
        g_string_append(out, first > 1 ? "\n" : "");
        for (size_t row = 0; row < cbw_table_height(table); row++)
            for (size_t column = 0; column < end; column = MAX(column + 1, first))
                append_cell(out, table, row, column, widths[column], column + 1 == end);
    }
    return out;
}

static GString *write_text(const CbwDocument *edition, size_t width) {
    GString *out = g_string_new(NULL);
    append_wrapped(out, edition->title, width);
    CbwBlockKind previous = CBW_PARAGRAPH;
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const CbwBlockKind kind = block->kind;
        if (out->len && previous != CBW_HEADING &&
            (previous >= CBW_TABLE || kind >= CBW_TABLE || kind == CBW_HEADING ||
             (block->place == CBW_AS_ADVICE && kind == CBW_PARAGRAPH)))
            g_string_append_c(out, '\n');
        g_string_append(out, kind == CBW_HEADING ? "== " : kind == CBW_COMMAND ? "  " : "");
        append_wrapped(out, block->text, kind == CBW_COMMAND ? SIZE_MAX : width);
        g_autoptr(GString) table = kind == CBW_TABLE ? cbw_write_table(block, width) : NULL;
        if (table)
            g_string_append(out, table->str);
        else if (kind == CBW_FIGURE)
            cbw_text_plot_append(out, &block->figure, MIN(width, PLOT_WIDTH) - 1, PLOT_HEIGHT);
        previous = kind;
    }
    return out;
}

static void append_csv_value(GString *out, const json_t *value, CbwCellFormat format) {
    if (json_is_real(value)) {
        g_string_append_printf(out, "%.12g", json_real_value(value));
    } else if (value && !json_is_null(value)) {
        g_autofree char *text = cbw_value_text(value, format);
        if (json_is_integer(value) || format == CBW_AS_BITS)
            g_string_append(out, text);
        else
            cbw_escape_csv(out, text);
    }
}

/* Where there is no table, the data's plain values make one row. */
static const CbwBlock *featured_table(CbwPool *pool, const CbwDocument *document) {
    const CbwBlock *found = NULL, *block = NULL;
    for (size_t i = 0; (block = cbw_document_block(document, i)); i++)
        if (block->kind == CBW_TABLE && (!found || block->featured))
            found = block;
    if (found)
        return found;
    CbwBlock *table = cbw_document_table(cbw_document_create(pool), NULL, NULL, "Values");
    json_array_append(table->rows, document->data);
    const char *key = NULL;
    const json_t *value = NULL;
    json_object_foreach(document->data, key, value) {
        if (!json_is_object(value) && !json_is_array(value))
            cbw_table_column(table, key, key, CBW_AS_TEXT);
    }
    return table;
}

static bool has_intervals(const CbwBlock *table, size_t column) {
    for (size_t row = 1; row < cbw_table_height(table); row++)
        if (json_object_get(cbw_table_value(table, row, column), "high"))
            return true;
    return false;
}

/* A value with an interval takes three columns: NAME, NAME_low and NAME_high. */
static GString *write_csv(const CbwBlock *table) {
    static const char *const ends[] = {"low", "high"};
    g_autofree bool *intervals = g_new0(bool, cbw_table_width(table) + 1);
    GString *out = g_string_new(NULL);
    for (size_t column = 0; column < cbw_table_width(table); column++) {
        const CbwColumn declared = cbw_table_column_at(table, column);
        const bool positional =
            g_ascii_isdigit(declared.key[strcspn(declared.key, ".") + !!strchr(declared.key, '.')]);
        g_autofree char *name = positional ? g_strdup(declared.heading)
                                           : g_strdelimit(g_strdup(declared.key), ".", '_');
        cbw_escape_csv(g_string_append(out, column ? "," : ""), name);
        intervals[column] = has_intervals(table, column);
        if (intervals[column])
            g_string_append_printf(out, ",%s_low,%s_high", name, name);
    }
    for (size_t row = 1; row < cbw_table_height(table); row++)
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            const CbwCellFormat format = cbw_table_column_at(table, column).format;
            const json_t *value = cbw_table_value(table, row, column);
            const char *estimate = json_object_get(value, "rate") ? "rate" : "db";
            append_csv_value(g_string_append_c(out, column ? ',' : '\n'),
                             json_is_object(value) ? json_object_get(value, estimate) : value,
                             format);
            for (size_t end = 0; intervals[column] && end < G_N_ELEMENTS(ends); end++)
                append_csv_value(g_string_append_c(out, ','), json_object_get(value, ends[end]),
                                 format);
        }
    return g_string_append_c(out, '\n');
}

GString *cbw_write_plain(const CbwDocument *document, CbwPlainForm form, size_t width) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    if (form == CBW_FORM_TEXT)
        return write_text(cbw_edition_create(pool, document, CBW_FOR_TERMINAL), width);
    if (form == CBW_FORM_CSV)
        return write_csv(featured_table(pool, document));
    g_autofree char *json = json_dumps(document->data, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    return g_string_append_c(g_string_new(json), '\n');
}

GString *cbw_write_page(const CbwDocument *page, CbwPlainForm form, bool first, bool last) {
    GString *out =
        form == CBW_FORM_TEXT ? write_text(page, SIZE_MAX) : cbw_write_plain(page, form, SIZE_MAX);
    if (form == CBW_FORM_JSON && !last)
        g_string_append(g_string_truncate(out, out->len - strlen("\n  ]\n}\n")), ",\n");
    const char *rows = strchr(out->str, form == CBW_FORM_JSON ? '[' : '\n');
    rows = strchr(rows + (form == CBW_FORM_TEXT), '\n') + 1; /* text has a caption too */
    return first ? out : g_string_erase(out, 0, rows - out->str);
}
