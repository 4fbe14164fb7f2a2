/* The published studies. */
#include "studies/studies.h"
#include "tui/views/views.h"

typedef struct {
    CbwView view;
    CbwCursor cursor;
} Studies;

static void draw(void *view, CbwArea area) {
    Studies *studies = view;
    size_t count = 0;
    while (cbw_studies[count].name)
        count++;
    cbw_put_lines(&area, CBW_LOOK_USUAL,
                  "Each recomputes a comparison from a 3GPP contribution, and sets our figures "
                  "beside the published ones. Results are kept under Runs.");
    cbw_area_top(&area, 1);
    const size_t end = cbw_cursor_fit_rows(&studies->cursor, count, area);
    for (size_t i = studies->cursor.first; i < end; i++) {
        CbwLook look = CBW_LOOK_USUAL;
        const CbwArea row = cbw_cursor_row(&studies->cursor, i, &look);
        cbw_put(row, 0, 1, look, "%-12s %s", cbw_studies[i].name, cbw_studies[i].title);
    }
}

static void run(void *view) {
    const char *name = cbw_studies[((Studies *)view)->cursor.at].name;
    cbw_open.result(cbw_request_add_operand(cbw_request_create("study"), name));
}

void cbw_view_studies(void) {
    static const CbwAction actions[] = {{"Enter", "run", "run the study, and view it", run}, {0}};
    static const CbwViewKind kind = {actions, draw};
    Studies *studies = cbw_app_open(&kind, sizeof *studies, "Published studies");
    studies->view.down = &studies->cursor;
}
