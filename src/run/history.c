#include "run/history.h"

#include "run/execute.h"
#include "run/stored.h"

static bool is_among(const GArray *numbers, const CbwStoredRun *run) {
    for (guint i = 0; i < numbers->len; i++)
        if (g_array_index(numbers, int64_t, i) == run->number)
            return true;
    return !numbers->len;
}

static int best_first(const void *a, const void *b) {
    const CbwStoredRun *x = *(CbwStoredRun *const *)a, *y = *(CbwStoredRun *const *)b;
    const double gap = fmin(x->score, DBL_MAX) - fmin(y->score, DBL_MAX);
    const int problems = strcmp(x->problem, y->problem);
    const json_t *pairs = json_object_get(x->row, "pairs"),
                 *others = json_object_get(y->row, "pairs");
    for (size_t d = 0; !problems && pairs && others && d < json_array_size(pairs); d++) {
        const json_int_t more = json_integer_value(json_array_get(pairs, d)) -
                                json_integer_value(json_array_get(others, d));
        if (more)
            return more > 0 ? 1 : -1;
    }
    return problems ? problems : (gap > 0) - (gap < 0);
}

/* A score holds only the first few distances of a spectrum, so those runs rank by their pairs. */
static void add_spectrum(CbwTask *task, const CbwStoredRun *run) {
    g_autoptr(CbwRequest) request = cbw_stored_request(run);
    const char *objective = cbw_request_value(request, "objective");
    if (!objective || g_ascii_strcasecmp(objective, "spectrum") != 0)
        return;
    g_auto(CbwStoredRun) whole = cbw_runs_get(task->host->store, run->number, &task->error);
    json_object_set(run->row, "pairs", json_object_get(cbw_stored_data(&whole), "pairs"));
}

static GPtrArray *choose(CbwTask *task, const GArray *numbers, bool ranked) {
    const GArray *all = cbw_runs_list(task->host->store, task->pool, &task->error);
    GPtrArray *chosen = g_ptr_array_new();
    for (CbwStoredRun *run = (CbwStoredRun *)all->data; run->number; run++)
        if (is_among(numbers, run) && (!ranked || numbers->len || *run->problem))
            g_ptr_array_add(chosen, run);
    for (guint i = 0; ranked && i < chosen->len; i++)
        add_spectrum(task, chosen->pdata[i]);
    if (ranked)
        g_ptr_array_sort(chosen, best_first);
    return chosen;
}

static void tabulate(CbwTask *task, const GPtrArray *runs, bool ranked) {
    const CbwColumn columns[] = {{"id", "run", CBW_AS_NUMBER},
                                 ranked ? (CbwColumn){"rank", "rank", CBW_AS_NUMBER}
                                        : (CbwColumn){"started", "started", CBW_AS_TEXT},
                                 {"status", "status", CBW_AS_TEXT},
                                 {"summary", "result", CBW_AS_TEXT},
                                 {"line", "command", CBW_AS_TEXT},
                                 {0}};
    const CbwBlock *table = cbw_document_table(
        task->document, "runs", ranked ? "Runs, ranked within each problem" : "Runs", columns);
    for (guint i = 0, rank = 0; i < runs->len; i++) {
        const CbwStoredRun *run = runs->pdata[i], *before = i ? runs->pdata[i - 1] : NULL;
        g_autofree char *line = cbw_stored_line(run);
        json_object_set_new(run->row, "line", json_string(line));
        rank = before && g_str_equal(run->problem, before->problem) ? rank + 1 : 1;
        if (ranked && !isnan(run->score))
            json_object_set_new(run->row, "rank", json_integer(rank));
        json_array_append(table->rows, run->row);
    }
}

void cbw_history_list(CbwTask *task, const GArray *numbers, bool ranked) {
    g_autoptr(GPtrArray) runs = choose(task, numbers, ranked);
    tabulate(task, runs, ranked);
}

void cbw_history_export(CbwTask *task, const GArray *numbers) {
    g_autoptr(GPtrArray) runs = choose(task, numbers, false);
    tabulate(task, runs, false);
    for (guint i = 0; i < runs->len; i++) {
        const CbwStoredRun *run = runs->pdata[i];
        g_auto(CbwStoredRun) whole = cbw_runs_get(task->host->store, run->number, &task->error);
        json_object_set(run->row, "books", json_object_get(whole.row, "books"));
        json_object_set(run->row, "results", cbw_stored_data(&whole));
    }
}

static void take_result(CbwTask *task, CbwTask *run) {
    cbw_pool_own(task->pool, cbw_pool_hold(run->pool), cbw_pool_release);
    task->result = run->result;
    task->result.pool = task->pool;
    task->document = run->document;
    task->status = run->status;
    task->error = g_steal_pointer(&run->error);
    task->unsaved = g_steal_pointer(&run->unsaved);
}

void cbw_history_work_through(CbwTask *task, const GArray *numbers) {
    CbwHost host = *task->host;
    host.job = task->experiment.job;
    for (guint i = 0; i < numbers->len && cbw_experiment_ok(&task->experiment); i++) {
        const long long number = g_array_index(numbers, int64_t, i);
        cbw_task_note(task, "run %lld (%u of %u)", number, i + 1, numbers->len);
        g_autoptr(CbwTask) run = cbw_task_resume(&host, number);
        if (!run) {
            cbw_task_note(task, "run %lld is left to the process that took it", number);
            continue;
        }
        if (numbers->len == 1) {
            take_result(task, run);
            return;
        }
        if (cbw_task_failure(run)) {
            cbw_task_note(task, "%s", cbw_task_failure(run)->message);
            cbw_fail(&task->unsaved, "run %lld: %s", number, cbw_task_failure(run)->message);
        }
        task->experiment.interrupted = cbw_job_cancelled(&host.job);
    }
    cbw_history_list(task, numbers, true);
}

/* Of several runs, those that are running are passed over, so that processes can share the work. */
void cbw_history_resume(CbwTask *task, const GArray *numbers) {
    g_autoptr(GPtrArray) runs = choose(task, numbers, false);
    g_autoptr(GArray) waiting = g_array_copy((GArray *)numbers);
    for (guint i = 0; i < runs->len; i++) {
        const CbwStoredRun *run = runs->pdata[i];
        if (!numbers->len && cbw_runs_can_resume(run))
            g_array_append_val(waiting, run->number);
        else if (numbers->len && !cbw_runs_can_resume(run) &&
                 (numbers->len == 1 || run->status != CBW_RUN_RUNNING))
            cbw_fail(&task->error,
                     "run %" G_GINT64_FORMAT " is %s; only a queued or interrupted run can go on",
                     run->number, cbw_run_status_names[run->status]);
    }
    if (waiting->len) {
        cbw_history_work_through(task, waiting);
        return;
    }
    cbw_document_put(task->document, "{s[]}", "runs");
    cbw_document_title(task->document, "No run is queued or interrupted");
}
