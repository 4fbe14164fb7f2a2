#include "run/stored.h"

#include "base/text.h"
#include "formats/read.h"

static const char *const block_kinds[] = {"heading", "paragraph", "command",
                                          "table",   "figure",    NULL};
static const char *const cell_formats[] = {"text", "bits",     "quoted bits", "number",
                                           "rate", "decibels", NULL};
static const char *const places[] = {"everywhere", "paper", "advice", "csv", NULL};
static const char *const figure_kinds[] = {"curves",   "bars",  "trade-off",
                                           "heat map", "lines", NULL};

#define EACH(item, parent, key)                                                                    \
    for (size_t item##_at = 0; ((item) = json_array_get(json_object_get(parent, key), item##_at)); \
         item##_at++)

static uint32_t choice_of(const json_t *object, const char *key, const char *const *names) {
    const int position = cbw_text_find(cbw_json_get_text(object, key), names);
    return (uint32_t)MAX(0, position);
}

json_t *cbw_stored_from_request(const CbwRequest *request) {
    json_t *operands = json_array(), *options = json_object(), *origins = json_object();
    for (guint i = 0; i < request->operands->len; i++)
        json_array_append_new(operands, json_string(request->operands->pdata[i]));
    for (const CbwSetting *each = cbw_request_settings(request); each->option; each++) {
        const char *name = cbw_options[each->option].name;
        cbw_json_append(options, name, json_string(each->value));
        json_object_set_new(origins, name, json_string(each->origin));
    }
    return json_pack("{ss so so so ss}", "command", request->command, "operands", operands,
                     "options", options, "origins", origins, "directory", request->directory);
}

CbwRequest *cbw_stored_request(const CbwStoredRun *run) {
    const json_t *stored = json_object_get(run->row, "request"), *values = NULL, *value = NULL;
    json_t *options = json_object_get(stored, "options");
    CbwRequest *request = cbw_request_create(cbw_json_get_text(stored, "command"));
    request->directory =
        cbw_pool_printf(request->pool, "%s", cbw_json_get_text(stored, "directory"));
    EACH (value, stored, "operands")
        cbw_request_add_operand(request, cbw_json_text(value));
    const char *name = NULL;
    json_object_foreach(options, name, values) {
        const json_t *origin = json_object_get(json_object_get(stored, "origins"), name);
        EACH (value, options, name)
            if (cbw_option_named(name))
                cbw_request_put(request, (CbwSetting){cbw_option_named(name), cbw_json_text(value),
                                                      json_string_value(origin)});
    }
    return request;
}

char *cbw_stored_line(const CbwStoredRun *run) {
    g_autoptr(CbwRequest) request = cbw_stored_request(run);
    return cbw_request_line(request);
}

static void store_figure(json_t *stored, const CbwFigure *figure) {
    cbw_json_put(stored, "{ss ss ss sf}", "figure", figure_kinds[figure->kind], "x",
                 figure->x_title, "y", figure->y_title, "bar_spacing", figure->bar_spacing);
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        json_t *each = cbw_json_append(stored, "series",
                                       json_pack("{ss si sb}", "name", series.name, "style",
                                                 (int)series.style, "bound", series.bound));
        for (const CbwSample *at = series.samples; at < series.samples + series.count; at++)
            cbw_json_append(each, "samples",
                            json_pack("[ooo*o*]", cbw_json_number(at->x), cbw_json_number(at->y),
                                      json_real(at->low), json_real(at->high)));
    }
}

static void store_table(json_t *stored, const CbwBlock *table) {
    json_t *columns = cbw_json_child(stored, "columns", json_array());
    for (const CbwColumn *column = (const CbwColumn *)table->columns->data; column->key; column++)
        json_array_append_new(columns,
                              json_pack("{ss ss ss}", "key", column->key, "heading",
                                        column->heading, "format", cell_formats[column->format]));
    json_object_set(stored, "rows", table->rows);
}

json_t *cbw_stored_from_document(const CbwDocument *document) {
    json_t *blocks = json_array(),
           *whole = json_pack("{ss ss so sO}", "title", document->title, "author", document->author,
                              "blocks", blocks, "data", document->data);
    for (guint i = 0; i < document->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(document, i);
        json_t *stored =
            json_pack("{ss ss ss sb}", "kind", block_kinds[block->kind], "text", block->text,
                      "place", places[block->place], "annex", block->annex);
        json_array_append_new(blocks, stored);
        if (block->kind == CBW_FIGURE)
            store_figure(stored, &block->figure);
        if (block->kind == CBW_TABLE)
            store_table(stored, block);
        if (block->featured)
            json_object_set_new(whole, "featured", json_integer(i));
    }
    return whole;
}

static double number_at(const json_t *numbers, size_t index) {
    const json_t *number = json_array_get(numbers, index);
    return json_is_number(number) ? json_number_value(number) : NAN;
}

static void load_figure(const CbwDocument *document, const json_t *stored) {
    const CbwFigure axes = {choice_of(stored, "figure", figure_kinds),
                            cbw_json_get_text(stored, "x"), cbw_json_get_text(stored, "y"),
                            .bar_spacing = cbw_json_get_number(stored, "bar_spacing", 0)};
    CbwFigure *figure =
        cbw_document_figure(document, axes, "%s", cbw_json_get_text(stored, "text"));
    const json_t *series = NULL, *at = NULL;
    EACH (series, stored, "series") {
        cbw_figure_add_series(figure, cbw_json_get_text(series, "name"),
                              (size_t)cbw_json_get_number(series, "style", 0),
                              json_is_true(json_object_get(series, "bound")));
        EACH (at, series, "samples")
            cbw_figure_add_sample(figure, (CbwSample){number_at(at, 0), number_at(at, 1),
                                                      number_at(at, 2), number_at(at, 3)});
    }
}

static void load_table(const CbwDocument *document, const json_t *stored) {
    CbwBlock *table =
        cbw_document_table(document, NULL, NULL, "%s", cbw_json_get_text(stored, "text"));
    const json_t *column = NULL;
    EACH (column, stored, "columns")
        cbw_table_column(table, cbw_json_get_text(column, "key"),
                         cbw_json_get_text(column, "heading"),
                         choice_of(column, "format", cell_formats));
    json_array_extend(table->rows, json_object_get(stored, "rows"));
}

json_t *cbw_stored_data(const CbwStoredRun *run) {
    return json_object_get(json_object_get(run->row, "document"), "data");
}

bool cbw_stored_document(const CbwStoredRun *run, CbwDocument *document) {
    const json_t *whole = json_object_get(run->row, "document"), *block = NULL;
    document->title = cbw_json_get_text(whole, "title");
    document->author = cbw_json_get_text(whole, "author");
    json_object_update(document->data, cbw_stored_data(run));
    EACH (block, whole, "blocks") {
        const CbwBlockKind kind = choice_of(block, "kind", block_kinds);
        if (kind == CBW_FIGURE)
            load_figure(document, block);
        else if (kind == CBW_TABLE)
            load_table(document, block);
        else
            cbw_document_add(document, kind, "%s", cbw_json_get_text(block, "text"));
        CbwBlock *loaded = document->blocks->pdata[document->blocks->len - 1];
        loaded->featured = cbw_json_get_number(whole, "featured", -1) == (double)block_at;
        loaded->annex = json_is_true(json_object_get(block, "annex"));
        loaded->place = choice_of(block, "place", places);
    }
    return json_is_object(whole);
}

CbwBook *cbw_stored_candidate(const CbwStoredRun *run, size_t index, const char *name,
                              GError **error) {
    const json_t *candidates = json_object_get(cbw_stored_data(run), "candidates");
    const char *text = cbw_json_get_text(json_array_get(candidates, index), "codebook");
    if (!*text)
        cbw_fail(error, "%s: that run holds %zu books", name, json_array_size(candidates));
    CbwBook *book = *text ? cbw_format_read_text(text, name, error) : NULL;
    if (book)
        cbw_book_set_text(&book->name, name);
    return book;
}
