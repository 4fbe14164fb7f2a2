#include "tui/errands.h"

#include "commands/books.h"
#include "store/catalogue.h"
#include "tui/app.h"
#include "tui/dialog.h"
#include "tui/jobs.h"

CbwRequest *cbw_errand_request(const char *command, const json_t *books) {
    CbwRequest *request = cbw_request_create(command);
    for (size_t i = 0; i < json_array_size(books); i++)
        cbw_request_add_operand(request, json_string_value(json_array_get(books, i)));
    return request;
}

bool cbw_errand_ask_output(CbwRequest *request) {
    g_autofree char *path = cbw_ask_file("Report (.html .pdf .docx .md .tex)", "report.html", true);
    if (path)
        cbw_request_add(request, "output", path);
    return path;
}

void cbw_errand_report(CbwView *view, CbwRequest *request) {
    if (cbw_errand_ask_output(request))
        cbw_jobs_start(view, json_incref(request), NULL, NULL);
    json_decref(request);
}

void cbw_errand_export(CbwView *view, const char *reference) {
    g_autofree char *offer = g_strdelimit(g_strconcat(reference, ".csv", NULL), "/:", '-');
    g_autofree char *path =
        cbw_ask_file("Export (.csv .cbw .json .md .tex .h .m .py)", offer, true);
    if (!path)
        return;
    CbwRequest *request = cbw_request_create(cbw_command_export.name);
    cbw_request_add_operand(request, reference);
    cbw_request_add(request, "output", path);
    cbw_jobs_start(view, request, NULL, NULL);
}

bool cbw_errand_save(CbwBook *book, const char *offer, bool stored) {
    g_autofree char *name = cbw_ask("Save as", offer);
    if (!name)
        return false;
    const bool taken = !cbw_catalogue_is_built_in(name) && cbw_catalogue_has(cbw_app_store(), name);
    if (taken && !(stored && g_str_equal(name, book->name)) &&
        !cbw_confirm("A book of that name exists. Replace it?"))
        return false;
    g_autoptr(CbwBook) named = cbw_book_copy(book);
    g_autoptr(GError) error = NULL;
    cbw_book_set_text(&named->name, name);
    if (!cbw_catalogue_save(cbw_app_store(), named, taken, &error)) {
        cbw_app_complain("%s", error->message);
        return false;
    }
    cbw_book_set_text(&book->name, name);
    cbw_app_tell("Saved as %s.", name);
    return true;
}

void cbw_errand_add_rivals(json_t *books, const CbwBook *book) {
    g_autoptr(GPtrArray) rivals = cbw_books_published_like(book);
    for (guint i = 0; i < rivals->len; i++)
        json_array_append_new(books, json_string(((const CbwBook *)rivals->pdata[i])->name));
}
