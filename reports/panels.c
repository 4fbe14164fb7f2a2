#include "reports/panels.h"

#include "reports/plot.h"

enum { MOST_COLUMNS = 63 };

static const double least_scale = 0.8;

/* Shares of the page: a column of text is squeezed no further than the first, and a word that is
 * longer than the second is broken. */
static const double narrowest_text = 0.2, widest_word = 0.5;

/* A column's width with no cell wrapped, and with all wrapped that may be. */
typedef struct {
    double natural, least;
} Span;

const char *cbw_panels_font(const CbwTableStyle *style, const CbwBlock *table, size_t row,
                            size_t column) {
    if (!row)
        return style->heading_font;
    return cbw_table_is_bits(table, row, column) ? style->bits_font : style->font;
}

static double widest_part(cairo_t *cairo, const char *text, const char *font, double size,
                          bool wraps) {
    g_autofree char *lines = g_strdelimit(g_strdup(text), " ", wraps ? '\n' : ' ');
    g_autoptr(PangoLayout) layout = cbw_plot_layout(cairo, lines, font, size);
    return cbw_plot_extent(layout, true);
}

static Span measure(cairo_t *cairo, const CbwBlock *table, size_t column,
                    const CbwTableStyle *style) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const bool numeric = cbw_table_is_numeric(table, column);
    Span span = {0};
    for (size_t row = cbw_table_height(table); row-- > 0;) {
        char *cell = cbw_table_cell(table, row, column);
        if (!g_hash_table_add(seen, cell) && row)
            continue;
        const char *font = cbw_panels_font(style, table, row, column);
        const double whole = widest_part(cairo, cell, font, style->size, false),
                     word = widest_part(cairo, cell, font, style->size, !row || !numeric);
        span.natural = fmax(span.natural, whole);
        span.least = fmax(span.least, fmax(fmin(word, widest_word * style->room),
                                           row ? fmin(whole, narrowest_text * style->room) : 0));
    }
    return (Span){span.natural + style->gap + 1, span.least + style->gap + 1};
}

/* Of the first column, and those from `first` up to `end`. What the page has to spare goes to the
 * columns that would wrap. */
static CbwPanel panel_of(CbwPool *pool, const CbwBlock *table, const Span *spans, size_t first,
                         size_t end, double room) {
    CbwPanel panel = {*table, cbw_pool_zeros(pool, double, end - first + 1)};
    panel.table.columns = cbw_pool_array(pool, sizeof(CbwColumn));
    if (first > 1)
        panel.table.printed = cbw_pool_printf(pool, "Table %zu, continued", table->number);
    Span total = {0};
    for (size_t column = 0; column < end; column = MAX(column + 1, first))
        total = (Span){total.natural + spans[column].natural, total.least + spans[column].least};
    panel.scale = fmin(1, room / total.least);
    const double eased = CLAMP((room - total.least) / fmax(1, total.natural - total.least), 0, 1);
    for (size_t column = 0; column < end; column = MAX(column + 1, first)) {
        const Span span = spans[column];
        panel.widths[cbw_table_width(&panel.table)] =
            panel.scale * (span.least + eased * (span.natural - span.least));
        g_array_append_val(panel.table.columns, g_array_index(table->columns, CbwColumn, column));
    }
    return panel;
}

const GArray *cbw_panels_fit(CbwPool *pool, const CbwBlock *table, const CbwTableStyle *style) {
    const size_t columns = cbw_table_width(table);
    g_autofree Span *spans = g_new0(Span, columns + 1);
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
    cairo_t *cairo = cairo_create(surface);
    for (size_t column = 0; column < columns; column++)
        spans[column] = measure(cairo, table, column, style);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    GArray *panels = cbw_pool_array(pool, sizeof(CbwPanel));
    for (size_t first = 1, end = 1; columns && (!panels->len || first < columns); first = end) {
        for (double used = spans->least;
             end < columns && end - first + 1 < MOST_COLUMNS &&
             (end == first || used + spans[end].least <= style->room / least_scale);
             end++)
            used += spans[end].least;
        const CbwPanel panel = panel_of(pool, table, spans, first, end, style->room);
        g_array_append_val(panels, panel);
    }
    return panels;
}
