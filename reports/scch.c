#include "reports/scch.h"

#include "reports/rates.h"

enum { LISTED_WEIGHTS = 8 };

static void add_curves(const CbwDocument *document, const CbwScchCurves *scch) {
    const CbwTrellis *code = &scch->settings.link.code;
    CbwCurves curves = {cbw_pool_printf(document->pool, "%zu bits", code->bits),
                        .counts = scch->counts};
    CbwBlock *table = cbw_section_counts(document, &curves, cbw_scch_metric_names,
                                         (1U << scch->counts->metrics) - 1);
    cbw_table_column(table, (CbwColumn){"bound", "bound on error", CBW_AS_RATE});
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
    static const CbwColumn columns[] = {
        {"distance", "distance", CBW_AS_NUMBER}, {"words", "words", CBW_AS_NUMBER}, {0}};
    CbwBlock *table =
        cbw_document_table(document, NULL, "The start of the distance spectrum", columns);
    json_t *all = cbw_json_child(document->data, "spectrum", json_array());
    for (json_int_t weight = 0; weight <= (json_int_t)scch->settings.link.code.coded; weight++) {
        if (scch->spectrum[weight] <= 0)
            continue;
        json_t *row = json_pack("{sI so}", "distance", weight, "words",
                                cbw_json_count(scch->spectrum[weight]));
        if (!json_array_size(all))
            cbw_document_put(document, "{sI}", "min_distance", weight);
        json_array_append_new(all, row);
        if (json_array_size(all) <= LISTED_WEIGHTS)
            json_array_append(table->rows, row);
    }
}

static void add_required(const CbwDocument *document, const CbwScchCurves *scch) {
    CbwBlock *table = cbw_document_table(document, NULL, "Es/N0 needed, in dB, with 95 % intervals",
                                         (CbwColumn[]){{"target", "rate", CBW_AS_NUMBER}, {0}});
    json_t *row = cbw_table_row(table, "{sf}", "target", scch->settings.goal.target);
    cbw_document_put(document, "{sO}", "needed", row);
    for (size_t metric = 0; metric < scch->metrics; metric++) {
        const char *name = cbw_scch_metric_names[metric];
        json_object_set_new(row, name, cbw_required_snr_json(scch->required[metric]));
        cbw_table_column(table, (CbwColumn){name, name, CBW_AS_DECIBELS});
    }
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
