#include "reports/document.h"

#include "base/text.h"

/* Stored runs hold these names, so they never change. */
static const char *const kind_names[] = {"heading", "paragraph", "command",
                                         "table",   "figure",    NULL};
static const char *const format_names[] = {"text", "bits", "number", "rate", "decibels", NULL};

CbwDocument *cbw_document_create(void) {
    return json_pack("{ss s[] s{}}", "title", "", "blocks", "data");
}

G_GNUC_PRINTF(1, 0) static json_t *printable(const char *format, va_list arguments) {
    g_autofree char *raw = g_strdup_vprintf(format, arguments), *text = cbw_text_printable(raw);
    return json_string(text);
}

void cbw_document_title(CbwDocument *document, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_object_set_new(document, "title", printable(format, arguments));
    va_end(arguments);
}

json_t *cbw_document_data(const CbwDocument *document) {
    return json_object_get(document, "data");
}

json_t *cbw_document_add(CbwDocument *document, CbwBlockKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *block =
        json_pack("{ss so}", "kind", kind_names[kind], "text", printable(format, arguments));
    va_end(arguments);
    json_array_append_new(json_object_get(document, "blocks"), block);
    return block;
}

size_t cbw_document_size(const CbwDocument *document) {
    return json_array_size(json_object_get(document, "blocks"));
}

json_t *cbw_document_block(const CbwDocument *document, size_t index) {
    return json_array_get(json_object_get(document, "blocks"), index);
}

CbwBlockKind cbw_block_kind(const json_t *block) {
    const int kind = cbw_text_find(cbw_json_get_text(block, "kind"), kind_names);
    return kind < 0 ? CBW_PARAGRAPH : (CbwBlockKind)kind;
}

const char *cbw_block_text(const json_t *block) {
    return cbw_json_get_text(block, "text");
}

json_t *cbw_document_table(CbwDocument *document, const char *caption, const CbwColumn *columns,
                           json_t *rows) {
    json_t *table = cbw_document_add(document, CBW_TABLE, "%s", caption);
    json_object_set_new(table, "columns", json_array());
    json_object_set(table, "rows", rows);
    for (; columns->key; columns++)
        cbw_table_column(table, *columns);
    return table;
}

void cbw_table_column(json_t *table, CbwColumn column) {
    json_array_append_new(json_object_get(table, "columns"),
                          json_pack("{ss ss ss}", "key", column.key, "heading", column.heading,
                                    "format", format_names[column.format]));
}

void cbw_document_feature(CbwDocument *document, const json_t *rows) {
    for (size_t i = 0; i < cbw_document_size(document); i++)
        if (rows && json_object_get(cbw_document_block(document, i), "rows") == rows)
            json_object_set_new(document, "featured", json_integer((json_int_t)i));
}

size_t cbw_table_width(const json_t *table) {
    return json_array_size(json_object_get(table, "columns"));
}

size_t cbw_table_height(const json_t *table) {
    return json_array_size(json_object_get(table, "rows")) + 1;
}

CbwColumn cbw_table_column_at(const json_t *table, size_t column) {
    const json_t *stored = json_array_get(json_object_get(table, "columns"), column);
    const int format = cbw_text_find(cbw_json_get_text(stored, "format"), format_names);
    return (CbwColumn){cbw_json_get_text(stored, "key"), cbw_json_get_text(stored, "heading"),
                       (CbwCellFormat)MAX(0, format)};
}

const json_t *cbw_table_value(const json_t *table, size_t row, size_t column) {
    const json_t *value = json_array_get(json_object_get(table, "rows"), row - 1);
    for (const char *key = cbw_table_column_at(table, column).key; *key; key += *key == '.') {
        const size_t length = strcspn(key, ".");
        value = json_is_array(value) ? json_array_get(value, g_ascii_strtoull(key, NULL, 10))
                                     : json_object_getn(value, key, length);
        key += length;
    }
    return value;
}

bool cbw_table_is_numeric(const json_t *table, size_t column) {
    return cbw_table_column_at(table, column).format >= CBW_AS_NUMBER;
}

static char *rate_text(double rate, double low, double high) {
    const double spread = (high - low) / (2 * rate);
    if (isnan(spread) && isnan(high))
        return g_strdup_printf("%.3e", rate);
    if (rate == 0)
        return high < 1 ? g_strdup_printf("< %.3e", high) : g_strdup("-");
    return spread < 0.25 ? g_strdup_printf("%.3e ±%.*f%%", rate,
                                           spread < 0.001 ? 2 : spread < 0.0995, 100 * spread)
                         : g_strdup_printf("%.1e (%.1e to %.1e)", rate, low, high);
}

static char *decibel_text(double value, double low, double high) {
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
                          : rate_text(cbw_json_get_number(value, "rate", plain), low, high);
    if (format == CBW_AS_DECIBELS)
        return decibel_text(cbw_json_get_number(value, "db", plain), low, high);
    return g_strdup_printf("%.6g", plain);
}

char *cbw_table_cell(const json_t *table, size_t row, size_t column) {
    const CbwColumn declared = cbw_table_column_at(table, column);
    return row ? cbw_value_text(cbw_table_value(table, row, column), declared.format)
               : cbw_text_printable(declared.heading);
}

size_t *cbw_table_measure(const json_t *table) {
    size_t *widths = g_new0(size_t, cbw_table_width(table) + 1);
    for (size_t row = 0; row < cbw_table_height(table); row++)
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            const size_t width = cbw_text_width(cell);
            widths[column] = MAX(widths[column], width);
        }
    return widths;
}

char *cbw_block_caption(const json_t *block, size_t figure_number) {
    return cbw_block_kind(block) == CBW_FIGURE
               ? g_strdup_printf("Figure %zu. %s", figure_number, cbw_block_text(block))
               : g_strdup(cbw_block_text(block));
}
