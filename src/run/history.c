#include "reports/results.h"
#include "reports/writers.h"
#include "run/runs.h"
#include "run/stored.h"

/* A score holds only the first few distances of a spectrum, so those runs rank by their pairs. */
static void add_pairs(const CbwStoredRun *run) {
    g_autoptr(json_t) pairs = json_array();
    for (const CbwResultRow *row = (CbwResultRow *)run->rows->data; row->ending; row++)
        if (row->quantity == CBW_ROW_PAIRS)
            json_array_append_new(pairs, cbw_json_count(row->value));
    json_object_set(run->row, "pairs", json_array_size(pairs) ? pairs : NULL);
}

static int best_first(const void *a, const void *b) {
    const CbwStoredRun *x = a, *y = b;
    const json_t *mine = json_object_get(x->row, "pairs"),
                 *theirs = json_object_get(y->row, "pairs");
    const int problems = strcmp(x->problem, y->problem);
    double gap = 0;
    for (size_t d = 0; gap == 0 && theirs && d < json_array_size(mine); d++)
        gap = json_number_value(json_array_get(mine, d)) -
              json_number_value(json_array_get(theirs, d));
    if (gap == 0)
        gap = fmin(x->score, DBL_MAX) - fmin(y->score, DBL_MAX);
    return problems ? problems : (gap > 0) - (gap < 0);
}

/* People get each run's headline. CSV has its summary, and then its main row. */
static void tabulate(CbwTask *task, const CbwStoredRun *runs, bool ranked) {
    static const char *const appended[] = {"quantity", "scenario", "book", "metric", "unit", "at",
                                           "value",    "low",      "high", "ending", NULL};
    CbwColumn columns[] = {{"id", "run", CBW_AS_NUMBER},
                           ranked ? (CbwColumn){"rank", "rank", CBW_AS_NUMBER}
                                  : (CbwColumn){"started", "started"},
                           {"status", "status"},
                           {"summary", "result"},
                           {"line", "command"},
                           {0}};
    CbwBlock *csv = cbw_document_table(task->document, "runs", columns, "Runs");
    csv->place = CBW_IN_CSV;
    for (const char *const *key = appended; *key; key++)
        cbw_table_column(csv, cbw_pool_printf(task->pool, "rows.0.%s", *key), *key, CBW_AS_TEXT);
    columns[3].key = "headline";
    cbw_table_column(csv, "headline", "result", CBW_AS_TEXT);
    const char *caption = ranked ? "Runs, ranked within each problem" : "Runs";
    cbw_document_table(task->document, NULL, columns, "%s", caption)->rows = csv->rows;
    json_int_t rank = 0;
    for (const CbwStoredRun *run = runs; run->number; run++) {
        g_autofree char *line = cbw_stored_line(run);
        rank = rank && g_str_equal(run->problem, run[-1].problem) ? rank + 1 : 1;
        cbw_json_put(run->row, "{ss so* ss}", "line", line, "rank",
                     ranked && !isnan(run->score) ? json_integer(rank) : NULL, "headline",
                     cbw_run_headline(task->pool, run));
        json_array_append(csv->rows, run->row);
    }
}

void cbw_history_list(CbwTask *task, const GArray *numbers, bool ranked) {
    const bool all_rows = ranked || numbers->len || cbw_value(task, CBW_OPT_OUTPUT) ||
                          cbw_value_choice(task, CBW_OPT_FORMAT) == CBW_FORM_JSON;
    GArray *runs = cbw_runs_list(task->host->store, task->pool, numbers, all_rows, &task->error),
           *rows = cbw_pool_array(task->pool, sizeof(CbwResultRow));
    for (const CbwStoredRun *run = (CbwStoredRun *)runs->data; ranked && run->number; run++)
        add_pairs(run);
    if (ranked)
        g_array_sort(runs, best_first);
    const CbwStoredRun *first = (CbwStoredRun *)runs->data;
    while (ranked && !numbers->len && first->number && !*first->problem)
        first++;
    tabulate(task, first, ranked);
    for (const CbwStoredRun *run = first; (ranked || numbers->len) && run->number; run++)
        g_array_append_vals(rows, run->rows->data, run->rows->len);
    for (CbwQuantity quantity = CBW_ROW_SNR; quantity <= CBW_ROW_RATE; quantity++)
        cbw_section_rows(task->document, rows, quantity, true);
}

void cbw_history_export(CbwTask *task, const GArray *numbers) {
    const GArray *runs = cbw_runs_list(task->host->store, task->pool, numbers, true, &task->error);
    tabulate(task, (CbwStoredRun *)runs->data, false);
    for (const CbwStoredRun *run = (CbwStoredRun *)runs->data; run->number; run++) {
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
    const GArray *runs = cbw_runs_list(task->host->store, task->pool, numbers, false, &task->error);
    g_autoptr(GArray) waiting = g_array_copy((GArray *)numbers);
    for (const CbwStoredRun *run = (CbwStoredRun *)runs->data; run->number; run++) {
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
