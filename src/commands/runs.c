#include "run/runs.h"
#include "base/text.h"
#include "reports/writers.h"
#include "run/record.h"
#include "run/synonyms.h"

typedef enum { LIST, RANK, SHOW, EXPORT, RESUME, REMOVE } Action;

static const char *const actions[] = {"list", "rank", "show", "export", "resume", "remove", NULL};

static GArray *read_numbers(CbwTask *task, size_t first) {
    GArray *numbers = cbw_pool_array(task->pool, sizeof(int64_t));
    for (size_t i = first; cbw_operand(task, i) && !task->error; i++) {
        gint64 number = 0;
        if (g_ascii_string_to_signed(cbw_operand(task, i), 10, 1, INT64_MAX, &number, NULL)) {
            G_GNUC_UNUSED g_auto(CbwStoredRun) exists =
                cbw_runs_get(task->host->store, number, &task->error);
        } else {
            g_autofree char *suggestion = cbw_suggestion(cbw_operand(task, i), actions);
            cbw_fail(&task->error, "'%s' is not the number of a run%s", cbw_operand(task, i),
                     first ? "" : suggestion);
        }
        g_array_append_val(numbers, number);
    }
    return numbers;
}

static void remove_run(CbwTask *task, long long number) {
    if (!cbw_runs_remove(task->host->store, number, &task->error))
        return;
    cbw_document_put(task->document, "{sI}", "removed", (json_int_t)number);
    cbw_document_title(task->document, "Removed run %lld", number);
}

static void runs(CbwTask *task) {
    const int named = cbw_operand(task, 0) ? cbw_text_find(cbw_operand(task, 0), actions) : LIST;
    const Action action = named < 0 ? SHOW : (Action)named;
    const GArray *numbers = read_numbers(task, named >= 0);
    const long long first = g_array_index(numbers, int64_t, 0);
    if ((action == SHOW || action == REMOVE) && numbers->len != 1)
        cbw_fail(&task->error, "runs %s takes the number of one run", actions[action]);
    if (task->error)
        return;
    if (action == SHOW)
        cbw_record_reopen(task, first);
    else if (action == EXPORT)
        cbw_history_export(task, numbers);
    else if (action == RESUME)
        cbw_history_resume(task, numbers);
    else if (action != REMOVE)
        cbw_history_list(task, numbers, action == RANK);
    else
        remove_run(task, first);
    if (action == EXPORT)
        task->text = cbw_value(task, CBW_OPT_OUTPUT)
                         ? g_string_new(NULL)
                         : cbw_write_plain(task->document, CBW_FORM_JSON, 0);
}

const CbwCommand cbw_command_runs = {"runs",
                                     "[ACTION] [N]...",
                                     "act on the stored runs",
                                     .run = runs,
                                     .everyday = CBW_OPTS(CBW_OPT_OUTPUT),
                                     .further = CBW_OPTS(CBW_OPT_THREADS, CBW_OPTS_REPORT),
                                     .first_operand = &(const CbwOption){.choices = actions}};
