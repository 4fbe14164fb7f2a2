#include "tui/views/views.h"

#include "store/catalogue.h"

bool cbw_view_is_finished(const void *view) {
    return ((const CbwView *)view)->result.command;
}

void cbw_save_report(CbwView *view, CbwRequest *request, CbwCall call) {
    g_autofree char *path = cbw_ask_file("Report (.html .pdf .docx .md .tex)", "report.html", true);
    if (path)
        cbw_jobs_start(view, cbw_request_add(request, CBW_OPT_OUTPUT, "%s", path), call);
    else
        cbw_request_destroy(request);
}

void cbw_action_report(void *view) {
    cbw_save_report(view, cbw_shared_link_apply(((CbwView *)view)->kind->request(view, "report")),
                    (CbwCall){0});
}

void cbw_action_export(void *view) {
    const char *reference = ((CbwView *)view)->kind->reference(view);
    g_autofree char *offer = g_strdelimit(g_strconcat(reference, ".csv", NULL), "/:", '-');
    g_autofree char *path =
        cbw_ask_file("Export (.csv .cbw .json .md .tex .h .m .py)", offer, true);
    if (!path)
        return;
    CbwRequest *request = cbw_request_add_operand(cbw_request_create("export"), reference);
    cbw_jobs_start(view, cbw_request_add(request, CBW_OPT_OUTPUT, "%s", path), (CbwCall){0});
}

static bool take_name(G_GNUC_UNUSED void *state, const char *name, GError **error) {
    if (*name == '-')
        return cbw_fail(error, "a book's name cannot begin with '-'");
    return !cbw_built_in_is_reserved(name) ||
           cbw_fail(error, "'%s' is built in; use another name", name);
}

static bool take_new_name(void *state, const char *name, GError **error) {
    return take_name(state, name, error) && (!cbw_catalogue_is_taken(cbw_app_store(), name) ||
                                             cbw_fail(error, "a book named '%s' exists", name));
}

char *cbw_ask_new_name(const char *question, const char *offer) {
    return cbw_prompt((CbwPrompt){question, offer, take_new_name});
}

char *cbw_unused_name(const char *wish) {
    wish += strspn(wish, "-");
    for (size_t number = 1;; number++) {
        g_autofree char *name =
            number > 1 ? g_strdup_printf("%s-%zu", *wish ? wish : "book", number) : g_strdup(wish);
        g_autoptr(CbwBook) built_in = cbw_built_in_open(name);
        if (*name && !built_in && !cbw_catalogue_is_taken(cbw_app_store(), name))
            return g_steal_pointer(&name);
    }
}

bool cbw_save_book(CbwBook *book, const char *offer, bool stored) {
    g_autofree char *name = cbw_prompt((CbwPrompt){"Save as", offer, take_name});
    if (!name)
        return false;
    const bool taken = cbw_catalogue_is_taken(cbw_app_store(), name);
    if (taken && !(stored && g_str_equal(name, book->name)) &&
        !cbw_confirm("A book of that name exists. Replace it?"))
        return false;
    cbw_book_set_text(&book->name, name);
    const bool saved = cbw_catalogue_save(cbw_app_store(), book, taken, cbw_app_error());
    if (saved)
        cbw_app_tell("Saved as %s.", name);
    return saved;
}

void cbw_put_verdict(CbwArea *area, int most, const CbwDocument *document) {
    static const char more[] = "… (t: the rest, and what it assumes)";
    g_autoptr(GString) text = g_string_new(NULL);
    const CbwBlock *block = NULL;
    for (size_t i = 0;
         (block = cbw_document_block(document, i)) && (!i || block->kind == CBW_PARAGRAPH); i++) {
        if (block->kind != CBW_PARAGRAPH)
            continue;
        g_autofree char *longer = g_strconcat(text->str, block->text, " …", NULL);
        if (text->len && cbw_lines_height(longer, area->width) > most)
            break;
        g_string_append_printf(text, "%s ", block->text);
    }
    cbw_put_lines(area, CBW_LOOK_STRONG, "%s%s", text->str,
                  block && block->kind == CBW_PARAGRAPH ? more : "");
}
