#include "reports/results.h"

enum { MOST_IN_HEADLINE = 3 };

static json_t *cell_of(const CbwResultRow *row) {
    return json_pack("{so so so ss}", row->quantity == CBW_ROW_RATE ? "rate" : "db",
                     cbw_json_number(row->value), "low", cbw_json_number(row->low), "high",
                     cbw_json_number(row->high), "ended", row->ending);
}

static const char *goal_of(CbwPool *pool, const CbwResultRow *row) {
    return row->quantity == CBW_ROW_RATE || isnan(row->at)
               ? row->metric
               : cbw_pool_printf(pool, "%g %% %s", 100 * row->at, row->metric);
}

static const char *figure_of(CbwPool *pool, const CbwResultRow *row) {
    g_autoptr(json_t) cell = cell_of(row);
    g_autofree char *value = cbw_value_text(cell, CBW_AS_DECIBELS);
    return row->quantity == CBW_ROW_RATE
               ? cbw_pool_printf(pool, "%s at %g dB", value, row->at)
               : cbw_pool_printf(pool, isnan(row->value) ? "%s %s" : "%s %s dB",
                                 row->quantity == CBW_ROW_SNR ? row->book : row->metric, value);
}

const char *cbw_run_headline(CbwPool *pool, const CbwStoredRun *run) {
    const CbwResultRow *first = (const CbwResultRow *)run->rows->data;
    /* A book that gains wherever it was measured fell short on a count without a figure. */
    const bool partly = !g_strcmp0(first->ending, "not ahead") && first->low > 0;
    if (first->quantity == CBW_ROW_OBJECTIVE && !g_strcmp0(first->unit, "dB") &&
        !isnan(first->value))
        return cbw_pool_printf(pool, partly ? "%s; where measured, %s" : "%s: %s", run->summary,
                               figure_of(pool, first));
    if (first->quantity < CBW_ROW_SNR)
        return run->summary;
    g_autoptr(GPtrArray) figures = g_ptr_array_new_null_terminated(1, NULL, true);
    for (const CbwResultRow *row = first; row->ending; row++)
        if (row->quantity == first->quantity && g_str_equal(row->metric, first->metric) &&
            g_str_equal(row->scenario, first->scenario))
            g_ptr_array_add(figures, (void *)figure_of(pool, row));
    if (figures->len > MOST_IN_HEADLINE)
        g_ptr_array_remove_range(figures, 1, figures->len - MOST_IN_HEADLINE)->pdata[1] =
            (void *)"…";
    g_autofree char *list = g_strjoinv(", ", (char **)figures->pdata);
    return first->quantity == CBW_ROW_RATE
               ? cbw_pool_printf(pool, "%s: %s of %s", list, first->metric, first->book)
               : cbw_pool_printf(pool, "%s: %s for %s", list, first->unit, goal_of(pool, first));
}

const CbwBlock *cbw_section_rows(const CbwDocument *document, const GArray *rows,
                                 CbwQuantity quantity, bool several) {
    static const char *const captions[] = {[CBW_ROW_SNR] = "SNR needed, in dB (lower is better)",
                                           [CBW_ROW_GAIN] =
                                               "Gain, in dB (above 0, the book is ahead)",
                                           [CBW_ROW_RATE] = "Error rates"};
    static const CbwColumn labels[][4] = {
        [CBW_ROW_SNR] = {{"run", "run", CBW_AS_NUMBER}, {"book", "book"}, {"unit", "as"}},
        [CBW_ROW_GAIN] = {{"run", "run", CBW_AS_NUMBER}, {"book", "book"}, {"rival", "over"}},
        [CBW_ROW_RATE] = {{"run", "run", CBW_AS_NUMBER}, {"book", "book"}, {"at", "at"}}};
    CbwPool *pool = document->pool;
    CbwBlock *table = NULL;
    g_autoptr(json_t) lines = json_object(), notes = json_object();
    for (const CbwResultRow *row = (const CbwResultRow *)rows->data; row->ending; row++) {
        if (row->quantity != quantity)
            continue;
        if (!table)
            table =
                cbw_document_table(document, NULL, labels[quantity] + !several,
                                   several ? "%s" : "%s: %s", captions[quantity], row->scenario);
        const char *goal = goal_of(pool, row),
                   *key = cbw_pool_own(pool, g_strdelimit(g_strdup(goal), ".", ','), g_free);
        g_autofree char *at = g_strdup_printf(quantity == CBW_ROW_RATE ? "%s %g dB" : "%s",
                                              row->unit, row->at),
                        *label = g_strdup_printf("%lld\n%s\n%s\n%s\n%s", (long long)row->run,
                                                 row->scenario, row->book,
                                                 row->rival ? row->rival : "", at);
        if (several && !json_object_get(notes, row->scenario)) {
            cbw_document_add(document, CBW_PARAGRAPH, "(%zu) %s.", json_object_size(notes) + 1,
                             row->scenario);
            json_object_set_new(notes, row->scenario,
                                json_sprintf("(%zu)", json_object_size(notes) + 1));
        }
        if (!json_object_get(lines, label))
            json_object_set(lines, label,
                            cbw_table_row(table, "{sI ss ss* ss ss sO*}", "run",
                                          (json_int_t)row->run, "book", row->book, "rival",
                                          row->rival, "unit", row->unit, "at", at, "scenario",
                                          json_object_get(notes, row->scenario)));
        cbw_table_column(table, key, goal, CBW_AS_DECIBELS);
        json_object_set_new(json_object_get(lines, label), key, cell_of(row));
    }
    if (table && several)
        cbw_table_column(table, "scenario", "assuming", CBW_AS_TEXT);
    return table;
}
