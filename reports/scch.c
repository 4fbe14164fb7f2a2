#include "reports/results.h"
#include "reports/sections.h"

enum { LISTED_WEIGHTS = 8 };

static void add_curves(const CbwDocument *document, const CbwScchCurves *scch) {
    const CbwTrellis *code = &scch->settings.link.code;
    CbwCurves curves = {cbw_pool_printf(document->pool, "%zu bits", code->bits),
                        .counts = scch->counts};
    CbwBlock *table = cbw_section_counts(document, &curves, cbw_scch_metric_names,
                                         (1U << scch->counts->metrics) - 1);
    cbw_table_column(table, "bound", "bound on error", CBW_AS_RATE);
    CbwFigure *figure = cbw_rate_figure(document, "frame", CBW_ESN0, document->title);
    for (uint32_t metric = 0; metric < scch->metrics; metric++) {
        curves.name = cbw_scch_metric_names[metric];
        cbw_figure_add_counts(figure, &curves, metric, metric);
    }
    cbw_figure_add_series(figure, "error, union bound", CBW_SCCH_ERROR, true);
    for (size_t i = 0; i < scch->counts->count; i++) {
        const double esn0_db = scch->counts->points[i].esn0_db,
                     bound = cbw_code_bound(code, scch->spectrum, esn0_db);
        json_object_set_new(json_array_get(table->rows, i), "bound", cbw_json_number(bound));
        cbw_figure_add_point(figure, esn0_db, bound);
    }
}

static void add_spectrum(const CbwDocument *document, const CbwScchCurves *scch) {
    const CbwColumn *columns =
        CBW_COLUMNS({"distance", "distance", CBW_AS_NUMBER}, {"words", "words", CBW_AS_NUMBER});
    CbwBlock *table =
        cbw_document_table(document, NULL, columns, "The start of the distance spectrum");
    json_t *all = cbw_json_child(document->data, "spectrum", json_array());
    for (json_int_t weight = 0; weight <= (json_int_t)scch->settings.link.code.coded; weight++)
        if (scch->spectrum[weight] > 0)
            json_array_append_new(all, json_pack("{sI so}", "distance", weight, "words",
                                                 cbw_json_count(scch->spectrum[weight])));
    for (size_t i = 0; i < LISTED_WEIGHTS; i++)
        json_array_append(table->rows, json_array_get(all, i));
    json_object_set(document->data, "min_distance",
                    json_object_get(json_array_get(all, 0), "distance"));
}

static void add_required(const CbwDocument *document, const CbwScchCurves *scch) {
    CbwBlock *table =
        cbw_document_table(document, NULL, NULL, "Es/N0 needed, in dB, with 95 %% intervals");
    cbw_document_put(document, "{sO}", "needed", cbw_table_row(table, "{}"));
    cbw_table_put(table, "target", "rate", CBW_AS_NUMBER, json_real(scch->settings.goal.target));
    for (size_t metric = 0; metric < scch->metrics; metric++)
        cbw_table_put(table, cbw_scch_metric_names[metric], cbw_scch_metric_names[metric],
                      CBW_AS_DECIBELS, cbw_required_snr_json(scch->required[metric]));
}

void cbw_report_scch(CbwDocument *document, const CbwScchCurves *scch) {
    const CbwTrellis *code = &scch->settings.link.code;
    const double pfa = scch->settings.pfa;
    if (scch->pfa_error > 0)
        cbw_document_add(document, CBW_PARAGRAPH,
                         "In this --time, the threshold gives the Pfa only to within %.0f %%.",
                         100 * scch->pfa_error);
    cbw_document_title(document,
                       pfa < 1 ? "%zu bits at rate 1/%zu in %zu, AWGN, Pfa %g, threshold %.3f"
                               : "%zu bits at rate 1/%zu in %zu, AWGN",
                       code->bits, code->outputs, code->coded, pfa, scch->threshold);
    cbw_document_put(document, "{sI sI so sf so sf}", "bits", (json_int_t)code->bits, "coded_bits",
                     (json_int_t)code->coded, "rate", json_sprintf("1/%zu", code->outputs), "pfa",
                     pfa, "threshold", cbw_json_number(scch->threshold), "seconds",
                     scch->counts->seconds);
    add_curves(document, scch);
    add_spectrum(document, scch);
    if (scch->settings.goal.target > 0)
        add_required(document, scch);
}
