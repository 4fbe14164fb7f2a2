/* The history of runs, the newest first. */
#include "store/runs.h"
#include "tui/app.h"
#include "tui/dialog.h"
#include "tui/jobs.h"
#include "tui/views.h"

typedef struct {
    CbwView view;
    CbwCursor cursor;
} Runs;

static const json_t *run_at(const Runs *runs, size_t index) {
    const json_t *all = cbw_view_data(&runs->view, "runs");
    return json_array_get(all, json_array_size(all) - 1 - index);
}

static const json_t *current(const Runs *runs) {
    return run_at(runs, runs->cursor.at);
}

static json_int_t number_of(const json_t *run) {
    return json_integer_value(json_object_get(run, "id"));
}

static void draw(void *view, CbwArea area) {
    Runs *runs = view;
    const size_t count = json_array_size(cbw_view_data(view, "runs"));
    CbwArea below = cbw_area_bottom(&area, 4);
    cbw_put(cbw_area_top(&area, 1), 0, 1, CBW_LOOK_STRONG, "%5s %-16s %-11s %-8s %s", "run",
            "started (UTC)", "status", "command", "result");
    const size_t end = cbw_cursor_fit_rows(&runs->cursor, count, area);
    for (size_t i = runs->cursor.first; i < end; i++) {
        const json_t *run = run_at(runs, i);
        g_autofree char *started =
            g_strdelimit(g_strdup(cbw_json_get_text(run, "started")), "T", ' ');
        CbwLook look = CBW_LOOK_USUAL;
        const CbwArea row = cbw_cursor_row(&runs->cursor, i, &look);
        cbw_put(row, 0, 0, look, "%5lld %-16.16s %-11s %-8s %s", number_of(run), started,
                cbw_json_get_text(run, "status"), cbw_json_get_text(run, "command"),
                cbw_json_get_text(run, "summary"));
    }
    if (!count && runs->view.remarks)
        cbw_put_lines(&area, CBW_LOOK_USUAL,
                      "Searches, simulations and studies will be kept here.");
    cbw_area_top(&below, 1);
    cbw_put_lines(&below, CBW_LOOK_SERIES, "%s", cbw_json_get_text(current(runs), "line"));
}

static void reload(void *view) {
    cbw_jobs_show(view, cbw_request_create(cbw_command_runs.name));
}

static bool has_run(const void *view) {
    return current(view);
}

static bool can_resume(const void *view) {
    return current(view) && cbw_runs_can_resume(current(view));
}

static void take_up(const Runs *runs, const char *action) {
    g_autofree char *line = g_strdup_printf("runs %s %lld", action, number_of(current(runs)));
    const bool searched =
        g_str_equal(cbw_json_get_text(current(runs), "command"), cbw_command_search.name);
    (searched ? cbw_view_search : cbw_view_request)(cbw_request_parse_line(line, NULL));
}

static void reopen(void *view) {
    take_up(view, "show");
}

static void resume(void *view) {
    take_up(view, "resume");
}

static void rank(G_GNUC_UNUSED void *view) {
    cbw_view_command("runs rank");
}

static void delete_run(void *view) {
    g_autoptr(GError) error = NULL;
    if (cbw_confirm("Delete run %lld for good?", number_of(current(view))) &&
        !cbw_runs_remove(cbw_app_store(), number_of(current(view)), &error))
        cbw_app_complain("%s", error->message);
    reload(view);
}

static const CbwAction actions[] = {
    {"Enter", "open", "the run's result", reopen, has_run},
    {"c", "resume", "go on from where it stopped", resume, can_resume},
    {"o", "rank", "rank the searches of each problem", rank, has_run},
    {"d", "delete", "delete the run", delete_run, has_run},
    {"R", "reload", "read the list again", reload},
    {0}};

void cbw_view_runs(void) {
    static const CbwViewKind kind = {actions, draw, reload};
    Runs *runs = cbw_app_open(&kind, sizeof *runs, "Runs");
    runs->view.down = &runs->cursor;
}
