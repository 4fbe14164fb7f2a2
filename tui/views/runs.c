/* The history of runs, the newest first. */
#include "reports/results.h"
#include "run/stored.h"
#include "tui/views/views.h"

enum { DETAIL_ROWS = 6 };

/* NULL past the oldest. */
static const CbwStoredRun *run_at(const CbwView *view, size_t index) {
    const GArray *runs = view->result.runs;
    return runs && index < runs->len ? &g_array_index(runs, CbwStoredRun, runs->len - 1 - index)
                                     : NULL;
}

static const CbwStoredRun *current(const CbwView *view) {
    return run_at(view, view->row.at);
}

static void draw(void *view, CbwArea area) {
    CbwView *runs = view;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const size_t count = runs->result.runs ? runs->result.runs->len : 0;
    CbwArea below = cbw_area_bottom(&area, DETAIL_ROWS);
    cbw_put(cbw_area_top(&area, 1), 0, 1, CBW_LOOK_STRONG, "%5s %-16s %-11s %-8s %s", "run",
            "started (UTC)", "status", "command", "result");
    const size_t end = cbw_cursor_fit_rows(&runs->row, count, area);
    for (size_t i = runs->row.first; i < end; i++) {
        const CbwStoredRun *run = run_at(runs, i);
        g_autofree char *started = g_strdelimit(g_strdup(run->started), "T", ' ');
        cbw_put(cbw_cursor_row(&runs->row, i), 0, 0, cbw_cursor_look(&runs->row, i),
                "%5lld %-16.16s %-11s %-8.8s %s", (long long)run->number, started,
                cbw_run_status_names[run->status], run->command, cbw_run_headline(pool, run));
    }
    if (!count && runs->remarks)
        cbw_put_lines(&area, CBW_LOOK_USUAL,
                      "Searches, simulations and studies will be kept here.");
    cbw_area_top(&below, 1);
    g_autofree char *line = count ? cbw_stored_line(current(runs)) : g_strdup("");
    cbw_put_lines(&below, CBW_LOOK_USUAL, "%s", count ? cbw_run_headline(pool, current(runs)) : "");
    cbw_put_lines(&below, CBW_LOOK_SERIES, "%s", line);
}

static void list_runs(CbwTask *task, G_GNUC_UNUSED void *state) {
    task->result.runs = cbw_runs_list(task->host->store, task->pool, NULL, false, &task->error);
}

static void reload(void *view) {
    cbw_jobs_show(view, NULL, (CbwCall){list_runs});
}

static bool has_run(const void *view) {
    return current(view);
}

static bool can_resume(const void *view) {
    return current(view) && cbw_runs_can_resume(current(view));
}

static void open_run(const CbwView *runs, const char *action) {
    CbwRequest *request = cbw_request_add_operand(cbw_request_create("runs"), action);
    cbw_request_add_operand(
        request, cbw_pool_printf(request->pool, "%" G_GINT64_FORMAT, current(runs)->number));
    (g_str_equal(current(runs)->command, "search") ? cbw_view_search : cbw_view_request)(request);
}

static void reopen(void *view) {
    open_run(view, "show");
}

static void resume(void *view) {
    open_run(view, "resume");
}

static void rank(G_GNUC_UNUSED void *view) {
    cbw_view_request(cbw_request_add_operand(cbw_request_create("runs"), "rank"));
}

static void delete_run(void *view) {
    const long long number = current(view)->number;
    if (cbw_confirm("Delete run %lld for good?", number))
        cbw_runs_remove(cbw_app_store(), number, cbw_app_error());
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
    static const CbwViewKind kind = {{actions}, draw, reload};
    cbw_app_open(&kind, sizeof(CbwView), "Runs");
}
