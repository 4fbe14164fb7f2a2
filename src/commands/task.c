#include "commands/task.h"

#include "base/text.h"
#include "commands/budget.h"
#include "commands/files.h"
#include "commands/record.h"
#include "commands/values.h"

typedef struct {
    void *thing;
    GDestroyNotify destroy;
} Owned;

CbwTask *cbw_task_create(const CbwHost *host, CbwRequest *request) {
    CbwTask *task = g_new(CbwTask, 1);
    *task = (CbwTask){.host = host,
                      .request = request,
                      .job = host->job,
                      .root = task,
                      .document = cbw_document_create(),
                      .books = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                     (GDestroyNotify)cbw_book_destroy),
                      .owned = g_array_new(false, false, sizeof(Owned))};
    task->data = cbw_document_data(task->document);
    return task;
}

void cbw_task_destroy(CbwTask *task) {
    for (guint i = task->owned->len; i-- > 0;)
        g_array_index(task->owned, Owned, i).destroy(g_array_index(task->owned, Owned, i).thing);
    g_array_unref(task->owned);
    g_hash_table_unref(task->books);
    json_decref(task->request);
    json_decref(task->document);
    if (task->text)
        g_string_free(task->text, true);
    g_clear_error(&task->error);
    g_clear_error(&task->unsaved);
    g_free(task);
}

void cbw_task_run(CbwTask *task) {
    const CbwCommand *command =
        cbw_command_find(cbw_json_get_text(task->request, "command"), &task->error);
    const size_t operands = cbw_operand_count(task);
    if (command && (operands < command->least_operands || operands > command->most_operands))
        cbw_fail(&task->error, "%s; usage: cbw %s %s%s[OPTION]...",
                 operands < command->least_operands ? "too few arguments" : "too many arguments",
                 command->name, command->operands, *command->operands ? " " : "");
    task->job.threads = cbw_value_count(task, "threads", task->job.threads, 1, CBW_MAX_THREADS);
    cbw_budget_start(task, cbw_value_seconds(task, 0));
    if (command && cbw_files_check_outputs(task))
        command->run(task);
    cbw_record_finish(task);
    if (!task->error && task->mode == CBW_EXECUTE)
        cbw_files_write_reports(task);
    if (cbw_task_failure(task))
        task->status = CBW_EXIT_BAD_INPUT;
}

CbwTask *cbw_task_delegate(CbwTask *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    CbwRequest *request = cbw_task_ok(task) ? cbw_request_parse_line(line, &task->error) : NULL;
    CbwTask *part =
        cbw_task_own(task, cbw_task_create(task->host, request), (GDestroyNotify)cbw_task_destroy);
    part->root = task->root;
    part->job = task->job;
    if (request) {
        cbw_task_run(part);
        task->error = g_steal_pointer(&part->error);
        task->status = part->status == CBW_EXIT_INTERRUPTED ? part->status : task->status;
    }
    return part;
}

const GError *cbw_task_failure(const CbwTask *task) {
    return task->error ? task->error : task->unsaved;
}

bool cbw_task_ok(const CbwTask *task) {
    return !task->error && task->status != CBW_EXIT_INTERRUPTED;
}

void cbw_task_note(const CbwTask *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments), *text = cbw_text_printable(raw);
    va_end(arguments);
    if (task->host->note && task->mode != CBW_CHECK_ONLY)
        task->host->note(task->job.listener, text);
}

void *cbw_task_own(CbwTask *task, void *thing, GDestroyNotify destroy) {
    if (thing)
        g_array_append_val(task->owned, ((Owned){thing, destroy}));
    return thing;
}

const char *cbw_task_printf(CbwTask *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return cbw_task_own(task, text, g_free);
}
