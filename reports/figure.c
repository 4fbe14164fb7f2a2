#include "reports/figure.h"

#include "base/text.h"
#include "formats/escape.h"

static const char *const kind_names[] = {"curves", "bars", "trade-off", "heat map", "lines", NULL};

enum { MOST_DECADES = 16 };

json_t *cbw_figure_create(CbwFigureKind kind, const char *caption, const char *x_title,
                          const char *y_title) {
    g_autoptr(json_t) holder = cbw_document_create();
    json_t *figure = cbw_document_add(holder, CBW_FIGURE, "%s", caption);
    json_object_update_new(figure, json_pack("{ss ss ss s[]}", "figure", kind_names[kind], "x",
                                             x_title, "y", y_title, "series"));
    return json_incref(figure);
}

json_t *cbw_document_figure(CbwDocument *document, json_t *figure) {
    json_array_append_new(json_object_get(document, "blocks"), figure);
    return figure;
}

CbwFigureKind cbw_figure_kind(const json_t *figure) {
    const int kind = cbw_text_find(cbw_json_get_text(figure, "figure"), kind_names);
    return (CbwFigureKind)MAX(0, kind);
}

json_t *cbw_figure_series(json_t *figure, const char *name, size_t style, bool bound) {
    json_t *series =
        json_pack("{ss si sb s[]}", "name", name, "style", (int)style, "bound", bound, "samples");
    json_array_append_new(json_object_get(figure, "series"), series);
    return series;
}

void cbw_series_add(json_t *series, CbwSample sample) {
    json_t *numbers = json_pack("[oo]", cbw_json_number(sample.x), cbw_json_number(sample.y));
    if (isfinite(sample.high - sample.low)) {
        json_array_append_new(numbers, json_real(sample.low));
        json_array_append_new(numbers, json_real(sample.high));
    }
    json_array_append_new(json_object_get(series, "samples"), numbers);
}

size_t cbw_figure_size(const json_t *figure) {
    return json_array_size(json_object_get(figure, "series"));
}

CbwSeries cbw_figure_series_at(const json_t *figure, size_t index) {
    const json_t *series = json_array_get(json_object_get(figure, "series"), index);
    const json_t *samples = json_object_get(series, "samples");
    return (CbwSeries){cbw_json_get_text(series, "name"),
                       (size_t)cbw_json_get_number(series, "style", 0), json_array_size(samples),
                       json_is_true(json_object_get(series, "bound")), samples};
}

CbwSample cbw_series_sample(CbwSeries series, size_t index) {
    double numbers[4];
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        const json_t *number = json_array_get(json_array_get(series.samples, index), i);
        numbers[i] = json_is_number(number) ? json_number_value(number) : NAN;
    }
    return (CbwSample){numbers[0], numbers[1], numbers[2], numbers[3]};
}

static void include(CbwAxis *axis, double value) {
    const double plotted = axis->logarithmic ? log10(value) : value;
    if (isfinite(plotted)) {
        axis->low = fmin(axis->low, plotted);
        axis->high = fmax(axis->high, plotted);
    }
}

/* Steps of 1, 2 or 5 times a power of ten, and none under `finest`. */
static void settle(CbwAxis *axis, size_t most_ticks, double finest, bool round_out) {
    if (axis->low > axis->high)
        axis->low = axis->high = axis->logarithmic ? -2 : 0;
    const double pad = axis->high > axis->low         ? 0
                       : finest > 0 || axis->low == 0 ? 0.5
                                                      : fabs(axis->low) / 20;
    axis->low -= pad;
    axis->high += pad;
    const double rough = fmax(finest, (axis->high - axis->low) / (double)MAX(2, most_ticks));
    const double power = pow(10, floor(log10(rough))), lead = rough / power;
    axis->step = power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
    if (round_out) {
        const double unit = axis->logarithmic ? 1 : axis->step;
        axis->low = floor(axis->low / unit + 1e-9) * unit;
        axis->high = ceil(axis->high / unit - 1e-9) * unit;
    }
}

void cbw_figure_axes(const json_t *figure, size_t most_ticks, CbwAxis *x, CbwAxis *y) {
    const CbwFigureKind kind = cbw_figure_kind(figure);
    *x = (CbwAxis){INFINITY, -INFINITY, 1, kind == CBW_TRADE_OFF};
    *y = (CbwAxis){INFINITY, -INFINITY, 1, kind == CBW_CURVES || kind == CBW_TRADE_OFF};
    CbwAxis measured = *y;
    for (size_t s = 0; s < cbw_figure_size(figure); s++) {
        const CbwSeries series = cbw_figure_series_at(figure, s);
        for (size_t i = 0; i < series.count; i++) {
            const CbwSample sample = cbw_series_sample(series, i);
            const double height = y->logarithmic && sample.y == 0 ? sample.high : sample.y;
            include(x, sample.x);
            include(y, height);
            include(&measured, series.bound ? NAN : height);
        }
    }
    if (kind == CBW_CURVES) {
        y->high = fmin(y->high, 0);
        y->low = fmax(y->low, fmin(y->high - MOST_DECADES, measured.low));
        y->low = fmax(y->low, isfinite(measured.low) ? measured.low - 2 : -INFINITY);
    } else if (kind == CBW_LINES) {
        include(x, 0);
    } else if (kind == CBW_BARS) {
        include(y, 0);
        x->low -= 0.7;
        x->high += 0.7;
    }
    settle(x, most_ticks, kind == CBW_BARS || x->logarithmic ? 1 : 0, x->logarithmic);
    settle(y, most_ticks, kind == CBW_LINES ? 0 : 1, true);
}

double cbw_axis_share(CbwAxis axis, double value) {
    return ((axis.logarithmic ? log10(value) : value) - axis.low) / (axis.high - axis.low);
}

bool cbw_axis_tick(CbwAxis axis, size_t index, double *tick, double *share) {
    *tick = (ceil(axis.low / axis.step - 1e-9) + (double)index) * axis.step + 0.0;
    *share = (*tick - axis.low) / (axis.high - axis.low);
    return *share <= 1 + 1e-9;
}

GString *cbw_figure_csv(const json_t *figure) {
    GString *out = g_string_new("series,");
    cbw_escape_csv(out, cbw_json_get_text(figure, "x"));
    cbw_escape_csv(g_string_append_c(out, ','), cbw_json_get_text(figure, "y"));
    g_string_append(out, ",low,high\n");
    for (size_t s = 0; s < cbw_figure_size(figure); s++) {
        const CbwSeries series = cbw_figure_series_at(figure, s);
        for (size_t i = 0; i < series.count; i++) {
            const CbwSample sample = cbw_series_sample(series, i);
            cbw_escape_csv(out, series.name);
            g_string_append_printf(out, ",%.10g,%.10g", sample.x, sample.y);
            g_string_append_printf(out, isnan(sample.high) ? ",,\n" : ",%.10g,%.10g\n", sample.low,
                                   sample.high);
        }
    }
    return out;
}
