#include "base/text.h"
#include "formats/read.h"
#include "run/books.h"
#include "run/files.h"
#include "run/record.h"
#include "run/runs.h"

static void check_operands(CbwTask *task) {
    const CbwCommand *command = task->command;
    g_auto(GStrv) names = g_strsplit(command->operands, " ", -1);
    size_t least = 0, most = g_strv_length(names);
    while (names[least] && *names[least] != '[')
        least++;
    if (strstr(command->operands, "..."))
        most = command->most_operands ? command->most_operands : SIZE_MAX;
    if (cbw_operand_count(task) < least || cbw_operand_count(task) > most)
        cbw_fail(&task->error, "too %s arguments; usage: cbw %s %s%s[OPTION]...",
                 cbw_operand_count(task) < least ? "few" : "many", command->name, command->operands,
                 *command->operands ? " " : "");
}

static void sign_document(const CbwTask *task) {
    const char *title = cbw_value(task, CBW_OPT_TITLE), *author = cbw_value(task, CBW_OPT_AUTHOR);
    if (title)
        cbw_document_title(task->document, "%s", title);
    if (author)
        task->document->author = cbw_pool_own(task->pool, cbw_text_printable(author), g_free);
}

void cbw_task_run(CbwTask *task) {
    const CbwCommand *command = task->command;
    CbwJob *job = &task->experiment.job;
    if (command)
        check_operands(task);
    job->threads = cbw_value_count_or(task, CBW_OPT_THREADS, job->threads);
    cbw_experiment_limit(&task->experiment, cbw_value_number(task, CBW_OPT_TIME));
    if (command && cbw_files_check_outputs(task))
        command->run(task);
    if (task->experiment.interrupted)
        task->status = CBW_EXIT_INTERRUPTED;
    sign_document(task);
    cbw_record_finish(task);
    if (!task->error && task->mode == CBW_EXECUTE)
        cbw_files_write_reports(task);
    if (cbw_task_failure(task))
        task->status = CBW_EXIT_BAD_INPUT;
}

CbwTask *cbw_task_resume(const CbwHost *host, int64_t number) {
    GError *error = NULL;
    if (!cbw_store_claim(host->store, number))
        return NULL;
    CbwStoredRun run = cbw_runs_get(host->store, number, &error);
    if (!error && !cbw_runs_can_resume(&run)) {
        cbw_stored_run_clear(&run);
        cbw_store_release(host->store, number);
        return NULL;
    }
    CbwTask *task = cbw_task_create(host, error ? NULL : cbw_stored_request(&run));
    if (error)
        task->error = error;
    else if (host->job.threads)
        cbw_request_remove(task->request, CBW_OPT_THREADS);
    const char *reference = NULL;
    const json_t *text = NULL;
    json_object_foreach(json_object_get(run.row, "books"), reference, text) {
        cbw_books_provide(task, reference,
                          cbw_format_read_text(cbw_json_text(text), reference, &task->error));
    }
    cbw_record_adopt(task, run);
    if (task->error)
        task->status = CBW_EXIT_BAD_INPUT;
    else
        cbw_task_run(task);
    cbw_store_release(host->store, number);
    return task;
}
