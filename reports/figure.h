/* A figure's data and axes, for every way of drawing it. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* Curves have a logarithmic y axis, and lines none. The first series of a trade-off is a front,
 * whose points are numbered. Its axes fit that and the points near it, and are logarithmic where
 * they span more than a factor of 30. */
typedef enum { CBW_CURVES, CBW_BARS, CBW_TRADE_OFF, CBW_HEAT_MAP, CBW_LINES } CbwFigureKind;

/* `low` and `high` are NAN without an interval. A `y` of 0 under a `high` is an upper limit. */
typedef struct {
    double x, y, low, high;
} CbwSample;

/* Series of one `style` share colour and dashes. A bound is a bare line; others have markers. In a
 * heat map each series is a row, named by its label. */
typedef struct {
    char *name;
    size_t style, count;
    bool bound;
    CbwSample *samples;
} CbwSeries;

typedef struct {
    CbwFigureKind kind;
    const char *x_title, *y_title;
    size_t count;
    CbwSeries *series;
    double bar_spacing; /* 0 for bars at whole numbers */
} CbwFigure;

static inline double cbw_figure_bar_spacing(const CbwFigure *figure) {
    return figure->bar_spacing > 0 ? figure->bar_spacing : 1;
}

/* Samples, and points without an interval, go to the last series. */
void cbw_figure_add_series(CbwFigure *figure, const char *name, size_t style, bool bound);
void cbw_figure_add_sample(CbwFigure *figure, CbwSample sample);
#define cbw_figure_add_point(figure, x, y)                                                         \
    cbw_figure_add_sample(figure, (CbwSample){x, y, NAN, NAN})
void cbw_figure_clear(CbwFigure *figure);

/* Whether a trade-off has room for this point beside its front. */
bool cbw_figure_is_near_front(const CbwFigure *figure, double x, double y);

/* In plotted units: a logarithmic axis runs over exponents. Ticks are the multiples of `step`. */
typedef struct {
    double low, high, step;
    bool logarithmic;
} CbwAxis;

void cbw_figure_axes(const CbwFigure *figure, size_t x_ticks, size_t y_ticks, CbwAxis *x,
                     CbwAxis *y);

/* Where a value lies, from 0 at the axis's low end to 1 at its high end. */
double cbw_axis_share(CbwAxis axis, double value);

/* Ticks count from 0; false past the last. */
bool cbw_axis_tick(CbwAxis axis, size_t index, double *tick, double *share);

/* series,x,y,low,high */
GString *cbw_figure_csv(const CbwFigure *figure);
