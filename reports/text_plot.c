#include "reports/text_plot.h"

enum { LEFT = 9, BELOW = 2, DOTS_ACROSS = 2, DOTS_DOWN = 4, BRAILLE = 0x2800 };

typedef struct {
    double x, y; /* in dots from the top left of the plot */
} Dot;

char cbw_plot_marker(size_t style) {
    static const char markers[] = "ox+*#@%&";
    return markers[style % (sizeof markers - 1)];
}

static Dot dot_at(const CbwTextPlot *plot, double x_share, double y_share) {
    return (Dot){x_share * (double)((plot->columns - LEFT) * DOTS_ACROSS - 1),
                 (1 - y_share) * (double)((plot->rows - BELOW) * DOTS_DOWN - 1)};
}

static CbwPlotCell *cell_at(const CbwTextPlot *plot, Dot dot) {
    const Dot corner = dot_at(plot, 1, 0);
    if (!(dot.x > -0.5 && dot.x < corner.x + 0.5 && dot.y > -0.5 && dot.y < corner.y + 0.5))
        return NULL;
    return &plot->cells[lround(dot.y) / DOTS_DOWN * plot->columns + LEFT +
                        lround(dot.x) / DOTS_ACROSS];
}

static void put_dot(const CbwTextPlot *plot, Dot dot, CbwSeries series) {
    static const uint8_t bits[DOTS_ACROSS][DOTS_DOWN] = {{0x01, 0x02, 0x04, 0x40},
                                                         {0x08, 0x10, 0x20, 0x80}};
    CbwPlotCell *cell = cell_at(plot, dot);
    if (!cell)
        return;
    const gunichar before = cell->glyph >> 8 == BRAILLE >> 8 ? cell->glyph : BRAILLE,
                   braille = before | bits[lround(dot.x) % DOTS_ACROSS][lround(dot.y) % DOTS_DOWN],
                   ascii = series.bound ? '.' : '-';
    *cell = (CbwPlotCell){plot->unicode ? braille : ascii, (int)series.style};
}

static Dot place(const CbwTextPlot *plot, double x, double y) {
    return dot_at(plot, cbw_axis_share(plot->x, x), cbw_axis_share(plot->y, y));
}

/* A bound is dotted. */
static void draw_line(const CbwTextPlot *plot, CbwSeries series) {
    for (size_t i = 1, passed = 0; i < series.count; i++) {
        const CbwSample a = series.samples[i - 1], b = series.samples[i];
        const Dot from = place(plot, a.x, a.y), to = place(plot, b.x, b.y);
        const double length = ceil(fmax(fabs(to.x - from.x), fabs(to.y - from.y)));
        for (size_t step = 0; isfinite(from.y + to.y) && (double)step < fmin(length, 1e4); step++) {
            const double share = (double)step / length;
            if (!series.bound || !plot->y.logarithmic || passed++ % 4 == 0)
                put_dot(plot,
                        (Dot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)},
                        series);
        }
    }
}

static void fill_down(const CbwTextPlot *plot, Dot dot, gunichar glyph, int style) {
    while (cell_at(plot, dot)) {
        *cell_at(plot, dot) = (CbwPlotCell){glyph, style};
        dot.y++;
    }
}

/* An upper limit points down. */
static void draw_marks(const CbwTextPlot *plot, CbwSeries series, bool bars) {
    for (size_t i = 0; !series.bound && i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        const bool limit = sample.y == 0 && sample.high > 0;
        const Dot dot = place(plot, sample.x, limit ? sample.high : sample.y);
        const gunichar marker = limit ? 'v' : (gunichar)cbw_plot_marker(series.style);
        if (!bars && cell_at(plot, dot))
            *cell_at(plot, dot) = (CbwPlotCell){marker, (int)series.style};
        else if (bars && sample.y > 0)
            fill_down(plot, dot, plot->unicode ? 0x2588 : '#', (int)series.style);
    }
}

static bool is_blank(const CbwPlotCell *cell) {
    return !cell->glyph || cell->glyph == '-' || cell->glyph >> 8 == BRAILLE >> 8;
}

/* To the right of each point, where that covers no other point or number. */
static void number_points(const CbwTextPlot *plot, CbwSeries front) {
    for (size_t i = 0; i < front.count; i++) {
        char number[24];
        const size_t length = (size_t)g_snprintf(number, sizeof number, "%zu", i + 1);
        const Dot dot = place(plot, front.samples[i].x, front.samples[i].y);
        CbwPlotCell *point = cell_at(plot, dot);
        size_t room = 0;
        while (point && cell_at(plot, (Dot){dot.x + (double)(room + 1) * DOTS_ACROSS, dot.y}) &&
               is_blank(&point[room + 1]))
            room++;
        for (size_t k = 0; room >= length && k < length; k++)
            point[k + 1] = (CbwPlotCell){(gunichar)number[k], (int)front.style};
    }
}

static void write_tick(const CbwTextPlot *plot, CbwAxis axis, double tick, size_t row,
                       size_t centre) {
    char text[LEFT + 8];
    const size_t length =
        (size_t)g_snprintf(text, sizeof text, axis.logarithmic ? "1e%.0f" : "%.4g",
                           fabs(tick) < 1e-9 * axis.step ? 0 : tick);
    const size_t start = centre ? MIN(centre - length / 2, plot->columns - length)
                                : LEFT - 1 - MIN(length, LEFT - 1);
    CbwPlotCell *cells = &plot->cells[row * plot->columns + start];
    const bool crowded = centre && (cells[-1].glyph || cells[0].glyph);
    for (size_t k = 0; !crowded && k < length; k++)
        cells[k] = (CbwPlotCell){(gunichar)text[k], CBW_PLOT_FRAME};
}

static void put_frame(const CbwTextPlot *plot, size_t row, size_t column, gunichar fine,
                      char plain) {
    plot->cells[row * plot->columns + column] =
        (CbwPlotCell){plot->unicode ? fine : (gunichar)plain, CBW_PLOT_FRAME};
}

static void draw_axes(const CbwTextPlot *plot) {
    const size_t base = plot->rows - BELOW;
    for (size_t row = 0; row < base; row++)
        put_frame(plot, row, LEFT - 1, 0x2502, '|');
    for (size_t column = LEFT; column < plot->columns; column++)
        put_frame(plot, base, column, 0x2500, '-');
    put_frame(plot, base, LEFT - 1, 0x2514, '+');
    double tick = 0, share = 0;
    for (size_t i = 0; cbw_axis_tick(plot->y, i, &tick, &share); i++) {
        const size_t row = (size_t)lround(dot_at(plot, 0, share).y) / DOTS_DOWN;
        put_frame(plot, row, LEFT - 1, 0x2524, '+');
        write_tick(plot, plot->y, tick, row, 0);
    }
    for (size_t i = 0; cbw_axis_tick(plot->x, i, &tick, &share); i++) {
        const size_t column = LEFT + (size_t)lround(dot_at(plot, share, 0).x) / DOTS_ACROSS;
        put_frame(plot, base, column, 0x252c, '+');
        write_tick(plot, plot->x, tick, base + 1, column);
    }
}

CbwTextPlot cbw_text_plot_draw(const CbwFigure *figure, size_t columns, size_t rows,
                               double cursor) {
    const bool unicode = g_get_charset(NULL);
    CbwTextPlot plot = {columns, rows, unicode, .cells = g_new0(CbwPlotCell, columns * rows)};
    cbw_figure_axes(figure, MIN(12, (columns - LEFT) / 6), MIN(10, (rows - BELOW) * 2 / 3), &plot.x,
                    &plot.y);
    draw_axes(&plot);
    fill_down(&plot, dot_at(&plot, cbw_axis_share(plot.x, cursor), 1), unicode ? 0x2506 : ':',
              CBW_PLOT_GRID);
    const bool bars = figure->kind == CBW_BARS;
    for (size_t s = figure->count; !bars && s-- > 0;)
        draw_line(&plot, figure->series[s]);
    for (size_t s = figure->count; s-- > 0;)
        draw_marks(&plot, figure->series[s], bars);
    if (figure->kind == CBW_TRADE_OFF && figure->count)
        number_points(&plot, *figure->series);
    return plot;
}

void cbw_text_plot_append(GString *out, const CbwFigure *figure, size_t columns, size_t rows) {
    const CbwTextPlot plot = cbw_text_plot_draw(figure, columns, rows, NAN);
    g_string_append_printf(out, "%s\n", figure->y_title);
    for (size_t row = 0; row < rows; row++) {
        size_t end = columns;
        while (end && !plot.cells[row * columns + end - 1].glyph)
            end--;
        for (size_t column = 0; column < end; column++)
            g_string_append_unichar(out, MAX(' ', plot.cells[row * columns + column].glyph));
        g_string_append_c(out, '\n');
    }
    g_string_append_printf(out, "%*s\n", (int)columns, figure->x_title);
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        g_string_append_printf(out, "%*c %s\n", LEFT + 1, cbw_plot_marker(series.style),
                               series.name);
    }
    g_free(plot.cells);
}
