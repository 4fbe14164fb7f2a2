/* What each message is read as. */
#include "tui/app.h"
#include "tui/chart.h"
#include "tui/jobs.h"
#include "tui/views.h"

typedef struct {
    CbwView view;
    CbwCursor sent, read;
} Confusion;

static const json_t *point_of(const void *view) {
    return json_array_get(cbw_view_data(view, "points"), 0);
}

static const json_t *row_of(const void *view, size_t row) {
    return json_array_get(json_object_get(point_of(view), "confusion"), row);
}

static const char *label_of(const void *view, size_t row) {
    return cbw_json_get_text(row_of(view, row), "sent");
}

static double count_of(const void *view, size_t row, size_t column) {
    return json_number_value(json_array_get(json_object_get(row_of(view, row), "counts"), column));
}

static double frames_of(const void *view, size_t row) {
    double frames = 0;
    for (size_t column = 0; column < json_array_size(cbw_view_data(view, "decisions")); column++)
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

static void draw(void *view, CbwArea area) {
    Confusion *confusion = view;
    const json_t *decisions = cbw_view_data(view, "decisions");
    if (!decisions) {
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s",
                      confusion->view.remarks ? confusion->view.remarks : "Working…");
        return;
    }
    cbw_put_lines(&area, CBW_LOOK_USUAL,
                  "Sent (rows) and read (columns) at %s %g dB. n: a chance near 1e-n.",
                  cbw_json_get_text(cbw_document_data(confusion->view.document), "snr_unit"),
                  cbw_json_get_number(point_of(view), "snr_db", NAN));
    const CbwArea below = cbw_area_bottom(&area, 1);
    cbw_chart_matrix(area,
                     (CbwMatrix){json_array_size(json_object_get(point_of(view), "confusion")),
                                 json_array_size(decisions), 2, label_of, cell_of, view},
                     &confusion->sent, &confusion->read);
    const size_t sent = confusion->sent.at, read = confusion->read.at;
    const double count = count_of(view, sent, read), frames = frames_of(view, sent);
    cbw_put(below, 0, 0, CBW_LOOK_STRONG,
            count > 0 ? "%s read as %s: %.0f of %.0f frames, %.3g"
                      : "%s read as %s: %.0f of %.0f frames",
            label_of(view, sent), json_string_value(json_array_get(decisions, read)), count, frames,
            count / frames);
}

void cbw_view_confusion(CbwRequest *request) {
    static const CbwViewKind kind = {NULL, draw};
    Confusion *confusion =
        cbw_app_open(&kind, sizeof *confusion, "Confusion of %s",
                     json_string_value(json_array_get(json_object_get(request, "operands"), 0)));
    confusion->view.down = &confusion->sent;
    confusion->view.across = &confusion->read;
    cbw_jobs_show(&confusion->view, request);
}
