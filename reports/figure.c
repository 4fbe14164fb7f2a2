#include "reports/figure.h"

#include "formats/escape.h"

enum { MOST_DECADES = 16, WIDEST_LINEAR_RATIO = 30 };

/* Of a trade-off: the factor by which a point may lie beyond its front, and the share of an axis
 * that is left free at each end. */
static const double near_front = 1.5, free_end = 0.06;

void cbw_figure_add_series(CbwFigure *figure, const char *name, size_t style, bool bound) {
    figure->series = g_renew(CbwSeries, figure->series, figure->count + 1);
    figure->series[figure->count++] = (CbwSeries){g_strdup(name), style, .bound = bound};
}

void cbw_figure_add_sample(CbwFigure *figure, CbwSample sample) {
    CbwSeries *series = &figure->series[figure->count - 1];
    if (!isfinite(sample.high - sample.low))
        sample.low = sample.high = NAN;
    sample.y = isfinite(sample.y) ? sample.y : NAN;
    series->samples = g_renew(CbwSample, series->samples, series->count + 1);
    series->samples[series->count++] = sample;
}

void cbw_figure_clear(CbwFigure *figure) {
    for (size_t i = 0; i < figure->count; i++) {
        g_free(figure->series[i].name);
        g_free(figure->series[i].samples);
    }
    g_free(figure->series);
}

static void include(CbwAxis *axis, double value) {
    const double plotted = axis->logarithmic ? log10(value) : value;
    if (isfinite(plotted)) {
        axis->low = fmin(axis->low, plotted);
        axis->high = fmax(axis->high, plotted);
    }
}

/* Steps of 1, 2 or 5 times a power of ten, and none under `finest`. */
static void choose_ticks(CbwAxis *axis, size_t most_ticks, double finest, bool round_out) {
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

bool cbw_figure_is_near_front(const CbwFigure *figure, double x, double y) {
    CbwAxis across = {INFINITY, -INFINITY}, up = across;
    for (size_t i = 0; i < figure->series->count; i++) {
        include(&across, figure->series->samples[i].x);
        include(&up, figure->series->samples[i].y);
    }
    return x >= across.low / near_front && x <= across.high * near_front &&
           y >= up.low / near_front && y <= up.high * near_front;
}

static void fit_to_front(CbwAxis *axis, size_t most_ticks) {
    const double spare = free_end * (axis->high - axis->low);
    if (axis->low > 0 && axis->high > WIDEST_LINEAR_RATIO * axis->low)
        *axis = (CbwAxis){log10(axis->low), log10(axis->high), 1, true};
    else if (spare > 0)
        *axis = (CbwAxis){fmax(0, axis->low - spare), axis->high + spare};
    choose_ticks(axis, MIN(most_ticks, 8), axis->logarithmic ? 1 : 0, axis->logarithmic);
}

void cbw_figure_axes(const CbwFigure *figure, size_t x_ticks, size_t y_ticks, CbwAxis *x,
                     CbwAxis *y) {
    const CbwFigureKind kind = figure->kind;
    *x = (CbwAxis){INFINITY, -INFINITY, 1};
    *y = (CbwAxis){INFINITY, -INFINITY, 1, kind == CBW_CURVES};
    CbwAxis measured = *y;
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        for (size_t i = 0; i < series.count; i++) {
            const CbwSample sample = series.samples[i];
            const double height = y->logarithmic && sample.y == 0 ? sample.high : sample.y;
            if (kind == CBW_TRADE_OFF && !cbw_figure_is_near_front(figure, sample.x, sample.y))
                continue;
            include(x, sample.x);
            include(y, height);
            include(&measured, series.bound ? NAN : height);
        }
    }
    if (kind == CBW_TRADE_OFF) {
        fit_to_front(x, x_ticks * 2 / 3);
        fit_to_front(y, y_ticks);
        return;
    }
    if (kind == CBW_CURVES) {
        y->high = fmin(y->high, 0);
        y->low = fmax(y->low, fmin(y->high - MOST_DECADES, measured.low));
        y->low = fmax(y->low, isfinite(measured.low) ? measured.low - 2 : -INFINITY);
    } else if (kind == CBW_LINES) {
        include(x, 0);
    } else if (kind == CBW_BARS) {
        include(y, 0);
        x->low -= 0.7 * cbw_figure_bar_spacing(figure);
        x->high += 0.7 * cbw_figure_bar_spacing(figure);
    }
    choose_ticks(x, x_ticks, kind == CBW_BARS && figure->bar_spacing == 0 ? 1 : 0, false);
    choose_ticks(y, y_ticks, kind == CBW_LINES ? 0 : 1, true);
}

double cbw_axis_share(CbwAxis axis, double value) {
    return ((axis.logarithmic ? log10(value) : value) - axis.low) / (axis.high - axis.low);
}

bool cbw_axis_tick(CbwAxis axis, size_t index, double *tick, double *share) {
    *tick = (ceil(axis.low / axis.step - 1e-9) + (double)index) * axis.step + 0.0;
    *share = (*tick - axis.low) / (axis.high - axis.low);
    return *share <= 1 + 1e-9;
}

GString *cbw_figure_csv(const CbwFigure *figure) {
    GString *out = g_string_new("series,");
    cbw_escape_csv(out, figure->x_title);
    cbw_escape_csv(g_string_append_c(out, ','), figure->y_title);
    g_string_append(out, ",low,high\n");
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        for (size_t i = 0; i < series.count; i++) {
            const CbwSample sample = series.samples[i];
            cbw_escape_csv(out, series.name);
            g_string_append_printf(out, ",%.10g,%.10g", sample.x, sample.y);
            g_string_append_printf(out, isnan(sample.high) ? ",,\n" : ",%.10g,%.10g\n", sample.low,
                                   sample.high);
        }
    }
    return out;
}
