#include "tui/chart.h"

#include "base/text.h"
#include "reports/text_plot.h"

enum { WIDEST_LABEL = 16 };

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

void cbw_chart_spectrum(CbwArea *area, const CbwSpectrum *spectrum, const CbwSpectrum *saved) {
    long long most = 1;
    for (size_t distance = 0; distance <= CBW_MAX_LENGTH; distance++)
        most = MAX(most, (long long)spectrum->pairs[distance]);
    const int digits = MAX(5, 1 + (int)log10((double)most));
    cbw_put(cbw_area_top(area, 1), 0, 0, CBW_LOOK_STRONG, "  d %*s", digits, "pairs");
    for (size_t distance = 0; distance <= CBW_MAX_LENGTH; distance++) {
        const long long count = (long long)spectrum->pairs[distance],
                        change = saved ? count - (long long)saved->pairs[distance] : 0;
        if (!count && !change)
            continue;
        const CbwArea row = cbw_area_top(area, 1);
        const int start = cbw_put(row, 0, 0, CBW_LOOK_USUAL, "%3zu %*lld %s", distance, digits,
                                  count, saved ? "     " : "");
        if (change)
            cbw_put(row, 0, start - 5, CBW_LOOK_WARM, "%+-4lld", change);
        for (int k = 0; k * most < count * (row.width - start); k++)
            cbw_put(row, 0, start + k, CBW_LOOK_SERIES, "█");
    }
}

void cbw_chart_matrix(CbwArea area, CbwMatrix matrix, CbwCursor *down, CbwCursor *across) {
    const CbwArea head = cbw_area_top(&area, 1);
    const size_t last_row = cbw_cursor_fit_rows(down, matrix.rows, area);
    int margin = 0;
    for (size_t row = down->first; row < last_row; row++)
        margin =
            MAX(margin, (int)MIN(WIDEST_LABEL, cbw_text_width(matrix.label(matrix.view, row))));
    const size_t last_column =
        cbw_cursor_fit(across, matrix.columns, (area.width - margin - 2) / matrix.cell_width);
    cbw_put(head, 0, margin + 1 + (int)(across->at - across->first + 1) * matrix.cell_width,
            CBW_LOOK_STRONG, "v");
    for (size_t row = down->first; row < last_row; row++) {
        const int line = (int)(row - down->first);
        cbw_put(area, line, 0, CBW_LOOK_STRONG, "%s", row == down->at ? ">" : "");
        int x = 1 + cbw_put_field(area, line, 1, margin, cbw_cursor_look(down, row),
                                  matrix.label(matrix.view, row));
        for (size_t column = across->first; column < last_column; column++) {
            const CbwMatrixCell cell = matrix.cell(matrix.view, row, column);
            x = cbw_put(area, line, x,
                        row == down->at && column == across->at ? CBW_LOOK_CHOSEN : cell.look,
                        "%*s", matrix.cell_width, cell.text);
        }
    }
}
