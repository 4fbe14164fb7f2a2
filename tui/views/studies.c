/* The published studies. */
#include "studies/studies.h"
#include "tui/views/views.h"

static void draw(void *view, CbwArea area) {
    CbwCursor *cursor = &((CbwView *)view)->row;
    size_t count = 0;
    while (cbw_studies[count].name)
        count++;
    cbw_put_lines(
        &area, CBW_LOOK_USUAL,
        "Each recomputes a comparison from a contribution or a paper, and sets our figures "
        "beside the published ones. It has its own link. Results are kept under Runs.");
    cbw_area_top(&area, 1);
    const size_t end = cbw_cursor_fit_rows(cursor, count, area);
    for (size_t i = cursor->first; i < end; i++)
        cbw_put(cbw_cursor_row(cursor, i), 0, 1, cbw_cursor_look(cursor, i), "%-12s %s",
                cbw_studies[i].name, cbw_studies[i].title);
}

static void run(void *view) {
    const char *name = cbw_studies[((CbwView *)view)->row.at].name;
    cbw_view_request(cbw_request_add_operand(cbw_request_create("study"), name));
}

void cbw_view_studies(void) {
    static const CbwAction actions[] = {{"Enter", "run", "run the study, and view it", run}, {0}};
    static const CbwViewKind kind = {{actions}, draw};
    cbw_app_open(&kind, sizeof(CbwView), "Published studies");
}
