#include "reports/plot.h"

#include "base/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static const double left = 58, top = 10, width = 406, height = 240, below = 42, legend_row = 14;
static const double text_size = 9, png_scale = 3, heat_side = 340, heat_margin = 62;

enum { MOST_TICKS = 12, LABELLED_CELLS = 50, NUMBERED_CELLS = 32 };

/* Okabe and Ito's colours, which stay apart for colour-blind readers. */
static const uint32_t colours[] = {0x000000, 0x0072b2, 0xd55e00, 0x009e73,
                                   0xcc79a7, 0xe69f00, 0x56b4e9};
static const double dashes[][4] = {{1, 0, 1, 0},   {6, 3, 6, 3}, {1.2, 2.2, 1.2, 2.2},
                                   {7, 2, 1.2, 2}, {3, 3, 3, 3}, {11, 3, 3, 3}};

PangoLayout *cbw_plot_layout(cairo_t *cairo, const char *text, const char *font, double size) {
    PangoLayout *layout = pango_cairo_create_layout(cairo);
    PangoFontDescription *description = pango_font_description_from_string(font);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), false);
    pango_font_description_set_absolute_size(description, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, description);
    pango_font_description_free(description);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

typedef struct {
    double x, y;
    double anchor; /* 0 for the text's start, 1 for its end */
    bool upright;
    double size, room;
} TextPlace;

static void write_text(cairo_t *cairo, const char *text, TextPlace at) {
    g_autoptr(PangoLayout) layout =
        cbw_plot_layout(cairo, text, "Sans", at.size > 0 ? at.size : text_size);
    pango_layout_set_width(layout, (int)((at.room > 0 ? at.room : width) * PANGO_SCALE));
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    PangoRectangle box;
    pango_layout_get_extents(layout, NULL, &box);
    cairo_save(cairo);
    cairo_translate(cairo, at.x, at.y);
    cairo_rotate(cairo, at.upright ? -G_PI_2 : 0);
    cairo_move_to(cairo, -(box.x + at.anchor * box.width) / PANGO_SCALE,
                  -0.5 * box.height / PANGO_SCALE);
    pango_cairo_show_layout(cairo, layout);
    cairo_restore(cairo);
    cairo_new_path(cairo);
}

static void set_grey(cairo_t *cairo, double level) {
    cairo_set_source_rgb(cairo, level, level, level);
}

static void line(cairo_t *cairo, double x0, double y0, double x1, double y1) {
    cairo_move_to(cairo, x0, y0);
    cairo_line_to(cairo, x1, y1);
    cairo_stroke(cairo);
}

static void use_style(cairo_t *cairo, CbwSeries series, bool dashed) {
    const uint32_t colour = colours[series.style % G_N_ELEMENTS(colours)];
    cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                         (colour & 255) / 255.0);
    cairo_set_line_width(cairo, series.bound || !dashed ? 0.6 : 1.3);
    cairo_set_dash(cairo, dashes[series.style % G_N_ELEMENTS(dashes)],
                   dashed && series.style % G_N_ELEMENTS(dashes) ? 4 : 0, 0);
}

static void mark(cairo_t *cairo, size_t style, double x, double y) {
    static const struct {
        int corners;
        double turn;
    } shapes[] = {{16, 0}, {4, 0.125}, {3, -0.25}, {4, 0}, {5, -0.25}};
    const size_t shape = style % G_N_ELEMENTS(shapes);
    for (int corner = 0; corner < shapes[shape].corners; corner++) {
        const double angle =
            2 * G_PI * (shapes[shape].turn + (double)corner / shapes[shape].corners);
        const double radius = shape ? 3.1 : 2.4;
        cairo_line_to(cairo, x + radius * cos(angle), y + radius * sin(angle));
    }
    cairo_close_path(cairo);
    cairo_save(cairo);
    if (style % 2)
        set_grey(cairo, 1);
    cairo_fill_preserve(cairo);
    cairo_restore(cairo);
    cairo_stroke(cairo);
}

static char *tick_label(double tick, bool exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (!exponent)
        return g_strdup_printf("%s%g", tick < -1e-9 ? "−" : "", fabs(tick));
    g_autofree char *digits = g_strdup_printf("%.0f", fabs(tick));
    GString *label = g_string_new(tick < -1e-9 ? "10⁻" : "10");
    for (const char *digit = digits; g_ascii_isdigit(*digit); digit++)
        g_string_append(label, raised[*digit - '0']);
    return g_string_free(label, false);
}

static void draw_axis(cairo_t *cairo, CbwAxis axis, bool vertical) {
    double tick = 0, share = 0;
    cairo_set_line_width(cairo, 0.4);
    for (size_t i = 0; cbw_axis_tick(axis, i, &tick, &share); i++) {
        for (int factor = 1;
             factor < (axis.logarithmic && axis.step == 1 && share < 0.999 ? 10 : 2); factor++) {
            const double at = share + log10(factor) / (axis.high - axis.low);
            set_grey(cairo, factor == 1 ? 0.7 : 0.9);
            if (vertical)
                line(cairo, left, top + height * (1 - at), left + width, top + height * (1 - at));
            else
                line(cairo, left + width * at, top, left + width * at, top + height);
        }
        g_autofree char *label = tick_label(tick, axis.logarithmic);
        set_grey(cairo, 0);
        write_text(cairo, label,
                   vertical ? (TextPlace){left - 5, top + height * (1 - share), 1}
                            : (TextPlace){left + width * share, top + height + 10, 0.5});
    }
}

static double place_y(CbwAxis y, double value) {
    return top + height * (1 - fmax(-1, fmin(2, cbw_axis_share(y, value))));
}

static void draw_curve(cairo_t *cairo, CbwSeries series, CbwAxis x, CbwAxis y) {
    use_style(cairo, series, true);
    for (size_t i = 0; i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        if (sample.y > 0 || !y.logarithmic)
            cairo_line_to(cairo, left + width * cbw_axis_share(x, sample.x),
                          top + height * (1 - cbw_axis_share(y, sample.y)));
        else
            cairo_new_sub_path(cairo);
    }
    cairo_stroke(cairo);
    use_style(cairo, series, false);
    for (size_t i = 0; !series.bound && i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        const double at = left + width * cbw_axis_share(x, sample.x),
                     high = place_y(y, sample.high);
        if (!isnan(sample.high)) {
            const double low = sample.y > 0 ? place_y(y, sample.low) : high + 9;
            line(cairo, at, low, at, high);
            line(cairo, at - 2.5, high, at + 2.5, high);
            line(cairo, at - 2.5, sample.y > 0 ? low : low - 3, at, low);
            line(cairo, at + 2.5, sample.y > 0 ? low : low - 3, at, low);
        }
        if (sample.y > 0)
            mark(cairo, series.style, at, place_y(y, sample.y));
    }
}

static void fill_bar(cairo_t *cairo, size_t index, size_t count) {
    set_grey(cairo, 0.3 + 0.65 * (double)index / (double)MAX(1, count - 1));
    cairo_fill_preserve(cairo);
    set_grey(cairo, 0);
    cairo_set_line_width(cairo, 0.4);
    cairo_stroke(cairo);
}

static void draw_bars(cairo_t *cairo, const CbwFigure *figure, size_t index, CbwAxis x, CbwAxis y) {
    const CbwSeries series = figure->series[index];
    const double room = 0.8 * cbw_figure_bar_spacing(figure),
                 thickness = room / (double)figure->count;
    for (size_t i = 0; i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        cairo_rectangle(
            cairo,
            left + width * cbw_axis_share(x, sample.x - room / 2 + thickness * (double)index),
            top + height, width * thickness / (x.high - x.low),
            -height * cbw_axis_share(y, sample.y));
        fill_bar(cairo, index, figure->count);
    }
}

static size_t legend_columns(const CbwFigure *figure) {
    size_t widest = 0;
    for (size_t s = 0; s < figure->count; s++)
        widest = MAX(widest, cbw_text_width(figure->series[s].name));
    return widest > 32 ? 1 : 2;
}

static void draw_legend(cairo_t *cairo, const CbwFigure *figure) {
    const size_t columns = legend_columns(figure);
    for (size_t s = 0; s < figure->count; s++) {
        const CbwSeries series = figure->series[s];
        const size_t row = s / columns;
        const double x = left + (double)(s % columns) * width / 2,
                     y = top + height + below + legend_row * ((double)row + 0.3);
        if (figure->kind == CBW_BARS) {
            cairo_rectangle(cairo, x + 12, y - 4, 14, 8);
            fill_bar(cairo, s, figure->count);
        } else {
            use_style(cairo, series, true);
            if (series.count > 1)
                line(cairo, x, y, x + 26, y);
            use_style(cairo, series, false);
            if (!series.bound)
                mark(cairo, series.style, x + 13, y);
        }
        set_grey(cairo, 0);
        write_text(cairo, series.name,
                   (TextPlace){x + 31, y, .room = width / (double)columns - 32});
    }
}

static void draw_chart(cairo_t *cairo, const CbwFigure *figure) {
    CbwAxis x, y;
    cbw_figure_axes(figure, MOST_TICKS, MOST_TICKS, &x, &y);
    draw_axis(cairo, x, false);
    draw_axis(cairo, y, true);
    write_text(cairo, figure->x_title,
               (TextPlace){left + width / 2, top + height + 26, .anchor = 0.5});
    write_text(cairo, figure->y_title,
               (TextPlace){10, top + height / 2, 0.5, true, .room = height});
    cairo_set_line_width(cairo, 0.7);
    cairo_rectangle(cairo, left, top, width, height);
    cairo_stroke(cairo);
    cairo_save(cairo);
    cairo_rectangle(cairo, left - 4, top, width + 8, height);
    cairo_clip(cairo);
    for (size_t s = 0; s < figure->count; s++)
        if (figure->kind == CBW_BARS)
            draw_bars(cairo, figure, s, x, y);
        else
            draw_curve(cairo, figure->series[s], x, y);
    cairo_restore(cairo);
    draw_legend(cairo, figure);
}

/* Small values are dark, since they are what goes wrong. */
static double draw_heat_cell(cairo_t *cairo, double value, CbwAxis range, double x, double y,
                             double side) {
    const double level = pow(fmax(0, cbw_axis_share(range, value)), 0.6);
    cairo_set_source_rgb(cairo, 0.03 + 0.95 * level, 0.15 + 0.84 * level, 0.4 + 0.6 * level);
    cairo_rectangle(cairo, x, y, side + 0.2, side + 0.2);
    cairo_fill(cairo);
    return level < 0.55;
}

static void draw_heat_map(cairo_t *cairo, const CbwFigure *figure) {
    const size_t count = figure->count;
    const double side = heat_side / (double)count, size = CLAMP(0.8 * side, 5, text_size);
    CbwAxis range = {.low = INFINITY, .high = -INFINITY};
    for (size_t row = 0; row < count; row++)
        for (size_t column = 0; column < count; column++) {
            const double value = row == column ? NAN : figure->series[row].samples[column].y;
            range = (CbwAxis){.low = fmin(range.low, value), .high = fmax(range.high, value)};
        }
    const double greatest = range.high;
    range.high = fmax(range.high, range.low + 1);
    for (size_t row = 0; row < count; row++) {
        const CbwSeries series = figure->series[row];
        const double y = top + side * (double)row;
        for (size_t column = 0; column < count; column++) {
            const double value = series.samples[column].y, x = heat_margin + side * (double)column;
            g_autofree char *number = g_strdup_printf("%g", value);
            set_grey(cairo, row == column ? 0 : draw_heat_cell(cairo, value, range, x, y, side));
            if (count <= NUMBERED_CELLS && row != column)
                write_text(cairo, number,
                           (TextPlace){x + side / 2, y + side / 2, 0.5,
                                       .size = fmin(text_size, 0.55 * side)});
        }
        set_grey(cairo, 0);
        if (row % (count / LABELLED_CELLS + 1) == 0) {
            write_text(cairo, series.name,
                       (TextPlace){heat_margin - 3, y + side / 2, 1, .size = size,
                                   .room = heat_margin - 4});
            write_text(cairo, series.name,
                       (TextPlace){heat_margin + y - top + side / 2, top + heat_side + 3, 1, true,
                                   .size = size, .room = heat_margin - 12});
        }
    }
    const size_t keys = (size_t)(greatest - range.low) + 1, stride = keys / 20 + 1;
    for (size_t key = 0; key * stride < keys; key++) {
        const double value = range.low + (double)(key * stride), y = top + 14 * (double)key,
                     x = heat_margin + heat_side + 14;
        g_autofree char *number = g_strdup_printf("%g", value);
        draw_heat_cell(cairo, value, range, x, y, 14);
        set_grey(cairo, 0);
        write_text(cairo, number, (TextPlace){x + 19, y + 7, .anchor = 0});
    }
    write_text(cairo, figure->y_title, (TextPlace){CBW_PLOT_WIDTH - 16, top, 1, .upright = true});
}

double cbw_plot_height(const CbwFigure *figure) {
    if (figure->kind == CBW_HEAT_MAP)
        return top + heat_side + heat_margin - 8;
    return top + height + below +
           legend_row * ceil((double)figure->count / (double)legend_columns(figure));
}

void cbw_plot_draw(cairo_t *cairo, const CbwFigure *figure) {
    cairo_save(cairo);
    set_grey(cairo, 1);
    cairo_rectangle(cairo, 0, 0, CBW_PLOT_WIDTH, cbw_plot_height(figure));
    cairo_fill(cairo);
    if (figure->kind == CBW_HEAT_MAP)
        draw_heat_map(cairo, figure);
    else
        draw_chart(cairo, figure);
    cairo_restore(cairo);
}

cairo_status_t cbw_plot_append(void *string, const unsigned char *bytes, unsigned int size) {
    g_string_append_len(string, (const char *)bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

GString *cbw_plot_image(const CbwFigure *figure, CbwImageFormat format) {
    GString *image = g_string_new(NULL);
    const double tall = cbw_plot_height(figure), scale = format == CBW_PNG ? png_scale : 1;
    cairo_surface_t *surface =
        format == CBW_SVG
            ? cairo_svg_surface_create_for_stream(cbw_plot_append, image, CBW_PLOT_WIDTH, tall)
        : format == CBW_PDF
            ? cairo_pdf_surface_create_for_stream(cbw_plot_append, image, CBW_PLOT_WIDTH, tall)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(CBW_PLOT_WIDTH * scale),
                                         (int)(tall * scale));
    cairo_t *cairo = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    cbw_plot_draw(cairo, figure);
    cairo_destroy(cairo);
    if (format == CBW_PNG)
        cairo_surface_write_to_png_stream(surface, cbw_plot_append, image);
    cairo_surface_destroy(surface);
    return image;
}
