#include "reports/document.h"

#include "base/text.h"

CbwDocument *cbw_document_create(CbwPool *pool) {
    const CbwDocument empty = {pool, "", cbw_pool_own(pool, g_ptr_array_new(), g_ptr_array_unref),
                               cbw_pool_own(pool, json_object(), json_decref), ""};
    return cbw_pool_copy(pool, &empty, 1);
}

void cbw_document_title(CbwDocument *document, const char *format, ...) {
    CBW_FORMATTED(raw, format);
    document->title = cbw_pool_own(document->pool, cbw_text_printable(raw), g_free);
}

CbwDocument *cbw_document_within(const CbwDocument *document, const char *key) {
    CbwDocument *part = cbw_pool_copy(document->pool, document, 1);
    part->data = cbw_json_append(document->data, key, json_object());
    return part;
}

CbwBlock *cbw_document_add(const CbwDocument *document, CbwBlockKind kind, const char *format,
                           ...) {
    CBW_FORMATTED(raw, format);
    const char *text = cbw_pool_own(document->pool, cbw_text_printable(raw), g_free);
    CbwBlock *added =
        cbw_pool_copy(document->pool, (&(CbwBlock){kind, text, text, .place = document->place}), 1);
    g_ptr_array_add(document->blocks, added);
    return added;
}

CbwFigure *cbw_document_figure(const CbwDocument *document, CbwFigure empty, const char *format,
                               ...) {
    CBW_FORMATTED(caption, format);
    CbwBlock *block = cbw_document_add(document, CBW_FIGURE, "%s", caption);
    for (size_t i = 0; i < document->blocks->len; i++)
        block->number += cbw_document_block(document, i)->kind == CBW_FIGURE;
    block->printed = cbw_pool_printf(document->pool, "Figure %zu. %s", block->number, block->text);
    block->figure = empty;
    return cbw_pool_own(document->pool, &block->figure, cbw_figure_clear);
}

CbwBlock *cbw_document_table(const CbwDocument *document, const char *key, const CbwColumn *columns,
                             const char *format, ...) {
    CBW_FORMATTED(caption, format);
    CbwBlock *table = cbw_document_add(document, CBW_TABLE, "%s", caption);
    table->columns = cbw_pool_array(document->pool, sizeof(CbwColumn));
    table->rows = cbw_pool_own(document->pool, json_array(), json_decref);
    if (key)
        json_object_set(document->data, key, table->rows);
    for (; columns && columns->heading; columns++)
        if (columns->key)
            g_array_append_val(table->columns, *columns);
    return table;
}

void cbw_document_feature(const CbwDocument *document, CbwBlock *table) {
    for (guint i = 0; i < document->blocks->len; i++)
        ((CbwBlock *)document->blocks->pdata[i])->featured = document->blocks->pdata[i] == table;
}

const CbwBlock *cbw_document_block(const CbwDocument *document, size_t index) {
    return document && index < document->blocks->len ? document->blocks->pdata[index] : NULL;
}

const CbwBlock *cbw_document_figure_at(const CbwDocument *document, size_t index) {
    const CbwBlock *block = NULL;
    for (size_t i = 0; (block = cbw_document_block(document, i)); i++)
        if (block->kind == CBW_FIGURE && !index--)
            break;
    return block;
}

void cbw_table_column(CbwBlock *table, const char *key, const char *heading, CbwCellFormat format) {
    for (size_t column = 0; column < cbw_table_width(table); column++)
        if (g_str_equal(cbw_table_column_at(table, column).key, key))
            return;
    g_array_append_val(table->columns, ((CbwColumn){key, heading, format}));
}

json_t *cbw_table_row(CbwBlock *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *row = json_vpack_ex(NULL, 0, format, arguments);
    va_end(arguments);
    json_array_append_new(table->rows, row);
    return row;
}

void cbw_table_put(CbwBlock *table, const char *key, const char *heading, CbwCellFormat format,
                   json_t *value) {
    cbw_table_column(table, key, heading, format);
    json_object_set_new(json_array_get(table->rows, json_array_size(table->rows) - 1), key, value);
}

size_t cbw_table_width(const CbwBlock *table) {
    return table->columns ? table->columns->len : 0;
}

size_t cbw_table_height(const CbwBlock *table) {
    return json_array_size(table->rows) + 1;
}

CbwColumn cbw_table_column_at(const CbwBlock *table, size_t column) {
    return g_array_index(table->columns, CbwColumn, column);
}

const json_t *cbw_table_value(const CbwBlock *table, size_t row, size_t column) {
    const json_t *value = json_array_get(table->rows, row - 1);
    for (const char *key = cbw_table_column_at(table, column).key; *key; key += *key == '.') {
        const size_t length = strcspn(key, ".");
        value = json_is_array(value) ? json_array_get(value, g_ascii_strtoull(key, NULL, 10))
                                     : json_object_getn(value, key, length);
        key += length;
    }
    return value;
}

bool cbw_table_is_numeric(const CbwBlock *table, size_t column) {
    return cbw_table_column_at(table, column).format >= CBW_AS_NUMBER;
}

bool cbw_table_is_bits(const CbwBlock *table, size_t row, size_t column) {
    const CbwCellFormat format = cbw_table_column_at(table, column).format;
    return row && (format == CBW_AS_BITS || format == CBW_AS_QUOTED_BITS);
}

double cbw_rounded(double value, int digits) {
    const double scale = pow(10, digits - 1 - floor(log10(fabs(value))));
    return isfinite(scale) ? round(value * scale) / scale : value;
}

char *cbw_rate_text(double rate, double low, double high) {
    const double spread = (high - low) / (2 * rate);
    if (isnan(spread) && isnan(high))
        return g_strdup_printf("%.3e", rate);
    if (rate == 0)
        return high < 1 ? g_strdup_printf("< %.3e", high) : g_strdup("-");
    return spread < 0.25 ? g_strdup_printf("%.3e ±%.*f%%", rate,
                                           spread < 0.001 ? 2 : spread < 0.0995, 100 * spread)
                         : g_strdup_printf("%.1e (%.1e to %.1e)", rate, low, high);
}

char *cbw_decibel_text(double value, double low, double high) {
    const double shown = fabs(value) < 0.005 ? 0 : value;
    return isnan(value)        ? g_strdup("not reached")
           : isnan(high - low) ? g_strdup_printf("%.2f", shown)
                               : g_strdup_printf("%.2f ±%.2f", shown, fmax(0.01, (high - low) / 2));
}

char *cbw_value_text(const json_t *value, CbwCellFormat format) {
    if (json_is_string(value))
        return cbw_text_printable(json_string_value(value));
    if (json_is_boolean(value))
        return g_strdup(json_is_true(value) ? "yes" : "no");
    if (json_is_integer(value))
        return g_strdup_printf("%lld", json_integer_value(value));
    if (json_is_array(value)) {
        GString *list = g_string_new(NULL);
        for (size_t i = 0; i < json_array_size(value); i++) {
            g_autofree char *item = cbw_value_text(json_array_get(value, i), format);
            g_string_append(g_string_append(list, i ? ", " : ""), item);
        }
        return g_string_free(list, false);
    }
    if (!value || json_is_null(value))
        return g_strdup("-");
    const double low = cbw_json_get_number(value, "low", NAN),
                 high = cbw_json_get_number(value, "high", NAN);
    const double plain = json_is_real(value) ? json_real_value(value) : NAN;
    if (format == CBW_AS_RATE || json_object_get(value, "rate"))
        return plain == 0 ? g_strdup("0")
                          : cbw_rate_text(cbw_json_get_number(value, "rate", plain), low, high);
    if (json_is_null(json_object_get(value, "db")) && json_object_get(value, "ended"))
        return cbw_value_text(json_object_get(value, "ended"), format);
    if (format == CBW_AS_DECIBELS)
        return cbw_decibel_text(cbw_json_get_number(value, "db", plain), low, high);
    return g_strdup_printf("%.6g", plain);
}

char *cbw_table_cell(const CbwBlock *table, size_t row, size_t column) {
    const CbwColumn declared = cbw_table_column_at(table, column);
    return row ? cbw_value_text(cbw_table_value(table, row, column), declared.format)
               : cbw_text_printable(declared.heading);
}

size_t *cbw_table_measure(const CbwBlock *table) {
    size_t *widths = g_new0(size_t, cbw_table_width(table) + 1);
    for (size_t row = 0; row < cbw_table_height(table); row++)
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            const size_t width = cbw_text_width(cell);
            widths[column] = MAX(widths[column], width);
        }
    return widths;
}
