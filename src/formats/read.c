#include "formats/read.h"

#include "base/file.h"
#include "base/text.h"
#include "formats/office.h"
#include "formats/properties.h"
#include "formats/reflow.h"
#include "formats/table.h"
#include "formats/tokenize.h"

/* A list becomes one cell of symbols. */
static void append_json(GString *text, const json_t *value, bool nested) {
    g_autofree char *number =
        json_is_number(value) ? cbw_text_from_number(json_number_value(value)) : NULL;
    if (!json_is_array(value) || nested)
        g_string_append(text, number                  ? number
                              : json_is_string(value) ? json_string_value(value)
                                                      : "(no value)");
    for (size_t i = 0; !nested && i < json_array_size(value); i++)
        append_json(g_string_append(text, i ? " " : ""), json_array_get(value, i), true);
}

static void add_json_cell(CbwGrid *grid, const json_t *value, size_t line) {
    g_autoptr(GString) text = g_string_new(NULL);
    append_json(text, value, false);
    cbw_grid_add(grid, text->str, line);
}

/* Objects take their columns from the first one. Entries are numbered as lines. */
static void add_json_list(CbwGrid *grid, const json_t *list, const json_t *labels) {
    json_t *first = json_array_get(list, 0), *value = NULL;
    const char *key = NULL;
    const bool mixed = json_is_string(json_array_get(first, 0));
    json_object_foreach(first, key, value) cbw_grid_add(grid, key, 1);
    if (!json_is_object(first) && !mixed) {
        cbw_grid_add(grid, "label", 1);
        cbw_grid_add(grid, "bits", 1);
    }
    cbw_grid_end_row(grid);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i), *label = json_array_get(labels, i);
        json_object_foreach(first, key, value)
            add_json_cell(grid, json_object_get(entry, key), i + 1);
        for (size_t k = 0; mixed && k < json_array_size(entry); k++)
            add_json_cell(grid, json_array_get(entry, k), i + 1);
        if (!json_is_object(first) && !mixed) {
            if (label)
                add_json_cell(grid, label, i + 1);
            else
                cbw_grid_add(grid, "", i + 1);
            add_json_cell(grid, entry, i + 1);
        }
        cbw_grid_end_row(grid);
    }
}

static void add_json(CbwGrid *grid, json_t *root, json_t *properties) {
    static const char *const list_keys[] = {"words",   "codewords", "codebook",
                                            "entries", "matrix",    "bits"};
    json_t *words = root, *value = NULL;
    for (size_t i = 0; words == root && i < G_N_ELEMENTS(list_keys); i++)
        words = json_object_get(root, list_keys[i]) ? json_object_get(root, list_keys[i]) : root;
    if (words != root)
        json_object_update(properties, root);
    if (json_is_array(words)) {
        add_json_list(grid, words, json_object_get(root, "labels"));
        return;
    }
    cbw_tokenize("label,bits", 1, grid);
    const char *label = NULL;
    size_t line = 0;
    json_object_foreach(words, label, value) {
        cbw_grid_add(grid, label, ++line);
        add_json_cell(grid, value, line);
        cbw_grid_end_row(grid);
    }
}

/* Jansson's tree is many times the size of its text, so the text is measured first. */
static bool is_too_much_json(const char *text) {
    size_t cost = 0;
    for (; *text; text++)
        cost += *text == '{' ? 8 : *text == '[' || *text == ':' ? 4 : *text == ',' || *text == '"';
    return cost > CBW_MAX_CELLS;
}

static bool read_cells(const GString *bytes, CbwReading *reading, CbwGrid *grid, json_t *properties,
                       GError **error) {
    if (cbw_office_is_zip(bytes))
        return cbw_office_read(bytes, reading, grid, error);
    g_autofree char *text = cbw_reading_decode(reading, bytes, error);
    size_t line = 1;
    const char *rest = text ? cbw_properties_read(text, reading, properties, &line, error) : NULL;
    if (!rest)
        return false;
    const char opening = text[strspn(text, " \t\n")];
    if (opening == '{' || opening == '[') {
        grid->overflowed = is_too_much_json(text);
        json_error_t cause = {0};
        g_autoptr(json_t) root =
            grid->overflowed ? NULL : json_loads(text, JSON_REJECT_DUPLICATES, &cause);
        if (root)
            add_json(grid, root, properties);
        if (root || grid->overflowed)
            return true;
        if (strchr(text, '"'))
            return cbw_fail_at(error, reading->origin, (size_t)cause.line, "bad JSON: %s",
                               cause.text);
    }
    if (line > 1 || !cbw_tokenize_code(text, grid))
        cbw_tokenize(rest, line, grid);
    return true;
}

CbwBook *cbw_format_read(const GString *bytes, const CbwReading *reading, GError **error) {
    CbwReading informed = *reading;
    g_autoptr(json_t) properties = json_object();
    g_autoptr(CbwGrid) pasted = cbw_grid_create();
    if (!read_cells(bytes, &informed, pasted, properties, error))
        return NULL;
    if (pasted->overflowed) {
        cbw_fail_at(error, reading->origin, 0,
                    "more cells than a book within the limits of %d words and %d symbols has",
                    CBW_MAX_WORDS, CBW_MAX_LENGTH);
        return NULL;
    }
    g_autoptr(GPtrArray) tables = cbw_found_tables();
    const bool our_own = json_object_get(properties, CBW_FORMAT_KEY);
    if (!our_own)
        cbw_recognise_bases(pasted, &informed, tables);
    g_autoptr(CbwGrid) reflowed = our_own ? NULL : cbw_reflow(pasted);
    cbw_recognise_rows(reflowed ? reflowed : pasted, &informed, tables);

    g_autofree char *stem = cbw_file_stem(reading->origin);
    g_autoptr(CbwBook) book = cbw_book_create(stem, 0);
    return cbw_recognise_book(tables, &informed, book, error) &&
                   cbw_properties_apply(properties, book, reading->origin, error)
               ? g_steal_pointer(&book)
               : NULL;
}

CbwBook *cbw_format_read_text(const char *text, const char *origin, GError **error) {
    g_autoptr(GString) bytes = g_string_new(text);
    return cbw_format_read(bytes, &(CbwReading){.origin = origin}, error);
}
