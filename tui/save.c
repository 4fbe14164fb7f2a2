#include "tui/save.h"

#include "store/catalogue.h"
#include "tui/app.h"
#include "tui/dialog.h"

void cbw_save_report(CbwView *view, CbwRequest *request, CbwCall call) {
    g_autofree char *path = cbw_ask_file("Report (.html .pdf .docx .md .tex)", "report.html", true);
    if (path) {
        cbw_jobs_start(view, cbw_request_add(request, "output", "%s", path), call);
    } else {
        cbw_request_destroy(request);
        cbw_pool_release(call.pool);
    }
}

void cbw_save_book_file(CbwView *view, const char *reference) {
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
    const bool taken = !cbw_built_in_find(name) && cbw_catalogue_has(cbw_app_store(), name);
    if (taken && !(stored && g_str_equal(name, book->name)) &&
        !cbw_confirm("A book of that name exists. Replace it?"))
        return false;
    g_autoptr(CbwBook) named = cbw_book_copy(book);
    g_autoptr(GError) error = NULL;
    cbw_book_set_text(&named->name, name);
    if (!cbw_catalogue_save(cbw_app_store(), named, taken, &error)) {
        cbw_app_complain(error);
        return false;
    }
    cbw_book_set_text(&book->name, name);
    cbw_app_tell("Saved as %s.", name);
    return true;
}
