#include "base/decibel.h"
#include "base/text.h"
#include "reports/sections.h"

enum { BOUND_SAMPLES = 48 };

const char *cbw_branches_description(size_t branches) {
    return !branches      ? "AWGN"
           : branches > 1 ? "Rayleigh fading with two antennas"
                          : "Rayleigh fading";
}

const char *cbw_link_description(CbwPool *pool, const CbwLink *settings) {
    const CbwLink complete = cbw_link_complete(*settings), *link = &complete;
    const CbwChannel *channel = &link->channel;
    GString *text = g_string_new(channel->model->title);
    if (channel->model->has_rice_factor)
        g_string_append_printf(text, " (K %.3g dB)", cbw_to_db(channel->rice_factor));
    if (channel->speed_kmh > 0)
        g_string_append_printf(text, " at %g km/h", channel->speed_kmh);
    else if (channel->model->fades && !channel->model->selective)
        g_string_append(text, ", one fade per word");
    if (channel->speed_kmh > 0 && link->receiver->scenario != CBW_SCENARIO_HSDPA)
        g_string_append(text, " on HSDPA's timing (which flatters NR's much shorter words)");
    if (channel->antennas > 1)
        g_string_append_printf(text, channel->antennas == 2 ? ", two antennas" : ", %zu antennas",
                               channel->antennas);
    if (link->estimator->title)
        g_string_append_printf(text, ", %s", link->estimator->title);
    if (channel->pilot > 0)
        g_string_append_printf(text, " at %+.3g dB", cbw_to_db(channel->pilot));
    if (channel->own_cell > 0)
        g_string_append_printf(text, ", own-cell power %+.3g dB", cbw_to_db(channel->own_cell));
    if (link->offset_db != 0)
        g_string_append_printf(text, ", sent at %+g dB", link->offset_db);
    g_string_append_printf(text, ", %s", link->rule->title);
    if (cbw_link_is_bitwise(link))
        g_string_append_printf(text, link->ratio > 0 ? " with ratio %.3g" : " with a tuned ratio",
                               link->ratio);
    g_string_append_printf(text, link->pfa < 1 ? ", Pfa %g" : ", no threshold", link->pfa);
    g_string_append(text, link->receiver->per_schedule ? ", mean over the schedules" : "");
    return cbw_pool_own(pool, g_string_free(text, false), g_free);
}

json_t *cbw_rate_json(const CbwPoint *point, CbwMetric metric) {
    const CbwEstimate estimate = cbw_point_estimate(point, metric);
    const CbwTally *tally = &point->tallies[metric];
    return json_pack(point->scale == 0 ? "{so so so sI sI}" : "{so so so}", "rate",
                     cbw_json_number(estimate.rate), "low", cbw_json_number(estimate.low), "high",
                     cbw_json_number(estimate.high), "errors", (json_int_t)tally->events, "trials",
                     (json_int_t)tally->trials);
}

json_t *cbw_required_snr_json(CbwRequiredSnr snr) {
    return json_pack("{so so so ss}", "db", cbw_json_number(snr.db), "low",
                     cbw_json_number(snr.low), "high", cbw_json_number(snr.high), "ended",
                     cbw_snr_ending_names[snr.ending]);
}

CbwRequiredSnr cbw_required_snr_of(const json_t *json) {
    const double db = cbw_json_get_number(json, "db", NAN);
    const int ending = cbw_text_find(cbw_json_get_text(json, "ended"), cbw_snr_ending_names);
    return (CbwRequiredSnr){db, cbw_json_get_number(json, "low", NAN),
                            cbw_json_get_number(json, "high", NAN),
                            !isnan(db)   ? CBW_SNR_MEASURED
                            : ending > 0 ? (CbwSnrEnding)ending
                                         : CBW_SNR_UNDECIDED};
}

char *cbw_required_snr_text(CbwRequiredSnr snr) {
    g_autoptr(json_t) json = cbw_required_snr_json(snr);
    return cbw_value_text(json, CBW_AS_DECIBELS);
}

CbwFigure *cbw_rate_figure(const CbwDocument *document, const char *metric, CbwSnrUnit unit,
                           const char *conditions) {
    const char *x = cbw_pool_printf(document->pool, "%s (dB)", cbw_snr_unit_titles[unit]),
               *y = cbw_pool_printf(document->pool, "%s rate", metric);
    return cbw_document_figure(document, (CbwFigure){CBW_CURVES, x, y}, "%s: %s", y, conditions);
}

void cbw_figure_add_counts(CbwFigure *figure, const CbwCurves *curves, CbwMetric metric,
                           size_t style) {
    cbw_figure_add_series(figure, curves->name, style, false);
    for (size_t i = 0; i < curves->counts->count; i++) {
        const CbwPoint *point = &curves->counts->points[i];
        const CbwEstimate at = cbw_point_estimate(point, metric);
        if (point->frames)
            cbw_figure_add_sample(
                figure, (CbwSample){point->esn0_db + curves->offset_db, at.rate, at.low, at.high});
    }
}

void cbw_figure_add_bound(CbwFigure *figure, const CbwCurves *curves, CbwMetric metric,
                          size_t style) {
    const CbwSimulation *range = &curves->sampling;
    g_autofree char *name = g_strconcat(curves->name, ", union bound", NULL);
    cbw_figure_add_series(figure, name, style, true);
    double first = INFINITY, last = -INFINITY;
    for (size_t i = 0; i < range->count; i++) {
        first = fmin(first, range->esn0_db[i]);
        last = fmax(last, range->esn0_db[i]);
    }
    /* Evenly spaced points are among the samples. */
    const size_t gaps = MAX(2, range->count) - 1,
                 samples = (BOUND_SAMPLES + gaps - 1) / gaps * gaps;
    for (size_t i = 0; i <= samples; i++) {
        const double esn0_db = first + (last - first) * (double)i / (double)samples;
        cbw_figure_add_point(figure, esn0_db + curves->offset_db,
                             cbw_curves_bound(curves, metric, esn0_db));
    }
}

static const char *snr_heading(const CbwDocument *document, const CbwCurves *curves) {
    return cbw_pool_printf(document->pool, "%s dB", cbw_snr_unit_titles[curves->unit]);
}

/* The caption may take the curves' name. */
static CbwBlock *table_of_points(const CbwDocument *document, const CbwCurves *curves,
                                 const char *caption) {
    cbw_document_put(document, "{ss}", "snr_unit", cbw_snr_unit_titles[curves->unit]);
    const CbwColumn snr = {curves->unit ? "snr_db" : "esn0_db", snr_heading(document, curves),
                           CBW_AS_DECIBELS};
    return cbw_document_table(document, "points", CBW_COLUMNS(snr), caption, curves->name);
}

static json_t *add_point(CbwBlock *table, const CbwCurves *curves, double esn0_db) {
    return cbw_table_row(table, "{sf sf}", "esn0_db", esn0_db, "snr_db",
                         round((esn0_db + curves->offset_db) * 1e9) / 1e9);
}

CbwBlock *cbw_section_counts(const CbwDocument *document, const CbwCurves *curves,
                             const char *const *names, uint32_t shown) {
    CbwBlock *table =
        table_of_points(document, curves, "Simulated rates of %s, with 95 %% intervals");
    for (size_t metric = 0; shown >> metric; metric++)
        if (shown >> metric & 1)
            cbw_table_column(table, names[metric], names[metric], CBW_AS_RATE);
    cbw_table_column(table, "frames", "frames", CBW_AS_NUMBER);
    cbw_table_column(table, "stopped_on", "stopped on", CBW_AS_TEXT);
    for (size_t i = 0; i < curves->counts->count; i++) {
        const CbwPoint *point = &curves->counts->points[i];
        json_t *row = add_point(table, curves, point->esn0_db);
        cbw_json_put(row, "{sI ss}", "frames", (json_int_t)point->frames, "stopped_on",
                     cbw_stop_names[point->stop]);
        for (CbwMetric metric = 0; metric < curves->counts->metrics; metric++)
            json_object_set_new(row, names[metric], cbw_rate_json(point, metric));
    }
    return table;
}

void cbw_report_bounds(CbwDocument *document, const CbwCurves *curves) {
    const char *conditions = cbw_link_description(document->pool, &curves->link);
    const size_t metrics = curves->spectrum->metrics;
    cbw_document_title(document, "%s: %s", curves->name, conditions);
    cbw_document_put(document, "{ss so}", "name", curves->name, "threshold",
                     cbw_json_number(curves->threshold));
    CbwBlock *table = table_of_points(document, curves, "Union bounds");
    for (size_t i = 0; i < curves->sampling.count; i++) {
        const double esn0_db = curves->sampling.esn0_db[i];
        add_point(table, curves, esn0_db);
        for (CbwMetric metric = 0; metric < metrics; metric++) {
            json_t *bound = cbw_json_number(cbw_curves_bound(curves, metric, esn0_db));
            cbw_table_put(table, cbw_metric_names[metric], cbw_metric_names[metric], CBW_AS_RATE,
                          json_pack("{so}", "rate", bound));
        }
    }
    const CbwColumn *columns =
        CBW_COLUMNS({"metric", "metric"}, {"target", "target", CBW_AS_NUMBER},
                    {"snr_db", snr_heading(document, curves), CBW_AS_DECIBELS});
    table = cbw_document_table(document, "needed", columns, "Where each bound meets its target");
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const double esn0_db = cbw_curves_bound_required(curves, metric);
        cbw_table_row(table, "{ss sf so so}", "metric", cbw_metric_names[metric], "target",
                      cbw_metric_target(metric), "esn0_db", cbw_json_number(esn0_db), "snr_db",
                      cbw_json_number(esn0_db + curves->offset_db));
        cbw_figure_add_bound(
            cbw_rate_figure(document, cbw_metric_names[metric], curves->unit, conditions), curves,
            metric, 0);
    }
}
