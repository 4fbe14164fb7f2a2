#include "tui/views/views.h"

#include "store/catalogue.h"

bool cbw_view_is_finished(const void *view) {
    return ((const CbwView *)view)->result.command;
}

void cbw_action_curves(void *view) {
    cbw_open.curves(((CbwView *)view)->kind->request(view, "compare"));
}

void cbw_save_report(CbwView *view, CbwRequest *request, CbwCall call) {
    g_autofree char *path = cbw_ask_file("Report (.html .pdf .docx .md .tex)", "report.html", true);
    if (path)
        cbw_jobs_start(view, cbw_request_add(request, "output", "%s", path), call);
    else
        cbw_request_destroy(request);
}

void cbw_action_report(void *view) {
    cbw_save_report(view, ((CbwView *)view)->kind->request(view, "report"), (CbwCall){0});
}

void cbw_action_export(void *view) {
    const char *reference = ((CbwView *)view)->kind->reference(view);
    g_autofree char *offer = g_strdelimit(g_strconcat(reference, ".csv", NULL), "/:", '-');
    g_autofree char *path =
        cbw_ask_file("Export (.csv .cbw .json .md .tex .h .m .py)", offer, true);
    if (!path)
        return;
    CbwRequest *request = cbw_request_add_operand(cbw_request_create("export"), reference);
    cbw_jobs_start(view, cbw_request_add(request, "output", "%s", path), (CbwCall){0});
}

bool cbw_save_book(CbwBook *book, const char *offer, bool stored) {
    g_autofree char *name = cbw_ask("Save as", offer);
    if (!name)
        return false;
    const bool taken =
        !cbw_built_in_is_reserved(name) && cbw_catalogue_is_taken(cbw_app_store(), name);
    if (taken && !(stored && g_str_equal(name, book->name)) &&
        !cbw_confirm("A book of that name exists. Replace it?"))
        return false;
    g_autoptr(GError) error = NULL;
    cbw_book_set_text(&book->name, name);
    if (cbw_catalogue_save(cbw_app_store(), book, taken, &error))
        cbw_app_tell("Saved as %s.", name);
    else
        cbw_app_complain(error);
    return !error;
}
