#include "base/text.h"
#include "formats/containers/containers.h"

enum { MOST_KEYS = 256 };

/* A list becomes one cell of symbols. */
static void append_value(GString *text, const json_t *value, bool nested) {
    g_autofree char *number =
        json_is_number(value) ? cbw_text_from_number(json_number_value(value)) : NULL;
    if (!json_is_array(value) || nested)
        g_string_append(text, number                            ? number
                              : json_is_string(value)           ? json_string_value(value)
                              : json_is_boolean(value)          ? (json_is_true(value) ? "1" : "0")
                              : nested || json_is_object(value) ? "(no value)"
                                                                : "");
    for (size_t i = 0; !nested && i < json_array_size(value); i++)
        append_value(g_string_append(text, i ? " " : ""), json_array_get(value, i), true);
}

static void add_value(CbwGrid *grid, const json_t *value, size_t entry) {
    g_autoptr(GString) text = g_string_new(NULL);
    append_value(text, value, false);
    cbw_grid_add(grid, text->str, entry);
}

static void add_list(CbwGrid *grid, const json_t *list, const json_t *labels) {
    g_autoptr(json_t) keys = json_object(); /* of all objects, in the order that they come in */
    for (size_t i = 0; i < json_array_size(list) && json_object_size(keys) < MOST_KEYS; i++)
        json_object_update_missing(keys, json_array_get(list, i));
    json_t *value = NULL;
    const char *key = NULL;
    const bool objects = json_object_size(keys),
               pairs = !labels && json_is_string(json_array_get(json_array_get(list, 0), 0));
    const bool labelled = labels || (!objects && !pairs);
    if (labelled)
        cbw_grid_add(grid, "label", 1);
    if (labelled && !objects)
        cbw_grid_add(grid, "bits", 1);
    json_object_foreach(keys, key, value) cbw_grid_add(grid, key, 1);
    cbw_grid_end_row(grid);
    for (size_t i = 0; i < json_array_size(list) && !cbw_source_is_full(grid->source); i++) {
        const json_t *entry = json_array_get(list, i);
        if (labelled)
            add_value(grid, json_array_get(labels, i), i + 1);
        json_object_foreach(keys, key, value) add_value(grid, json_object_get(entry, key), i + 1);
        for (size_t k = 0; pairs && k < json_array_size(entry); k++)
            add_value(grid, json_array_get(entry, k), i + 1);
        if (!objects && !(pairs && json_is_array(entry)))
            add_value(grid, entry, i + 1);
        const CbwRow all = cbw_grid_cells(grid);
        const size_t cells = cbw_grid_open_cells(grid);
        if (!cbw_row_count((CbwRow){all.cells + all.count - cells, cells}).filled)
            cbw_grid_add(grid, "(no value)", i + 1);
        cbw_grid_end_row(grid);
    }
    if (json_array_size(labels) > json_array_size(list))
        cbw_grid_say(grid, CBW_PROBLEM, &(CbwCell){.line = (uint32_t)json_array_size(list) + 1},
                     "this label has no word");
}

static void add_words(CbwSource *source, const char *name, json_t *words, const json_t *labels) {
    CbwGrid *grid = cbw_source_add_grid(source, CBW_GRID_RECORDS, "entry", name);
    g_autoptr(json_t) keys = json_array(), values = json_array();
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(words, key, value) {
        json_array_append_new(keys, json_string(key));
        json_array_append(values, value);
    }
    add_list(grid, json_is_array(words) ? words : values, json_is_array(words) ? labels : keys);
}

static bool is_table(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    return json_is_array(first) || json_is_object(first);
}

static void add_root(CbwSource *source, json_t *root) {
    static const char *const word_keys[] = {"words",   "codewords", "codebook",
                                            "entries", "matrix",    "bits"};
    const json_t *labels = json_object_get(root, "labels");
    const guint before = source->grids->len;
    json_t *named = NULL, *value = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(word_keys) && !named; i++)
        named = json_object_get(root, word_keys[i]);
    if (named)
        add_words(source, "", named, labels);
    const char *key = NULL;
    json_object_foreach(root, key, value) {
        if (!named && is_table(value) && !cbw_source_is_full(source))
            add_words(source, key, value, labels);
    }
    if (source->grids->len > before)
        json_object_update(source->properties, root);
    else
        add_words(source, "", root, NULL);
}

/* Jansson's tree is many times the size of its text, so the text is measured first. */
static size_t cost_of(const char *text) {
    size_t cost = 0;
    for (; *text; text++)
        cost += *text == '{' ? 8 : *text == '[' || *text == ':' ? 4 : *text == ',' || *text == '"';
    return cost;
}

/* JSON without a string is a plain literal, and so is C's or Python's list of strings. */
bool cbw_records_read(CbwSource *source, const char *text, size_t first_line) {
    const char opening = text[strspn(text, " \t\n")];
    if ((opening != '{' && opening != '[') || !strchr(text, '"'))
        return false;
    if (cost_of(text) > CBW_MAX_CELLS) {
        source->cells = CBW_MAX_CELLS + 1;
        return true;
    }
    json_error_t cause;
    g_autoptr(json_t) root = json_loads(text, JSON_REJECT_DUPLICATES, &cause);
    if (root)
        add_root(source, root);
    else if (cbw_pattern_matches("^\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:", text))
        cbw_source_fail(source, first_line + (size_t)MAX(cause.line, 1) - 1, "bad JSON: %s",
                        cause.text);
    else
        return false;
    return true;
}
