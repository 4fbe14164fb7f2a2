/* A4 pages, laid out with Pango. */
#include "reports/edition.h"
#include "reports/panels.h"
#include "reports/plot.h"
#include "reports/writers.h"

#include <cairo-pdf.h>

static const double page_width = 595, page_height = 842, margin = 57, body = 9.5;
static const CbwTableStyle cells = {"Sans", "Sans Bold", "Monospace", 8.5, 10, CBW_PLOT_WIDTH};

enum { LEAST_ROWS_ON_A_PAGE = 4 };

/* One that is only `measuring` has no end, and is not drawn on. */
typedef struct {
    cairo_t *cairo;
    double y;
    size_t number;
    bool measuring;
} Page;

/* A label or a name is not broken at its slashes and hyphens. */
static void break_at_spaces(PangoLayout *layout, const char *text) {
    g_autoptr(PangoAttrList) words = pango_attr_list_new();
    for (size_t start = 0, end = 0; text[end]; start = end + 1) {
        PangoAttribute *word = pango_attr_allow_breaks_new(false);
        end = start + strcspn(text + start, " ");
        word->start_index = (guint)start;
        word->end_index = (guint)end;
        pango_attr_list_insert(words, word);
    }
    pango_layout_set_attributes(layout, words);
}

static PangoLayout *wrapped(const Page *page, const char *text, const char *font, double size,
                            double width) {
    PangoLayout *layout = cbw_plot_layout(page->cairo, text, font, size);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    break_at_spaces(layout, text);
    return layout;
}

static void show(const Page *page, PangoLayout *layout, double x, double y) {
    if (page->measuring)
        return;
    cairo_move_to(page->cairo, x, y);
    pango_cairo_show_layout(page->cairo, layout);
}

static void end_page(Page *page) {
    g_autofree char *number = g_strdup_printf("Page %zu", page->number++);
    g_autoptr(PangoLayout) layout = wrapped(page, number, "Sans", cells.size, CBW_PLOT_WIDTH);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    show(page, layout, margin, page_height - 0.7 * margin);
    cairo_show_page(page->cairo);
    page->y = margin;
}

static bool make_room(Page *page, double needed) {
    const bool full =
        !page->measuring && page->y + needed > page_height - margin && page->y > margin;
    if (full)
        end_page(page);
    return full;
}

static void paragraph(Page *page, const char *text, const char *font, double size, double after) {
    g_autoptr(PangoLayout) layout = wrapped(page, text, font, size, CBW_PLOT_WIDTH);
    make_room(page, cbw_plot_extent(layout, false));
    show(page, layout, margin, page->y);
    page->y += cbw_plot_extent(layout, false) + after;
}

static void rule(Page *page, const double *widths, size_t count) {
    if (!page->measuring) {
        cairo_move_to(page->cairo, margin, page->y + 1);
        for (size_t i = 0; i < count; i++)
            cairo_rel_line_to(page->cairo, widths[i], 0);
        cairo_set_line_width(page->cairo, 0.5);
        cairo_stroke(page->cairo);
    }
    page->y += 3;
}

/* Returns the row's height. */
static double table_row(const Page *page, const CbwPanel *panel, size_t row) {
    const CbwBlock *table = &panel->table;
    const double gap = cells.gap * panel->scale;
    double x = margin + gap / 2, tallest = 0;
    for (size_t column = 0; column < cbw_table_width(table); column++) {
        g_autofree char *cell = cbw_table_cell(table, row, column);
        const bool numeric = cbw_table_is_numeric(table, column);
        g_autoptr(PangoLayout) layout =
            wrapped(page, cell, cbw_panels_font(&cells, table, row, column),
                    cells.size * panel->scale, panel->widths[column] - 0.8 * gap);
        pango_layout_set_alignment(layout, numeric ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
        tallest = fmax(tallest, cbw_plot_extent(layout, false));
        show(page, layout, x, page->y);
        x += panel->widths[column];
    }
    return tallest + 1.5;
}

/* Its first so many rows. */
static void write_panel(Page *page, const CbwPanel *panel, size_t rows) {
    const size_t columns = cbw_table_width(&panel->table);
    const Page trial = {page->cairo, .measuring = true};
    paragraph(page, panel->table.printed, "Sans", body, 3);
    for (size_t row = 0; row < rows; row++) {
        const bool turned = make_room(page, table_row(&trial, panel, row));
        if (turned) {
            g_autofree char *caption = g_strdup_printf("Table %zu, continued", panel->table.number);
            paragraph(page, caption, "Sans", body, 3);
        }
        if (turned || !row) {
            rule(page, panel->widths, columns);
            page->y += table_row(page, panel, 0);
            rule(page, panel->widths, columns);
        }
        page->y += row ? table_row(page, panel, row) : 0;
    }
    rule(page, panel->widths, columns);
}

/* Measuring takes in only what must be on the table's first page. */
static void write_table(Page *page, const CbwBlock *table) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const GArray *panels = cbw_panels_fit(pool, table, &cells);
    const size_t rows = cbw_table_height(table);
    for (guint i = 0; i < (page->measuring ? MIN(1, panels->len) : panels->len); i++) {
        const CbwPanel *panel = &g_array_index(panels, CbwPanel, i);
        Page trial = {page->cairo, .measuring = true};
        write_panel(&trial, panel, cbw_edition_keeps_whole(table) ? rows : LEAST_ROWS_ON_A_PAGE);
        page->y += 4;
        make_room(page, trial.y);
        if (page->measuring)
            page->y += trial.y;
        else
            write_panel(page, panel, rows);
        page->y += 6;
    }
}

static void write_figure(Page *page, const CbwBlock *block) {
    if (!page->measuring) {
        cairo_save(page->cairo);
        cairo_translate(page->cairo, margin, page->y);
        cbw_plot_draw(page->cairo, &block->figure);
        cairo_restore(page->cairo);
    }
    page->y += cbw_plot_height(&block->figure) + 2;
    paragraph(page, block->printed, "Sans", body, 10);
}

static void write_block(Page *page, const CbwBlock *block) {
    page->y += block->kind == CBW_HEADING && page->y > margin ? 8 : 0;
    if (block->kind == CBW_TABLE)
        write_table(page, block);
    else if (block->kind == CBW_FIGURE)
        write_figure(page, block);
    else if (block->kind == CBW_HEADING)
        paragraph(page, block->printed, "Sans Bold", 12, 5);
    else
        paragraph(page, block->printed, block->kind == CBW_COMMAND ? "Monospace" : "Sans", body, 5);
}

/* Writes the blocks that must share a page, and returns the index of the next. */
static size_t write_passage(Page *page, const CbwDocument *edition, size_t first) {
    size_t end = first + 1;
    while (cbw_edition_keeps_with_next(edition, end - 1))
        end++;
    const CbwBlock *opening = cbw_document_block(edition, first);
    Page trial = {page->cairo, page->y, .measuring = true};
    for (size_t i = first; opening->kind != CBW_TABLE && i < end; i++)
        write_block(&trial, cbw_document_block(edition, i));
    make_room(page, opening->new_page ? page_height : trial.y - page->y - 4);
    for (size_t i = first; i < end; i++)
        write_block(page, cbw_document_block(edition, i));
    return end;
}

GString *cbw_write_pdf(const CbwDocument *edition) {
    GString *out = g_string_new(NULL);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(cbw_plot_append, out, page_width, page_height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, edition->title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_AUTHOR, edition->author);
    Page page = {cairo_create(surface), margin, 1};
    paragraph(&page, edition->title, "Sans Bold", 15, 6);
    for (const char *const *line = edition->byline; *line; line++)
        paragraph(&page, *line, "Sans", body, 2);
    rule(&page, &cells.room, 1);
    page.y += 5;
    for (size_t i = 0; i < edition->blocks->len;)
        i = write_passage(&page, edition, i);
    end_page(&page);
    cairo_destroy(page.cairo);
    cairo_surface_destroy(surface);
    return out;
}
