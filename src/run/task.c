#include "run/task.h"

#include "base/text.h"

CbwTask *cbw_task_create(const CbwHost *host, CbwRequest *request) {
    CbwTask *task = g_new(CbwTask, 1);
    CbwPool *pool = cbw_pool_create();
    CbwDocument *document = cbw_document_create(pool);
    *task = (CbwTask){
        host,
        cbw_pool_own(pool, request, cbw_request_destroy),
        .experiment = {pool, &task->error, host->job},
        .pool = pool,
        .document = document,
        .result = {pool, document},
        .books = cbw_pool_own(pool, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                              g_hash_table_unref)};
    if (request)
        task->command = cbw_command_find(host->commands, request->command, &task->error);
    return task;
}

void cbw_task_destroy(CbwTask *task) {
    cbw_pool_release(task->pool);
    if (task->text)
        g_string_free(task->text, true);
    g_clear_error(&task->error);
    g_clear_error(&task->unsaved);
    g_free(task);
}

const GError *cbw_task_failure(const CbwTask *task) {
    return task->error ? task->error : task->unsaved;
}

void cbw_task_note(const CbwTask *task, const char *format, ...) {
    CBW_FORMATTED(raw, format);
    g_autofree char *text = cbw_text_printable(raw);
    if (task->host->note && task->mode != CBW_CHECK_ONLY)
        task->host->note(task->host->job.listener, text);
}
