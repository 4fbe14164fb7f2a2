#include "reports/sections.h"

const char *cbw_section_link(const CbwDocument *document, const CbwComparison *comparison) {
    const CbwLink link = cbw_comparison_link(comparison);
    return cbw_section_scenario(document, &comparison->scenario, &link);
}

void cbw_section_figures(const CbwDocument *document, const CbwComparison *comparison) {
    const CbwLink link = cbw_comparison_link(comparison);
    const char *conditions = cbw_link_description(document->pool, &link);
    for (size_t g = 0; g < comparison->goal_count; g++) {
        const CbwMetric metric = comparison->goals[g].metric;
        CbwFigure *figure = cbw_rate_figure(document, cbw_metric_names[metric],
                                            comparison->settings.unit, conditions);
        for (size_t i = 0; i < comparison->count; i++) {
            cbw_figure_add_counts(figure, &comparison->books[i].curves, metric, i);
            if (comparison->books[i].curves.spectrum)
                cbw_figure_add_bound(figure, &comparison->books[i].curves, metric, i);
        }
    }
}

/* Adds "confusion" to each of the points, and a table for it. */
static void add_confusion(const CbwDocument *document, const CbwComparedBook *book, json_t *points,
                          bool is_result) {
    const CbwDetector *detector = book->detector;
    const CbwCurve *curve = book->curves.counts;
    const size_t decisions = detector->candidates->size + 1;
    g_autofree CbwColumn *columns = g_new0(CbwColumn, decisions + 2);
    columns[0] = (CbwColumn){"sent", "sent", CBW_AS_TEXT};
    for (size_t read = 0; read < decisions; read++) {
        const char *label = cbw_detector_label(detector, read);
        columns[1 + read] =
            (CbwColumn){cbw_pool_printf(document->pool, "counts.%zu", read), label, CBW_AS_NUMBER};
        cbw_json_append(document->data, "decisions", json_string(label));
    }
    const uint64_t *cell = curve->confusion;
    for (size_t i = 0; i < curve->count; i++) {
        CbwBlock *table = cbw_document_table(document, NULL, columns,
                                             "Confusion matrix of %s at Es/N0 %g dB: frames by "
                                             "message sent (rows) and decision (columns)",
                                             book->curves.name, curve->points[i].esn0_db);
        json_object_set(json_array_get(points, i), "confusion", table->rows);
        for (size_t sent = 0; sent < detector->sender->size; sent++) {
            json_t *row =
                cbw_table_row(table, "{ss}", "sent", detector->sender->entries[sent].label);
            for (size_t read = 0; read < decisions; read++)
                cbw_json_append(row, "counts", cbw_json_size(*cell++));
        }
        if (is_result && curve->count == 1)
            cbw_document_feature(document, table);
    }
}

static void add_rates(const CbwDocument *document, const CbwComparison *comparison, size_t index) {
    const CbwComparedBook *book = &comparison->books[index];
    const CbwCurves *curves = &book->curves;
    cbw_document_put(document, "{ss so ss sf}", "name", curves->name, "threshold",
                     cbw_json_number(curves->threshold), "kernel", book->detector->kernel->name,
                     "seconds", curves->counts->seconds);
    if (curves->link.ratio > 0)
        cbw_document_put(document, "{sf}", "ratio", curves->link.ratio);
    const CbwBlock *table =
        cbw_section_counts(document, curves, cbw_metric_names, comparison->metrics);
    if (curves->counts->cells)
        add_confusion(document, book, table->rows, !comparison->measured);
}

void cbw_section_raw_counts(const CbwDocument *document, const CbwComparison *comparison) {
    for (size_t i = 0; i < comparison->count; i++)
        add_rates(cbw_document_within(document, "curves"), comparison, i);
}

void cbw_report_comparison(CbwDocument *document, const CbwComparison *comparison) {
    const CbwCurves *first = &comparison->books->curves;
    const char *conditions = cbw_section_link(document, comparison);
    if (!comparison->measured) {
        cbw_document_title(document,
                           isfinite(first->threshold) ? "%s: %s, threshold %.3f" : "%s: %s",
                           first->name, conditions, first->threshold);
        cbw_document_add(document, CBW_PARAGRAPH, "Traffic: %s.",
                         cbw_traffic_in_words(document->pool, &comparison->scenario, &first->link));
        cbw_section_figures(document, comparison);
        add_rates(document, comparison, 0);
        return;
    }
    cbw_document_title(document, "%s", conditions);
    if (first->counts)
        cbw_section_raw_counts(document, comparison);
    cbw_section_required(document, comparison, false);
}
