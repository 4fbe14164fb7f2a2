/* The view of any document, or of any command's result. */
#include "commands/files.h"
#include "tui/app.h"
#include "tui/dialog.h"
#include "tui/errands.h"
#include "tui/jobs.h"
#include "tui/pager.h"
#include "tui/views.h"

typedef struct {
    CbwView view;
    CbwPager pager;
    bool commanded; /* the title is a command line */
    char *sought;
} Result;

static CbwRequest *parse(const char *line) {
    g_autoptr(GError) error = NULL;
    CbwRequest *request = cbw_request_parse_line(line, &error);
    if (!request)
        cbw_app_complain("%s", error->message);
    return request;
}

static void draw(void *view, CbwArea area) {
    Result *result = view;
    cbw_pager_draw(&result->pager, area,
                   result->view.remarks || result->view.document ? result->view.remarks
                                                                 : "Working…",
                   result->view.document);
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
    g_autofree char *line = cbw_ask("Run", result->title);
    CbwRequest *request = line ? parse(line) : NULL;
    if (!request)
        return;
    g_free(result->title);
    result->title = cbw_request_line(request);
    g_clear_pointer(&result->document, json_decref);
    cbw_jobs_show(result, request);
}

static bool has_result(const void *view) {
    return cbw_document_size(((const CbwView *)view)->document) && !cbw_jobs_busy(view);
}

static void write_given_document(CbwTask *task) {
    json_object_update(task->document, json_object_get(task->request, "document"));
    if (cbw_files_check_outputs(task))
        cbw_files_write_reports(task);
}

static void report(void *view) {
    g_autoptr(json_t) request = cbw_request_create(cbw_command_report.name);
    json_object_set(request, "document", ((CbwView *)view)->document);
    if (cbw_errand_ask_output(request))
        cbw_jobs_start(view, g_steal_pointer(&request), write_given_document, NULL);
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

void cbw_view_document(const char *title, CbwDocument *document) {
    open_result(title)->view.document = json_incref(document);
}

void cbw_view_request(CbwRequest *request) {
    g_autofree char *line = cbw_request_line(request);
    Result *result = open_result(line);
    result->commanded = true;
    cbw_jobs_show(&result->view, request);
}

void cbw_view_command(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    CbwRequest *request = parse(line);
    if (request)
        cbw_view_request(request);
}
