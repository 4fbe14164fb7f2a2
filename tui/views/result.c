/* The view of any document, or of any command's result. */
#include "run/files.h"
#include "tui/dialog.h"
#include "tui/pager.h"
#include "tui/save.h"
#include "tui/views/views.h"

typedef struct {
    CbwView view;
    CbwPager pager;
    bool commanded; /* the title is a command line */
    char *sought;
} Result;

static void draw(void *view, CbwArea area) {
    Result *result = view;
    CbwDocument *document = result->view.result.document;
    cbw_pager_draw(&result->pager, area,
                   result->view.remarks || document ? result->view.remarks : "Working…", document);
}

static void find(void *view) {
    Result *result = view;
    char *text = cbw_ask("Find", result->sought ? result->sought : "");
    if (text && !cbw_pager_find(&result->pager, text))
        cbw_app_tell("There is no '%s' here.", text);
    g_free(result->sought);
    result->sought = text;
}

static bool is_commanded(const void *view) {
    return ((const Result *)view)->commanded;
}

static void edit_command(void *view) {
    CbwView *result = view;
    CbwRequest *request = cbw_ask_command("Run", result->title, "");
    if (!request)
        return;
    g_free(result->title);
    result->title = cbw_request_line(request);
    cbw_view_hold(result, (CbwResult){0});
    cbw_jobs_show(result, request, (CbwCall){0});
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
                    (CbwCall){write_document, NULL, shown->document, cbw_pool_hold(shown->pool)});
}

static void clear(void *view) {
    Result *result = view;
    cbw_pager_clear(&result->pager);
    g_free(result->sought);
}

static const CbwAction actions[] = {
    {"/", "find", "find text", find},
    {"e", "edit command", "change the command, and run it again", edit_command, is_commanded},
    {"r", "report", "write this as a report", report, has_result},
    {0}};

static Result *open_result(const char *title) {
    static const CbwViewKind kind = {actions, draw, .clear = clear};
    Result *result = cbw_app_open(&kind, sizeof *result, "%s", title);
    result->view.down = &result->pager.down;
    result->view.across = &result->pager.across;
    return result;
}

void cbw_view_document(const char *title, CbwDocument *document, const char *text) {
    CbwView *view = &open_result(title)->view;
    view->result = (CbwResult){document ? cbw_pool_hold(document->pool) : NULL, document};
    view->remarks = g_strdup(text);
}

void cbw_view_request(CbwRequest *request) {
    g_autofree char *line = cbw_request_line(request);
    Result *result = open_result(line);
    result->commanded = true;
    cbw_jobs_show(&result->view, request, (CbwCall){0});
}
