/* The view of any document, or of any command's result. */
#include "run/files.h"
#include "tui/views/views.h"

typedef struct {
    CbwView view;
    const char *sought;
} Result;

static void draw(void *result, CbwArea area) {
    CbwView *view = result;
    CbwDocument *document = view->result.document;
    cbw_pager_draw(view, area, view->remarks || document ? view->remarks : "Working…", document);
}

static void find(void *view) {
    Result *result = view;
    result->sought =
        cbw_pool_own(result->view.pool, cbw_prompt((CbwPrompt){"Find", result->sought}), g_free);
    if (result->sought && !cbw_pager_find(view, result->sought))
        cbw_app_tell("There is no '%s' here.", result->sought);
}

static bool has_command(const void *view) {
    return ((const CbwView *)view)->command;
}

static void run(CbwView *view, CbwRequest *request) {
    cbw_jobs_show(view, request, (CbwCall){0});
    view->title = view->command;
}

static void edit_command(void *view) {
    CbwRequest *request = cbw_ask_command("Run", ((CbwView *)view)->command);
    if (request)
        run(view, request);
}

static bool has_result(const void *view) {
    return cbw_document_block(((const CbwView *)view)->result.document, 0) && !cbw_jobs_busy(view);
}

static void write_document(CbwTask *task, void *document) {
    task->document = document;
    if (cbw_files_check_outputs(task))
        cbw_files_write_reports(task);
}

static void report(void *view) {
    const CbwResult *shown = &((CbwView *)view)->result;
    cbw_save_report(view, cbw_request_create("report"),
                    (CbwCall){write_document, NULL, shown->document, shown->pool});
}

static const CbwAction actions[] = {
    {"/", "find", "find text", find},
    {"e", "edit command", "change the command, and run it again", edit_command, has_command},
    {"r", "report", "write this as a report", report, has_result},
    {0}};

static const CbwViewKind kind = {{actions}, draw};

void cbw_view_document(const char *title, CbwDocument *document) {
    CbwView *view = cbw_app_open(&kind, sizeof(Result), title);
    view->result = (CbwResult){cbw_pool_hold(document->pool), document};
}

void cbw_action_in_full(void *view) {
    const CbwView *brief = view;
    cbw_view_document(cbw_pool_printf(brief->pool, "%s, in full", brief->title),
                      brief->result.document);
}

void cbw_view_request(CbwRequest *request) {
    run(cbw_app_open(&kind, sizeof(Result), ""), request);
}
