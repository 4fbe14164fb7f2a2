#include "commands/runs.h"

#include "base/text.h"
#include "commands/record.h"
#include "commands/values.h"
#include "reports/writers.h"
#include "store/runs.h"

typedef enum { LIST, RANK, SHOW, EXPORT, RESUME, REMOVE } Action;

static const char *const actions[] = {"list", "rank", "show", "export", "resume", "remove", NULL};

static bool is_among(const json_t *numbers, const json_t *run) {
    for (size_t i = 0; i < json_array_size(numbers); i++)
        if (json_equal(json_array_get(numbers, i), json_object_get(run, "id")))
            return true;
    return !json_array_size(numbers);
}

static int best_first(const void *a, const void *b) {
    const json_t *x = *(json_t *const *)a, *y = *(json_t *const *)b;
    const double gap =
        cbw_json_get_number(x, "score", DBL_MAX) - cbw_json_get_number(y, "score", DBL_MAX);
    const int problems = strcmp(cbw_json_get_text(x, "problem"), cbw_json_get_text(y, "problem"));
    const json_t *pairs = json_object_get(x, "pairs"), *others = json_object_get(y, "pairs");
    for (size_t d = 0; !problems && pairs && others && d < json_array_size(pairs); d++)
        if (!json_equal(json_array_get(pairs, d), json_array_get(others, d)))
            return json_integer_value(json_array_get(pairs, d)) <
                           json_integer_value(json_array_get(others, d))
                       ? -1
                       : 1;
    return problems ? problems : (gap > 0) - (gap < 0);
}

/* A score holds only the first few distances of a spectrum, so those runs rank by their pairs. */
static void add_spectrum(CbwTask *task, json_t *run) {
    const char *objective = cbw_request_value(json_object_get(run, "request"), "objective");
    if (!objective || g_ascii_strcasecmp(objective, "spectrum") != 0)
        return;
    g_autoptr(json_t) whole = cbw_runs_get(
        task->host->store, json_integer_value(json_object_get(run, "id")), &task->error);
    json_object_set(
        run, "pairs",
        json_object_get(cbw_document_data(json_object_get(whole, "document")), "pairs"));
}

static void tabulate(CbwTask *task, const json_t *numbers, bool ranked) {
    g_autoptr(json_t) all = cbw_runs_list(task->host->store, &task->error);
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(all); i++) {
        json_t *run = json_array_get(all, i);
        if (is_among(numbers, run) &&
            (!ranked || json_array_size(numbers) || *cbw_json_get_text(run, "problem")))
            g_ptr_array_add(chosen, run);
    }
    for (guint i = 0; ranked && i < chosen->len; i++)
        add_spectrum(task, chosen->pdata[i]);
    if (ranked)
        g_ptr_array_sort(chosen, best_first);
    json_t *rows = cbw_json_child(task->data, "runs", json_array());
    for (guint i = 0, rank = 0; i < chosen->len; i++) {
        json_t *run = chosen->pdata[i];
        g_autofree char *line = cbw_request_line(json_object_get(run, "request"));
        json_object_set_new(run, "line", json_string(line));
        rank = i && json_equal(json_object_get(run, "problem"),
                               json_object_get(chosen->pdata[i - 1], "problem"))
                   ? rank + 1
                   : 1;
        if (ranked && json_is_number(json_object_get(run, "score")))
            json_object_set_new(run, "rank", json_integer(rank));
        json_array_append(rows, run);
    }
    cbw_document_table(task->document, ranked ? "Runs, ranked within each problem" : "Runs",
                       (CbwColumn[]){{"id", "run", CBW_AS_NUMBER},
                                     ranked ? (CbwColumn){"rank", "rank", CBW_AS_NUMBER}
                                            : (CbwColumn){"started", "started", CBW_AS_TEXT},
                                     {"status", "status", CBW_AS_TEXT},
                                     {"summary", "result", CBW_AS_TEXT},
                                     {"line", "command", CBW_AS_TEXT},
                                     {0}},
                       rows);
}

static void export_runs(CbwTask *task, const json_t *numbers) {
    tabulate(task, numbers, false);
    json_t *rows = json_object_get(task->data, "runs");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        g_autoptr(json_t) whole = cbw_runs_get(
            task->host->store, json_integer_value(json_object_get(row, "id")), &task->error);
        json_object_set(row, "books", json_object_get(whole, "books"));
        json_object_set(row, "results", cbw_document_data(json_object_get(whole, "document")));
    }
    task->text = cbw_value(task, "output") ? g_string_new(NULL) : cbw_write_json(task->document);
}

void cbw_runs_work_through(CbwTask *task, const json_t *numbers) {
    CbwHost host = *task->host;
    host.job = task->job;
    for (size_t i = 0; i < json_array_size(numbers) && cbw_task_ok(task); i++) {
        const json_int_t number = json_integer_value(json_array_get(numbers, i));
        cbw_task_note(task, "run %lld (%zu of %zu)", number, i + 1, json_array_size(numbers));
        g_autoptr(CbwTask) run = cbw_record_resume(&host, number);
        if (!run) {
            cbw_task_note(task, "run %lld is left to the process that took it", number);
            continue;
        }
        if (json_array_size(numbers) == 1) {
            json_object_update(task->document, run->document);
            task->data = cbw_document_data(task->document);
            task->status = run->status;
            task->error = g_steal_pointer(&run->error);
            task->unsaved = g_steal_pointer(&run->unsaved);
            return;
        }
        if (cbw_task_failure(run)) {
            cbw_task_note(task, "%s", cbw_task_failure(run)->message);
            cbw_fail(&task->unsaved, "run %lld: %s", number, cbw_task_failure(run)->message);
        }
        if (cbw_job_cancelled(&task->job))
            task->status = CBW_EXIT_INTERRUPTED;
    }
    tabulate(task, numbers, true);
}

/* Of several runs, those that are running are passed over, so that processes can share the work. */
static void resume(CbwTask *task, json_t *numbers) {
    g_autoptr(json_t) all = cbw_runs_list(task->host->store, &task->error),
                      named = json_copy(numbers);
    for (size_t i = 0; i < json_array_size(all); i++) {
        const json_t *run = json_array_get(all, i);
        json_t *number = json_object_get(run, "id");
        if (!json_array_size(named) && cbw_runs_can_resume(run))
            json_array_append(numbers, number);
        else if (json_array_size(named) && is_among(named, run) &&
                 (json_array_size(named) == 1 ? !cbw_runs_can_resume(run)
                                              : cbw_runs_has_ended(run)))
            cbw_fail(&task->error, "run %lld is %s; only a queued or interrupted run can go on",
                     json_integer_value(number), cbw_json_get_text(run, "status"));
    }
    if (json_array_size(numbers))
        cbw_runs_work_through(task, numbers);
    else
        cbw_document_title(task->document, "No run is queued or interrupted");
}

static json_t *read_numbers(CbwTask *task, size_t first) {
    json_t *numbers = json_array();
    for (size_t i = first; cbw_operand(task, i) && !task->error; i++) {
        gint64 number = 0;
        if (g_ascii_string_to_signed(cbw_operand(task, i), 10, 1, INT64_MAX, &number, NULL)) {
            json_decref(cbw_runs_get(task->host->store, number, &task->error));
        } else {
            g_autofree char *suggestion = cbw_text_suggestion(cbw_operand(task, i), actions);
            cbw_fail(&task->error, "'%s' is not the number of a run%s", cbw_operand(task, i),
                     first ? "" : suggestion);
        }
        json_array_append_new(numbers, json_integer(number));
    }
    return numbers;
}

static void runs(CbwTask *task) {
    const int named = cbw_operand(task, 0) ? cbw_text_find(cbw_operand(task, 0), actions) : LIST;
    const Action action = named < 0 ? SHOW : (Action)named;
    g_autoptr(json_t) numbers = read_numbers(task, named >= 0);
    const json_int_t first = json_integer_value(json_array_get(numbers, 0));
    if ((action == SHOW || action == REMOVE) && json_array_size(numbers) != 1)
        cbw_fail(&task->error, "runs %s takes the number of one run", actions[action]);
    if (task->error)
        return;
    if (action == SHOW)
        cbw_record_reopen(task, first);
    else if (action == EXPORT)
        export_runs(task, numbers);
    else if (action == RESUME)
        resume(task, numbers);
    else if (action != REMOVE)
        tabulate(task, numbers, action == RANK);
    else if (cbw_runs_remove(task->host->store, first, &task->error))
        cbw_document_title(task->document, "Removed run %lld", first);
}

const CbwCommand cbw_command_runs = {
    "runs",
    "[list|rank|show|export|resume|remove] [N]...",
    0,
    SIZE_MAX,
    "the stored runs",
    "threads" CBW_REPORT_OPTIONS,
    "runs\nruns rank\nruns show 7\nruns export --output runs.json\nruns resume",
    runs};
