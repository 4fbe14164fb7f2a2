#include "tui/chart.h"

#include "base/text.h"
#include "reports/text_plot.h"

enum { LONGEST_BAR = 40, SHORTEST_BAR = 4, CHANGE_WIDTH = 5 };

void cbw_chart_figure(CbwArea area, int row, int height, const CbwFigure *figure, double cursor) {
    if (height < 5)
        return;
    const CbwTextPlot plot =
        cbw_text_plot_draw(figure, (size_t)area.width - 1, (size_t)height, cursor);
    for (size_t i = 0; i < plot.rows * plot.columns; i++) {
        const CbwPlotCell cell = plot.cells[i];
        if (cell.glyph)
            cbw_put_glyph(area, row + (int)(i / plot.columns), (int)(i % plot.columns),
                          cell.style == CBW_PLOT_FRAME  ? CBW_LOOK_USUAL
                          : cell.style == CBW_PLOT_GRID ? CBW_LOOK_FAINT
                                                        : CBW_LOOK_SERIES + (CbwLook)cell.style,
                          cell.glyph);
    }
    g_free(plot.cells);
}

typedef struct {
    size_t distance;
    long long count, change;
} Bar;

static void draw_bar(CbwArea row, Bar bar, long long most, int digits, bool compared) {
    const int start = cbw_put(row, 0, 0, CBW_LOOK_USUAL, "%3zu %*lld %s", bar.distance, digits,
                              bar.count, compared ? "     " : ""),
              longest = MIN(LONGEST_BAR, row.width - start - 1);
    int taken = start;
    if (bar.change)
        taken = cbw_put(row, 0, start - CHANGE_WIDTH, CBW_LOOK_WARM, "%+lld", bar.change);
    for (int k = MAX(0, taken - start); k * most < bar.count * longest; k++)
        cbw_put(row, 0, start + k, CBW_LOOK_SERIES, "█");
}

/* In two columns or more, where one is too long. */
void cbw_chart_spectrum(CbwArea *area, const CbwSpectrum *spectrum, const CbwSpectrum *saved) {
    Bar bars[CBW_MAX_LENGTH + 1];
    long long most = 1;
    int count = 0;
    for (size_t distance = 0; distance <= CBW_MAX_LENGTH; distance++) {
        const long long pairs = (long long)spectrum->pairs[distance];
        bars[count] = (Bar){distance, pairs, saved ? pairs - (long long)saved->pairs[distance] : 0};
        count += pairs || bars[count].change;
        most = MAX(most, pairs);
    }
    const int digits = MAX(5, 1 + (int)log10((double)most)), room = MAX(1, area->height - 1),
              narrowest = 5 + digits + (saved ? CHANGE_WIDTH : 0) + SHORTEST_BAR,
              columns = MAX(1, MIN((count + room - 1) / room, area->width / narrowest)),
              rows = MIN(room, (count + columns - 1) / columns);
    const CbwArea all = cbw_area_top(area, 1 + rows);
    for (int c = 0; c < columns; c++) {
        CbwArea part = {all.top, all.left + c * (all.width / columns), all.height,
                        all.width / columns};
        cbw_put(cbw_area_top(&part, 1), 0, 0, CBW_LOOK_STRONG, "  d %*s", digits, "pairs");
        for (int i = c * rows; i < (c + 1 < columns ? MIN(count, (c + 1) * rows) : count); i++)
            draw_bar(cbw_area_top(&part, 1), bars[i], most, digits, saved);
    }
}

/* A column's heading is read downwards. A/N/D needs no slashes there, where AN/D does. */
static char *heading_of(const char *label) {
    g_auto(GStrv) parts = g_strsplit(label, "/", -1);
    char *joined = g_strjoinv("", parts);
    if (strlen(joined) == g_strv_length(parts))
        return joined;
    g_free(joined);
    return g_strdup(label);
}

static int headings_height(CbwMatrix matrix, size_t first, size_t end) {
    int height = 1;
    for (size_t column = first; column < end; column++) {
        g_autofree char *heading = heading_of(matrix.column_label(matrix.view, column));
        height = MAX(height, (int)g_utf8_strlen(heading, -1));
    }
    return height;
}

/* One that is too long keeps the end at which neighbours differ. */
static void draw_heading(CbwArea area, int right, CbwLook look, const char *label,
                         bool keeps_start) {
    g_autofree char *heading = heading_of(label);
    const int spare = area.height - (int)g_utf8_strlen(heading, -1), marked = spare >= 0 ? -1
                                                                              : keeps_start
                                                                                  ? area.height - 1
                                                                                  : 0;
    int row = keeps_start ? MAX(0, spare) : spare;
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        const gunichar glyph = g_utf8_get_char(row == marked ? "…" : at);
        cbw_put_glyph(area, row++, right - (int)MAX(1, cbw_char_width(glyph)), look, glyph);
    }
}

/* Cuts their rows off the area, and returns the end of the columns in sight. */
static size_t draw_headings(CbwArea *area, CbwMatrix matrix, int start, CbwCursor *across) {
    const size_t end =
        cbw_cursor_fit(across, matrix.columns, (area->width - start - 2) / matrix.cell_width);
    const CbwArea head =
        cbw_area_top(area, MIN(area->height / 3, headings_height(matrix, across->first, end)));
    const bool keeps_start = matrix.columns > 1 && *matrix.column_label(matrix.view, 0) !=
                                                       *matrix.column_label(matrix.view, 1);
    int right = start;
    for (size_t column = across->first; column < end; column++)
        draw_heading(head, right += matrix.cell_width,
                     column == across->at ? CBW_LOOK_CHOSEN : CBW_LOOK_STRONG,
                     matrix.column_label(matrix.view, column), keeps_start);
    cbw_put(head, head.height - 1, start - 1, CBW_LOOK_STRONG, "%s", across->first ? "…" : "");
    cbw_put(head, head.height - 1, right + 1, CBW_LOOK_STRONG, "%s",
            end < matrix.columns ? "…" : "");
    return end;
}

void cbw_chart_matrix(CbwArea area, CbwMatrix matrix, CbwCursor *down, CbwCursor *across) {
    int margin = 0;
    for (size_t row = 0; row < matrix.rows; row++)
        margin = MAX(margin,
                     MIN(area.width / 3, (int)cbw_text_width(matrix.row_label(matrix.view, row))));
    const size_t last_column = draw_headings(&area, matrix, margin + 2, across),
                 last_row = cbw_cursor_fit_rows(down, matrix.rows, area);
    for (size_t row = down->first; row < last_row; row++) {
        const int line = (int)(row - down->first);
        cbw_put(area, line, 0, CBW_LOOK_STRONG, "%s", row == down->at ? ">" : "");
        int x = 1 + cbw_put_field(area, line, 1, margin, cbw_cursor_look(down, row),
                                  matrix.row_label(matrix.view, row));
        for (size_t column = across->first; column < last_column; column++) {
            const CbwMatrixCell cell = matrix.cell(matrix.view, row, column);
            x = cbw_put(area, line, x,
                        row == down->at && column == across->at ? CBW_LOOK_CHOSEN : cell.look,
                        "%*s", matrix.cell_width, cell.text);
        }
    }
}
