#include "reports/sketch.h"

enum { LEFT = 9, BELOW = 2, DOTS_ACROSS = 2, DOTS_DOWN = 4, BRAILLE = 0x2800 };

typedef struct {
    double x, y; /* in dots from the top left of the plot */
} Dot;

char cbw_sketch_marker(size_t style) {
    static const char markers[] = "ox+*#@%&";
    return markers[style % (sizeof markers - 1)];
}

static Dot dot_at(const CbwSketch *sketch, double x_share, double y_share) {
    return (Dot){x_share * (double)((sketch->columns - LEFT) * DOTS_ACROSS - 1),
                 (1 - y_share) * (double)((sketch->rows - BELOW) * DOTS_DOWN - 1)};
}

static CbwSketchCell *cell_at(const CbwSketch *sketch, Dot dot) {
    const Dot corner = dot_at(sketch, 1, 0);
    if (!(dot.x > -0.5 && dot.x < corner.x + 0.5 && dot.y > -0.5 && dot.y < corner.y + 0.5))
        return NULL;
    return &sketch->cells[lround(dot.y) / DOTS_DOWN * sketch->columns + LEFT +
                          lround(dot.x) / DOTS_ACROSS];
}

static void put(const CbwSketch *sketch, Dot dot, gunichar glyph, int style) {
    CbwSketchCell *cell = cell_at(sketch, dot);
    if (cell)
        *cell = (CbwSketchCell){glyph, style};
}

static void put_dot(const CbwSketch *sketch, Dot dot, CbwSeries series) {
    static const uint8_t bits[DOTS_ACROSS][DOTS_DOWN] = {{0x01, 0x02, 0x04, 0x40},
                                                         {0x08, 0x10, 0x20, 0x80}};
    const CbwSketchCell *cell = cell_at(sketch, dot);
    if (!cell)
        return;
    const gunichar before = cell->glyph >> 8 == BRAILLE >> 8 ? cell->glyph : BRAILLE;
    put(sketch, dot,
        !sketch->unicode ? (series.bound ? '.' : '-')
                         : before | bits[lround(dot.x) % DOTS_ACROSS][lround(dot.y) % DOTS_DOWN],
        (int)series.style);
}

static Dot place(const CbwSketch *sketch, double x, double y) {
    return dot_at(sketch, cbw_axis_share(sketch->x, x), cbw_axis_share(sketch->y, y));
}

/* A bound is dotted. */
static void draw_line(const CbwSketch *sketch, CbwSeries series) {
    for (size_t i = 1, passed = 0; i < series.count; i++) {
        const CbwSample a = series.samples[i - 1], b = series.samples[i];
        const Dot from = place(sketch, a.x, a.y), to = place(sketch, b.x, b.y);
        const double length = ceil(fmax(fabs(to.x - from.x), fabs(to.y - from.y)));
        for (size_t step = 0; isfinite(from.y + to.y) && (double)step < fmin(length, 1e4); step++) {
            const double share = (double)step / length;
            if (!series.bound || !sketch->y.logarithmic || passed++ % 4 == 0)
                put_dot(sketch,
                        (Dot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)},
                        series);
        }
    }
}

/* An upper limit points down. */
static void fill_down(const CbwSketch *sketch, Dot dot, gunichar glyph, int style) {
    while (cell_at(sketch, dot)) {
        put(sketch, dot, glyph, style);
        dot.y++;
    }
}

static void draw_marks(const CbwSketch *sketch, CbwSeries series, bool bars) {
    for (size_t i = 0; !series.bound && i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        const bool limit = sample.y == 0 && sample.high > 0;
        const Dot dot = place(sketch, sample.x, limit ? sample.high : sample.y);
        if (!bars)
            put(sketch, dot, limit ? 'v' : (gunichar)cbw_sketch_marker(series.style),
                (int)series.style);
        else if (sample.y > 0)
            fill_down(sketch, dot, sketch->unicode ? 0x2588 : '#', (int)series.style);
    }
}

static void write_tick(const CbwSketch *sketch, CbwAxis axis, double tick, size_t row,
                       size_t centre) {
    char text[LEFT + 8];
    const size_t length =
        (size_t)g_snprintf(text, sizeof text, axis.logarithmic ? "1e%.0f" : "%.4g",
                           fabs(tick) < 1e-9 * axis.step ? 0 : tick);
    const size_t start = centre ? MIN(centre - length / 2, sketch->columns - length)
                                : LEFT - 1 - MIN(length, LEFT - 1);
    for (size_t k = 0; k < length; k++)
        sketch->cells[row * sketch->columns + start + k] =
            (CbwSketchCell){(gunichar)text[k], CBW_SKETCH_FRAME};
}

static void put_frame(const CbwSketch *sketch, size_t row, size_t column, gunichar fine,
                      char plain) {
    sketch->cells[row * sketch->columns + column] =
        (CbwSketchCell){sketch->unicode ? fine : (gunichar)plain, CBW_SKETCH_FRAME};
}

static void draw_axes(const CbwSketch *sketch) {
    const size_t base = sketch->rows - BELOW;
    for (size_t row = 0; row < base; row++)
        put_frame(sketch, row, LEFT - 1, 0x2502, '|');
    for (size_t column = LEFT; column < sketch->columns; column++)
        put_frame(sketch, base, column, 0x2500, '-');
    put_frame(sketch, base, LEFT - 1, 0x2514, '+');
    double tick = 0, share = 0;
    for (size_t i = 0; cbw_axis_tick(sketch->y, i, &tick, &share); i++) {
        const size_t row = (size_t)lround(dot_at(sketch, 0, share).y) / DOTS_DOWN;
        put_frame(sketch, row, LEFT - 1, 0x2524, '+');
        write_tick(sketch, sketch->y, tick, row, 0);
    }
    for (size_t i = 0; cbw_axis_tick(sketch->x, i, &tick, &share); i++) {
        const size_t column = LEFT + (size_t)lround(dot_at(sketch, share, 0).x) / DOTS_ACROSS;
        put_frame(sketch, base, column, 0x252c, '+');
        write_tick(sketch, sketch->x, tick, base + 1, column);
    }
}

CbwSketch cbw_sketch_draw(const CbwFigure *figure, size_t columns, size_t rows, bool unicode,
                          double cursor) {
    CbwSketch sketch = {columns, rows, unicode, .cells = g_new0(CbwSketchCell, columns * rows)};
    CbwAxis unused;
    cbw_figure_axes(figure, MIN(12, (columns - LEFT) / 6), &sketch.x, &unused);
    cbw_figure_axes(figure, MIN(10, (rows - BELOW) * 2 / 3), &unused, &sketch.y);
    draw_axes(&sketch);
    fill_down(&sketch, dot_at(&sketch, cbw_axis_share(sketch.x, cursor), 1), unicode ? 0x2506 : ':',
              CBW_SKETCH_GRID);
    const bool bars = figure->kind == CBW_BARS;
    for (size_t s = figure->count; !bars && s-- > 0;)
        draw_line(&sketch, figure->series[s]);
    for (size_t s = figure->count; s-- > 0;)
        draw_marks(&sketch, figure->series[s], bars);
    return sketch;
}

void cbw_sketch_append(GString *out, const CbwFigure *figure, size_t columns, size_t rows) {
    const CbwSketch sketch = cbw_sketch_draw(figure, columns, rows, g_get_charset(NULL), NAN);
    g_string_append_printf(out, "%s\n", figure->y_title);
    for (size_t row = 0; row < rows; row++) {
        size_t end = columns;
        while (end && !sketch.cells[row * columns + end - 1].glyph)
            end--;
        for (size_t column = 0; column < end; column++)
            g_string_append_unichar(out, MAX(' ', sketch.cells[row * columns + column].glyph));
        g_string_append_c(out, '\n');
    }
    g_string_append_printf(out, "%*s\n", (int)columns, figure->x_title);
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        g_string_append_printf(out, "%*c %s\n", LEFT + 1, cbw_sketch_marker(series.style),
                               series.name);
    }
    g_free(sketch.cells);
}
