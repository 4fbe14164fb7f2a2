#include "tui/pager.h"

#include "base/text.h"
#include "reports/edition.h"
#include "reports/text_plot.h"
#include "reports/writers.h"
#include "tui/chart.h"

enum { TALLEST_FIGURE = 24 };

/* Text, or one row of a figure. */
typedef struct {
    const char *text;
    CbwLook look;
    const CbwFigure *figure;
    int row;
} Line;

static void add_line(CbwPager *pager, CbwLook look, const char *raw) {
    const Line line = {cbw_pool_own(pager->pool, cbw_text_printable(raw), g_free), look};
    pager->widest = MAX(pager->widest, cbw_text_width(line.text));
    g_array_append_val(pager->lines, line);
}

static void add_wrapped(CbwPager *pager, CbwLook look, const char *raw) {
    g_auto(GStrv) lines = cbw_text_wrap(raw, (size_t)pager->area.width);
    for (size_t i = 0; lines[i]; i++)
        add_line(pager, look, lines[i]);
}

static int figure_height(const CbwPager *pager) {
    return CLAMP(pager->area.height - 6, 8, TALLEST_FIGURE);
}

static void add_figure(CbwPager *pager, const CbwFigure *figure) {
    for (int row = 0; row < figure_height(pager); row++)
        g_array_append_val(pager->lines, ((Line){.figure = figure, .row = row}));
    g_autofree char *axes = g_strdup_printf("%s against %s", figure->y_title, figure->x_title);
    add_wrapped(pager, CBW_LOOK_USUAL, axes);
    for (size_t i = 0; figure->kind != CBW_BARS && i < figure->count; i++) {
        const CbwSeries series = figure->series[i];
        g_autofree char *entry = g_strdup_printf(
            "  %c %s", series.bound ? '.' : cbw_plot_marker(series.style), series.name);
        add_line(pager, CBW_LOOK_SERIES + (CbwLook)series.style, entry);
    }
}

static void add_block(CbwPager *pager, const CbwBlock *block) {
    const CbwBlockKind kind = block->kind;
    if (kind == CBW_FIGURE && block->figure.kind == CBW_HEAT_MAP)
        return;
    if (pager->lines->len && (kind == CBW_HEADING || kind >= CBW_TABLE ||
                              !g_array_index(pager->lines, Line, pager->lines->len - 1).text))
        add_line(pager, CBW_LOOK_USUAL, "");
    const CbwLook emphasis = kind == CBW_COMMAND ? CBW_LOOK_SERIES : CBW_LOOK_STRONG;
    add_wrapped(pager, kind == CBW_PARAGRAPH ? CBW_LOOK_USUAL : emphasis, block->text);
    if (kind == CBW_FIGURE)
        add_figure(pager, &block->figure);
    g_autoptr(GString) table =
        kind == CBW_TABLE ? cbw_write_table(block, (size_t)pager->area.width) : NULL;
    for (char *rest = table ? table->str : NULL; rest && *rest;)
        add_line(pager, CBW_LOOK_USUAL, strsep(&rest, "\n"));
}

static void lay_out(CbwPager *pager, CbwArea area, const char *preface, CbwDocument *document) {
    CbwPool *pool = cbw_pool_create();
    cbw_pool_release(pager->pool);
    *pager = (CbwPager){pool, document, preface, area};
    pager->lines = cbw_pool_array(pool, sizeof(Line));
    g_autofree char *plain = g_strdup(preface);
    for (char *rest = plain; rest && *rest;) {
        const char *line = strsep(&rest, "\n");
        (*line ? add_wrapped : add_line)(pager, CBW_LOOK_USUAL, line);
    }
    if (!document)
        return;
    cbw_pool_own(pool, cbw_pool_hold(document->pool), cbw_pool_release);
    add_wrapped(pager, CBW_LOOK_STRONG, document->title);
    const CbwDocument *edition = cbw_edition_create(pool, document, CBW_FOR_PAGER);
    for (size_t i = 0; i < edition->blocks->len; i++)
        add_block(pager, cbw_document_block(edition, i));
}

void cbw_pager_draw(CbwView *view, CbwArea whole, const char *preface, CbwDocument *document) {
    CbwPager *pager = &view->pager;
    const CbwArea area = {whole.top, whole.left, whole.height, whole.width - 1};
    if (!pager->lines || pager->document != document || pager->preface != preface ||
        pager->area.width != area.width || pager->area.height != area.height)
        lay_out(pager, area, preface, document);
    const size_t count = pager->lines->len, height = (size_t)area.height;
    cbw_cursor_fit(view->down, MAX(count, height) - height + 1, area.height - 1);
    const int shift = cbw_cursor_fit_sideways(view->across, pager->widest, area.width);
    for (size_t row = 0; row < MIN(count, height); row++) {
        const Line *line = &g_array_index(pager->lines, Line, view->down->at + row);
        if (line->text)
            cbw_put(area, (int)row, shift, line->look, "%s", line->text);
        else if (!row || !line->row)
            cbw_chart_figure(area, (int)row - line->row, figure_height(pager), line->figure, NAN);
    }
    cbw_put_scroll_bar(whole, view->down->at, count);
}

bool cbw_pager_find(CbwView *view, const char *text) {
    const CbwPager *pager = &view->pager;
    for (size_t step = 1; pager->lines && step <= pager->lines->len; step++) {
        const size_t index = (view->down->at + step) % pager->lines->len;
        const char *line = g_array_index(pager->lines, Line, index).text;
        if (line && strcasestr(line, text)) {
            view->down->at = index;
            return true;
        }
    }
    return false;
}
