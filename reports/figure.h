/* A figure's data and axes, for every way of drawing it. */
#pragma once

#include "reports/document.h"

typedef enum { CBW_CURVES, CBW_BARS, CBW_TRADE_OFF, CBW_HEAT_MAP, CBW_LINES } CbwFigureKind;

/* Curves have a logarithmic y axis, a trade-off two logarithmic axes, and lines none. */
json_t *cbw_figure_create(CbwFigureKind kind, const char *caption, const char *x_title,
                          const char *y_title);
json_t *cbw_document_figure(CbwDocument *document, json_t *figure);
CbwFigureKind cbw_figure_kind(const json_t *figure);

/* Series of one `style` share colour and dashes. A bound is a bare line; others have markers. In a
 * heat map each series is a row, named by its label. */
json_t *cbw_figure_series(json_t *figure, const char *name, size_t style, bool bound);

/* `low` and `high` are NAN without an interval. A `y` of 0 under a `high` is an upper limit. */
typedef struct {
    double x, y, low, high;
} CbwSample;

void cbw_series_add(json_t *series, CbwSample sample);

typedef struct {
    const char *name;
    size_t style, count;
    bool bound;
    const json_t *samples;
} CbwSeries;

size_t cbw_figure_size(const json_t *figure);
CbwSeries cbw_figure_series_at(const json_t *figure, size_t index);
CbwSample cbw_series_sample(CbwSeries series, size_t index);

/* In plotted units: a logarithmic axis runs over exponents. Ticks are the multiples of `step`. */
typedef struct {
    double low, high, step;
    bool logarithmic;
} CbwAxis;

void cbw_figure_axes(const json_t *figure, size_t most_ticks, CbwAxis *x, CbwAxis *y);

/* Where a value lies, from 0 at the axis's low end to 1 at its high end. */
double cbw_axis_share(CbwAxis axis, double value);

/* Ticks count from 0; false past the last. */
bool cbw_axis_tick(CbwAxis axis, size_t index, double *tick, double *share);

/* series,x,y,low,high */
GString *cbw_figure_csv(const json_t *figure);
