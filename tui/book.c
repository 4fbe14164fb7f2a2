/* The book view's keys. */
#include "store/catalogue.h"
#include "tui/app.h"
#include "tui/dialog.h"
#include "tui/errands.h"
#include "tui/facts.h"
#include "tui/jobs.h"
#include "tui/panes.h"
#include "tui/views.h"

/* The name by which jobs find the book as it stands. The caller frees it. */
static char *reference_of(const CbwBookView *view) {
    const bool changed = cbw_editor_is_changed(&view->editor);
    CbwBook *copy = cbw_book_copy(view->editor.book);
    char *reference = g_strconcat(copy->name, changed ? "*" : "", NULL);
    cbw_book_set_text(&copy->name, reference);
    if (changed)
        cbw_jobs_offer(reference, cbw_book_finish(copy));
    else
        cbw_book_destroy(copy);
    return reference;
}

static json_t *list_of(const CbwBookView *view) {
    g_autofree char *reference = reference_of(view);
    json_t *books = json_pack("[s]", view->editor.book->name);
    if (cbw_editor_is_changed(&view->editor))
        json_array_append_new(books, json_string(reference));
    return books;
}

static CbwRequest *stamped(const CbwBookView *view, CbwRequest *request) {
    json_object_set_new(request, "revision", json_integer((json_int_t)view->editor.revision));
    return request;
}

static uint64_t revision_of(const CbwTask *task) {
    return (uint64_t)json_integer_value(json_object_get(task->request, "revision"));
}

static void take_facts(void *book_view, CbwTask *task) {
    CbwBookView *view = book_view;
    view->gathering = false;
    if (json_is_true(json_object_get(task->request, "saved")))
        view->saved_facts = json_incref(task->data);
    json_decref(view->facts);
    view->facts = json_incref(task->data);
    view->known = revision_of(task);
}

/* One count at a time: edits made meanwhile are caught up with by the next. */
static void keep_facts_fresh(CbwBookView *view) {
    const bool of_saved = !view->saved_facts;
    if (view->gathering || (!of_saved && view->known == view->editor.revision))
        return;
    CbwRequest *request = cbw_request_create(cbw_command_spectrum.name);
    cbw_jobs_offer(
        "*", cbw_book_finish(cbw_book_copy(of_saved ? view->editor.saved : view->editor.book)));
    cbw_request_add_operand(request, "*");
    json_object_set_new(request, "saved", json_boolean(of_saved));
    json_object_set_new(request, "revision", json_integer(-1));
    view->gathering = true;
    cbw_jobs_start(&view->view,
                   of_saved && cbw_editor_is_changed(&view->editor) ? request
                                                                    : stamped(view, request),
                   cbw_facts_gather, take_facts);
}

static void draw(void *view, CbwArea area) {
    keep_facts_fresh(view);
    cbw_panes_draw(view, area);
}

static void turn_pane(CbwBookView *view, size_t by) {
    view->pane = (view->pane + by) % CBW_PANES;
    view->pager.down.at = view->pager.across.at = 0;
}

static void next_pane(void *view) {
    turn_pane(view, 1);
}

static void previous_pane(void *view) {
    turn_pane(view, CBW_PANES - 1);
}

static bool shows_words(const void *view) {
    return ((const CbwBookView *)view)->pane == CBW_PANE_WORDS;
}

static bool can_undo(const void *view) {
    return ((const CbwBookView *)view)->editor.done->len;
}

static bool can_redo(const void *view) {
    return ((const CbwBookView *)view)->editor.undone->len;
}

static bool can_search(const void *book_view) {
    const CbwBookView *view = book_view;
    const CbwBook *book = view->editor.book;
    return view->facts && !book->ternary && book->length <= CBW_MAX_SEARCH_LENGTH &&
           book->size <= CBW_MAX_SEARCH_MESSAGES;
}

static void tell_if_refused(bool applied) {
    if (!applied)
        cbw_app_tell("A pinned word stays as it is; p frees it.");
}

static void flip(void *book_view) {
    CbwBookView *view = book_view;
    tell_if_refused(cbw_editor_flip(&view->editor, view->word.at, view->bit.at));
}

static void swap(void *book_view) {
    CbwBookView *view = book_view;
    const size_t waiting = view->swapping;
    view->swapping = waiting == SIZE_MAX ? view->word.at : SIZE_MAX;
    if (waiting == SIZE_MAX)
        cbw_app_tell("Go to the other label, and press x again.");
    else if (waiting != view->word.at)
        tell_if_refused(cbw_editor_swap(&view->editor, waiting, view->word.at));
}

static void pin(void *book_view) {
    CbwBookView *view = book_view;
    view->editor.pinned[view->word.at] ^= true;
}

static void undo(void *view) {
    cbw_editor_undo(&((CbwBookView *)view)->editor);
}

static void redo(void *view) {
    cbw_editor_redo(&((CbwBookView *)view)->editor);
}

static void go_to_label(void *book_view, const char *text) {
    CbwBookView *view = book_view;
    const CbwBook *book = view->editor.book;
    const CbwEntry *found = cbw_book_find(book, text);
    for (size_t i = 0; !found && *text && i < book->size; i++)
        found = strcasestr(book->entries[i].label, text) ? &book->entries[i] : NULL;
    view->word.at = found ? (size_t)(found - book->entries) : view->word.at;
}

static void find(void *view) {
    cbw_ask_live("Go to the label", "", go_to_label, view);
}

static void take_suggestion(void *book_view, CbwTask *task) {
    CbwBookView *view = book_view;
    const json_t *listed = json_object_get(task->data, "changes");
    CbwChange changes[2];
    const size_t count = MIN(json_array_size(listed), G_N_ELEMENTS(changes));
    if (task->error || revision_of(task) != view->editor.revision)
        return;
    for (size_t i = 0; i < count; i++) {
        changes[i].index = (size_t)cbw_json_get_number(json_array_get(listed, i), "index", 0);
        cbw_word_parse_bits(cbw_json_get_text(json_array_get(listed, i), "bits"), &changes[i].word);
    }
    if (!count || !cbw_editor_apply(&view->editor, changes, count)) {
        cbw_app_tell("No single change lowers the bounds and keeps the distance.");
        return;
    }
    const CbwEntry *entries = view->editor.book->entries;
    view->word.at = changes[0].index;
    cbw_app_tell(count > 1 ? "Swapped %s and %s: the objective falls by %.2g %%. u undoes it."
                           : "Moved %s to %s: the objective falls by %.2g %%. u undoes it.",
                 entries[changes[0].index].label,
                 count > 1 ? entries[changes[1].index].label
                           : cbw_json_get_text(json_array_get(listed, 0), "bits"),
                 100 * cbw_json_get_number(task->data, "gain", 0));
}

static void suggest(void *book_view) {
    CbwBookView *view = book_view;
    g_autofree char *reference = reference_of(view);
    cbw_jobs_start(&view->view,
                   stamped(view, cbw_facts_search(&view->editor, reference, view->facts)),
                   cbw_facts_suggest, take_suggestion);
}

static void search(void *book_view) {
    const CbwBookView *view = book_view;
    g_autoptr(json_t) request =
        cbw_facts_search(&view->editor, view->editor.book->name, view->facts);
    json_object_del(json_object_get(request, "options"), "guard");
    cbw_view_form_fill(request);
}

static void curves(void *view) {
    g_autoptr(json_t) books = list_of(view);
    cbw_view_curves(books);
}

static void report(void *view) {
    g_autoptr(json_t) books = list_of(view);
    cbw_errand_report(view, cbw_errand_request(cbw_command_report.name, books));
}

static void export_book(void *view) {
    g_autofree char *reference = reference_of(view);
    cbw_errand_export(view, reference);
}

static void save(void *book_view) {
    CbwBookView *view = book_view;
    CbwBook *book = view->editor.book;
    g_autofree char *offer = g_strconcat(book->name, view->stored ? "" : "-copy", NULL);
    g_autoptr(CbwBook) copy = cbw_book_finish(cbw_book_copy(book));
    if (cbw_editor_is_changed(&view->editor) && !view->stored) {
        g_autofree char *source = g_strconcat("Edited from ", book->name, NULL);
        cbw_book_set_text(&copy->source, source);
        cbw_book_set_text(&copy->title, "");
        cbw_book_set_text(&copy->note, "");
    }
    if (!cbw_errand_save(copy, offer, view->stored))
        return;
    cbw_book_set_text(&view->view.title, copy->name);
    cbw_book_destroy(book);
    view->editor.book = g_steal_pointer(&copy);
    cbw_editor_mark_saved(&view->editor);
    cbw_jobs_forget(&view->view);
    g_clear_pointer(&view->saved_facts, json_decref);
    view->gathering = false;
    view->stored = true;
}

static bool may_close(void *book_view) {
    const CbwBookView *view = book_view;
    return !cbw_editor_is_changed(&view->editor) ||
           cbw_confirm("The edits are not saved. Discard them?");
}

static void clear(void *book_view) {
    CbwBookView *view = book_view;
    cbw_editor_clear(&view->editor);
    cbw_pager_clear(&view->pager);
    json_decref(view->facts);
    json_decref(view->saved_facts);
}

static const CbwAction actions[] = {
    {"Tab", "pane", "the next pane", next_pane},
    {"BackTab", NULL, "the pane before", previous_pane},
    {"Space", "flip", "flip the bit under the cursor", flip, shows_words},
    {"x", "swap", "swap two labels: press it on each", swap, shows_words},
    {"p", "pin", "pin the word, or free it", pin, shows_words},
    {"u", "undo", "undo", undo, can_undo},
    {"U", "redo", "redo (also Ctrl-R)", redo, can_redo},
    {"Ctrl-R", NULL, NULL, redo, can_redo},
    {"/", "find", "go to a label", find, shows_words},
    {"b", "best change", "make the best single move or swap", suggest, can_search},
    {"s", "search", "search for a better book around the pinned words", search, can_search},
    {"c", "curves", "bounds and simulated curves, with any edits beside them", curves},
    {"w", "save", "save in the catalogue; a built-in book, as a copy", save},
    {"e", "export", "write the book to a file", export_book},
    {"r", "report", "write a report", report},
    {0}};

void cbw_view_book(CbwBook *book) {
    static const CbwViewKind kind = {actions, draw, NULL, may_close, clear};
    CbwBookView *view = cbw_app_open(&kind, sizeof *view, "%s", book->name);
    view->editor = cbw_editor_create(book);
    view->swapping = SIZE_MAX;
    view->stored =
        !cbw_catalogue_is_built_in(book->name) && cbw_catalogue_has(cbw_app_store(), book->name);
}
