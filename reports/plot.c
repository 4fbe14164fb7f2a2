#include "reports/plot.h"

#include "base/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static const double left = 64, top = 8, width = 400, below = 40, legend_row = 13;
static const double text_size = 9, png_scale = 3, heat_side = 340, heat_margin = 62;

enum { MOST_TICKS = 12, LABELLED_CELLS = 50, NUMBERED_CELLS = 32 };

/* Okabe and Ito's colours, which stay apart for colour-blind readers. */
static const uint32_t colours[] = {0x000000, 0x0072b2, 0xd55e00, 0x009e73,
                                   0xcc79a7, 0xe69f00, 0x56b4e9};
static const double dashes[][4] = {{1, 0, 1, 0},   {6, 3, 6, 3}, {1.2, 2.2, 1.2, 2.2},
                                   {7, 2, 1.2, 2}, {3, 3, 3, 3}, {11, 3, 3, 3}};

bool cbw_plot_has_fonts(void) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    g_autoptr(PangoFont) font =
        pango_context_load_font(context, pango_context_get_font_description(context));
    g_object_unref(context);
    return font && pango_font_has_char(font, 'e');
}

PangoLayout *cbw_plot_layout(cairo_t *cairo, const char *text, const char *font, double size) {
    PangoLayout *layout = pango_cairo_create_layout(cairo);
    g_autoptr(PangoFontDescription) description = pango_font_description_from_string(font);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), false);
    pango_font_description_set_absolute_size(description, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, description);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

double cbw_plot_extent(PangoLayout *layout, bool across) {
    PangoRectangle box;
    pango_layout_get_extents(layout, NULL, &box);
    return (double)(across ? box.width : box.height) / PANGO_SCALE;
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

static char *power_of_ten(double exponent) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    g_autofree char *digits = g_strdup_printf("%.0f", fabs(exponent));
    GString *label = g_string_new(exponent < -1e-9 ? "10⁻" : "10");
    for (const char *digit = digits; g_ascii_isdigit(*digit); digit++)
        g_string_append(label, raised[*digit - '0']);
    return g_string_free(label, false);
}

/* The power of ten that an axis's title takes from its ticks, to keep their labels short. */
static double shared_exponent(CbwAxis axis) {
    const double exponent = floor(log10(fmax(fabs(axis.low), fabs(axis.high))));
    return axis.logarithmic || (exponent >= -1 && exponent < 5) ? 0 : exponent;
}

static char *tick_label(CbwAxis axis, double tick) {
    if (axis.logarithmic)
        return power_of_ten(tick);
    const double unit = pow(10, shared_exponent(axis));
    const int decimals = (int)fmax(0, -floor(log10(axis.step / unit) + 1e-9));
    return g_strdup_printf("%s%.*f", tick < -axis.step / 2 ? "−" : "", decimals, fabs(tick) / unit);
}

/* The area within a chart's axes. */
typedef struct {
    CbwAxis x, y;
    double left, width, height;
} Frame;

static double chart_height(const CbwFigure *figure) {
    return figure->kind == CBW_BARS ? 120 : 200;
}

/* It leaves room for the longest label between the vertical axis and its title. */
static Frame frame_of(cairo_t *cairo, const CbwFigure *figure) {
    Frame frame = {.left = left, .height = chart_height(figure)};
    cbw_figure_axes(figure, MOST_TICKS, (size_t)frame.height / 18, &frame.x, &frame.y);
    double tick = 0, share = 0;
    for (size_t i = 0; cbw_axis_tick(frame.y, i, &tick, &share); i++) {
        g_autofree char *label = tick_label(frame.y, tick);
        g_autoptr(PangoLayout) layout = cbw_plot_layout(cairo, label, "Sans", text_size);
        frame.left = fmax(frame.left, cbw_plot_extent(layout, true) + 28);
    }
    frame.width = left + width - frame.left;
    return frame;
}

static void draw_axis(cairo_t *cairo, const Frame *frame, bool vertical, const char *title) {
    const CbwAxis axis = vertical ? frame->y : frame->x;
    const double bottom = top + frame->height;
    double tick = 0, share = 0;
    cairo_set_line_width(cairo, 0.4);
    for (size_t i = 0; cbw_axis_tick(axis, i, &tick, &share); i++) {
        for (int factor = 1;
             factor < (axis.logarithmic && axis.step == 1 && share < 0.999 ? 10 : 2); factor++) {
            const double at = share + log10(factor) / (axis.high - axis.low),
                         x = frame->left + frame->width * at, y = bottom - frame->height * at;
            set_grey(cairo, factor == 1 ? 0.7 : 0.9);
            if (vertical)
                line(cairo, frame->left, y, frame->left + frame->width, y);
            else
                line(cairo, x, top, x, bottom);
        }
        g_autofree char *label = tick_label(axis, tick);
        set_grey(cairo, 0);
        write_text(cairo, label,
                   vertical ? (TextPlace){frame->left - 5, bottom - frame->height * share, 1}
                            : (TextPlace){frame->left + frame->width * share, bottom + 10, 0.5});
    }
    g_autofree char *unit = power_of_ten(shared_exponent(axis)),
                    *scaled = g_strdup_printf("%s (× %s)", title, unit);
    write_text(cairo, shared_exponent(axis) == 0 ? title : scaled,
               vertical ? (TextPlace){10, top + frame->height / 2, 0.5, true, .room = bottom}
                        : (TextPlace){frame->left + frame->width / 2, bottom + 25, .anchor = 0.5});
}

static double place_x(const Frame *frame, double value) {
    return frame->left + frame->width * cbw_axis_share(frame->x, value);
}

static double place_y(const Frame *frame, double value) {
    return top + frame->height * (1 - fmax(-50, fmin(50, cbw_axis_share(frame->y, value))));
}

static void draw_curve(cairo_t *cairo, const Frame *frame, CbwSeries series) {
    use_style(cairo, series, true);
    for (size_t i = 0; i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        if (sample.y > 0 || !frame->y.logarithmic)
            cairo_line_to(cairo, place_x(frame, sample.x), place_y(frame, sample.y));
        else
            cairo_new_sub_path(cairo);
    }
    cairo_stroke(cairo);
    use_style(cairo, series, false);
    for (size_t i = 0; !series.bound && i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        const double at = place_x(frame, sample.x), high = place_y(frame, sample.high);
        if (!isnan(sample.high)) {
            const double low = sample.y > 0 ? place_y(frame, sample.low) : high + 9;
            line(cairo, at, low, at, high);
            line(cairo, at - 2.5, high, at + 2.5, high);
            line(cairo, at - 2.5, sample.y > 0 ? low : low - 3, at, low);
            line(cairo, at + 2.5, sample.y > 0 ? low : low - 3, at, low);
        }
        if (sample.y > 0)
            mark(cairo, series.style, at, place_y(frame, sample.y));
    }
}

/* A front falls to the right, so there is room on both sides of it. A number that finds none
 * beside its point moves further off, on a thin line. */
static void number_points(cairo_t *cairo, const Frame *frame, CbwSeries front) {
    g_autofree TextPlace *taken = g_new(TextPlace, front.count);
    set_grey(cairo, 0);
    cairo_set_line_width(cairo, 0.25);
    for (size_t i = 0; i < front.count; i++) {
        const double x = place_x(frame, front.samples[i].x), y = place_y(frame, front.samples[i].y);
        for (size_t tries = 0, other = SIZE_MAX; other != i; tries++) {
            const size_t ring = tries / 2;
            const double away = (tries % 2 ? -1 : 1) * (7 + 8 * (double)ring);
            taken[i] = (TextPlace){x + away, y - away, 0.5, .size = text_size - 1};
            const bool outside =
                away < 0 && (x + away < frame->left + 5 || y - away > top + frame->height - 5);
            for (other = outside ? SIZE_MAX : 0;
                 other < i &&
                 (fabs(taken[other].x - taken[i].x) > 11 || fabs(taken[other].y - taken[i].y) > 8);)
                other++;
        }
        if (fabs(taken[i].x - x) > 8)
            line(cairo, x, y, taken[i].x - copysign(4, taken[i].x - x),
                 taken[i].y - copysign(4, taken[i].y - y));
        g_autofree char *number = g_strdup_printf("%zu", i + 1);
        write_text(cairo, number, taken[i]);
    }
}

static void fill_bar(cairo_t *cairo, size_t index, size_t count) {
    set_grey(cairo, 0.3 + 0.65 * (double)index / (double)MAX(1, count - 1));
    cairo_fill_preserve(cairo);
    set_grey(cairo, 0);
    cairo_set_line_width(cairo, 0.4);
    cairo_stroke(cairo);
}

static void draw_bars(cairo_t *cairo, const Frame *frame, const CbwFigure *figure, size_t index) {
    const CbwSeries series = figure->series[index];
    const double room = 0.8 * cbw_figure_bar_spacing(figure),
                 thickness = room / (double)figure->count;
    for (size_t i = 0; i < series.count; i++) {
        const CbwSample sample = series.samples[i];
        cairo_rectangle(cairo, place_x(frame, sample.x - room / 2 + thickness * (double)index),
                        top + frame->height,
                        frame->width * thickness / (frame->x.high - frame->x.low),
                        -frame->height * cbw_axis_share(frame->y, sample.y));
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
                     y = top + chart_height(figure) + below + legend_row * ((double)row + 0.3);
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
    const Frame frame = frame_of(cairo, figure);
    draw_axis(cairo, &frame, false, figure->x_title);
    draw_axis(cairo, &frame, true, figure->y_title);
    cairo_set_line_width(cairo, 0.7);
    cairo_rectangle(cairo, frame.left, top, frame.width, frame.height);
    cairo_stroke(cairo);
    cairo_save(cairo);
    cairo_rectangle(cairo, frame.left - 4, top, frame.width + 8, frame.height);
    cairo_clip(cairo);
    for (size_t s = 0; s < figure->count; s++)
        if (figure->kind == CBW_BARS)
            draw_bars(cairo, &frame, figure, s);
        else
            draw_curve(cairo, &frame, figure->series[s]);
    cairo_restore(cairo);
    if (figure->kind == CBW_TRADE_OFF && figure->count)
        number_points(cairo, &frame, *figure->series);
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
    return top + chart_height(figure) + below +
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
