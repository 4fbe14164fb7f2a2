/* What each message is read as. */
#include "tui/views/views.h"

static const CbwComparedBook *book_of(const void *view) {
    return ((const CbwView *)view)->result.comparison->books;
}

static size_t decisions_of(const void *view) {
    return book_of(view)->detector->candidates->size + 1;
}

static const char *label_of(const void *view, size_t row) {
    return book_of(view)->detector->sender->entries[row].label;
}

static const char *decision_of(const void *view, size_t column) {
    return cbw_detector_label(book_of(view)->detector, column);
}

static double count_of(const void *view, size_t row, size_t column) {
    return (double)book_of(view)->curves.counts->confusion[row * decisions_of(view) + column];
}

static double frames_of(const void *view, size_t row) {
    double frames = 0;
    for (size_t column = 0; column < decisions_of(view); column++)
        frames += count_of(view, row, column);
    return frames;
}

static CbwMatrixCell cell_of(const void *view, size_t row, size_t column) {
    const double count = count_of(view, row, column),
                 decade = count > 0 ? fmin(9, round(log10(frames_of(view, row) / count))) : 9;
    return (CbwMatrixCell){{(char)(count > 0 ? '0' + (int)decade : '.')},
                           decade < 1   ? CBW_LOOK_STRONG
                           : decade < 3 ? CBW_LOOK_BAD
                           : decade < 4 ? CBW_LOOK_WARM
                                        : CBW_LOOK_FAINT};
}

static void draw(void *confusion, CbwArea area) {
    CbwView *view = confusion;
    if (!view->result.command) {
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", view->remarks ? view->remarks : "Working…");
        return;
    }
    const CbwDetector *detector = book_of(view)->detector;
    const CbwCurves *curves = &book_of(view)->curves;
    cbw_put_lines(&area, CBW_LOOK_USUAL,
                  "Sent (rows) and read (columns) at %s %g dB. n: a chance near 1e-n.",
                  cbw_snr_unit_titles[curves->unit],
                  round((curves->sampling.esn0_db[0] + curves->offset_db) * 1e9) / 1e9);
    g_autofree char *link = cbw_shared_link_text(&curves->link, false);
    cbw_put_lines(&area, CBW_LOOK_SERIES, "%s", link);
    const CbwArea below = cbw_area_bottom(&area, 1);
    cbw_chart_matrix(area,
                     (CbwMatrix){detector->sender->size, decisions_of(view), 2, label_of,
                                 decision_of, cell_of, view},
                     &view->row, &view->column);
    const size_t sent = view->row.at, read = view->column.at;
    const double count = count_of(view, sent, read), frames = frames_of(view, sent);
    cbw_put(below, 0, 0, CBW_LOOK_STRONG,
            count > 0 ? "%s read as %s: %.0f of %.0f frames, %.3g"
                      : "%s read as %s: %.0f of %.0f frames",
            label_of(view, sent), decision_of(view, read), count, frames, count / frames);
}

void cbw_view_confusion(CbwRequest *request) {
    static const CbwViewKind kind = {{NULL}, draw, .terms = "label,DTX,Es/N0,Pfa"};
    CbwView *view = cbw_app_open(&kind, sizeof *view, "");
    view->title =
        cbw_pool_printf(view->pool, "Confusion of %s", (char *)request->operands->pdata[0]);
    cbw_jobs_show(view, request, (CbwCall){0});
}
