/* A4 pages, laid out with Pango. */
#include "reports/plot.h"
#include "reports/writers.h"

#include <cairo-pdf.h>

static const double page_width = 595, page_height = 842, margin = 57, body = 9.5, cell_gap = 10;

typedef struct {
    cairo_t *cairo;
    double y;
} Page;

static bool make_room(Page *page, double needed) {
    const bool full = page->y + needed > page_height - margin && page->y > margin;
    if (full) {
        cairo_show_page(page->cairo);
        page->y = margin;
    }
    return full;
}

static PangoLayout *wrapped(const Page *page, const char *text, const char *font, double size,
                            double width) {
    PangoLayout *layout = cbw_plot_layout(page->cairo, text, font, size);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    return layout;
}

static double extent(PangoLayout *layout, bool across) {
    PangoRectangle box;
    pango_layout_get_extents(layout, NULL, &box);
    return (double)(across ? box.width : box.height) / PANGO_SCALE;
}

/* `keep` is room wanted below, for what belongs with it. */
static void paragraph(Page *page, const char *text, const char *font, double size, double keep) {
    g_autoptr(PangoLayout) layout = wrapped(page, text, font, size, CBW_PLOT_WIDTH);
    make_room(page, extent(layout, false) + keep);
    cairo_move_to(page->cairo, margin, page->y);
    pango_cairo_show_layout(page->cairo, layout);
    page->y += extent(layout, false) + 5;
}

static const char *cell_font(const CbwBlock *table, size_t row, size_t column) {
    if (!row)
        return "Sans Bold";
    return cbw_table_is_bits(table, row, column) ? "Monospace" : "Sans";
}

/* Narrows the widest columns until the table fits, and returns the font size for it. */
static double fit_columns(const Page *page, const CbwBlock *table, double *widths) {
    const size_t columns = cbw_table_width(table);
    double total = 0;
    for (size_t column = 0; column < columns; column++) {
        for (size_t row = 0; row < cbw_table_height(table); row++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            g_autoptr(PangoLayout) layout =
                cbw_plot_layout(page->cairo, cell, cell_font(table, row, column), body - 1);
            widths[column] = fmax(widths[column], extent(layout, true) + cell_gap + 1);
        }
        total += widths[column];
    }
    const double scale = fmax(columns > 12 ? 0.4 : 0.8, fmin(1, CBW_PLOT_WIDTH / total));
    for (long excess = lround(total - CBW_PLOT_WIDTH / scale); excess > 0; excess--) {
        size_t widest = 0;
        for (size_t column = 0; column < columns; column++)
            widest = widths[column] > widths[widest] ? column : widest;
        widths[widest]--;
    }
    for (size_t column = 0; column < columns; column++)
        widths[column] *= scale;
    return (body - 1) * scale;
}

static void rule(Page *page, const CbwBlock *table, const double *widths) {
    cairo_move_to(page->cairo, margin, page->y + 1);
    for (size_t column = 0; column < cbw_table_width(table); column++)
        cairo_rel_line_to(page->cairo, widths[column], 0);
    cairo_set_line_width(page->cairo, 0.5);
    cairo_stroke(page->cairo);
    page->y += 3;
}

/* Returns the row's height, and draws it only if told to. */
static double table_row(const Page *page, const CbwBlock *table, size_t row, const double *widths,
                        double size, bool draw) {
    const double gap = cell_gap * size / (body - 1);
    double x = margin + gap / 2, tallest = 0;
    for (size_t column = 0; column < cbw_table_width(table); column++) {
        g_autofree char *cell = cbw_table_cell(table, row, column);
        g_autoptr(PangoLayout) layout =
            wrapped(page, cell, cell_font(table, row, column), size, fmax(1, widths[column] - gap));
        pango_layout_set_alignment(layout, cbw_table_is_numeric(table, column) ? PANGO_ALIGN_RIGHT
                                                                               : PANGO_ALIGN_LEFT);
        tallest = fmax(tallest, extent(layout, false));
        cairo_move_to(page->cairo, x, page->y);
        if (draw)
            pango_cairo_show_layout(page->cairo, layout);
        x += widths[column];
    }
    return tallest + 1.5;
}

static void write_table(Page *page, const CbwBlock *table) {
    g_autofree double *widths = g_new0(double, cbw_table_width(table) + 1);
    const double size = fit_columns(page, table, widths);
    for (size_t row = 0; row < cbw_table_height(table); row++) {
        if (make_room(page, table_row(page, table, row, widths, size, false)) || !row) {
            rule(page, table, widths);
            page->y += table_row(page, table, 0, widths, size, true);
            rule(page, table, widths);
        }
        page->y += row ? table_row(page, table, row, widths, size, true) : 0;
    }
    rule(page, table, widths);
    page->y += 10;
}

static void write_figure(Page *page, const CbwFigure *figure) {
    make_room(page, cbw_plot_height(figure) + 3 * body);
    cairo_save(page->cairo);
    cairo_translate(page->cairo, margin, page->y);
    cbw_plot_draw(page->cairo, figure);
    cairo_restore(page->cairo);
    page->y += cbw_plot_height(figure) + 2;
}

GString *cbw_write_pdf(const CbwDocument *document) {
    GString *out = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(cbw_plot_append, out, page_width, page_height);
    Page page = {cairo_create(surface), margin};
    paragraph(&page, document->title, "Sans Bold", 16, 0);
    for (size_t i = 0; i < document->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(document, i),
                       *next = cbw_document_block(document, i + 1);
        const CbwBlockKind kind = block->kind;
        if (kind == CBW_FIGURE)
            write_figure(&page, &block->figure);
        page.y += kind == CBW_HEADING ? 8 : 0;
        if (kind == CBW_HEADING)
            paragraph(&page, block->printed, "Sans Bold", 12,
                      next && next->kind == CBW_FIGURE ? cbw_plot_height(&next->figure) + 40 : 90);
        else
            paragraph(&page, block->printed, kind == CBW_COMMAND ? "Monospace" : "Sans", body,
                      kind == CBW_TABLE ? 60 : 0);
        page.y += kind == CBW_FIGURE ? 8 : 0;
        if (kind == CBW_TABLE)
            write_table(&page, block);
    }
    cairo_destroy(page.cairo);
    cairo_surface_destroy(surface);
    return out;
}
