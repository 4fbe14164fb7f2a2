/* The book view's keys. */
#include "reports/book.h"
#include "run/link_options.h"
#include "store/catalogue.h"
#include "tui/views/book_panes.h"

/* The name by which jobs find the book as it stands. */
static const char *reference_of(const void *view) {
    const CbwEditor *editor = &((const CbwBookView *)view)->editor;
    if (!editor->changed)
        return editor->book->name;
    g_autofree char *name = g_strconcat(editor->book->name, "*", NULL);
    return cbw_jobs_offer(editor->book, name)->name;
}

/* About the book, and its edits if it has any. */
static CbwRequest *request_on(const void *view, const char *command) {
    const CbwEditor *editor = &((const CbwBookView *)view)->editor;
    CbwRequest *request = cbw_request_add_operand(cbw_request_create(command), editor->book->name);
    return editor->changed ? cbw_request_add_operand(request, reference_of(view)) : request;
}

static void analyse(CbwTask *task, void *state) {
    CbwBookAnalysis *analysis = state;
    const CbwBook *book = analysis->assessed.book,
                  *base = cbw_book_pooled(analysis->pool, cbw_built_in_base_for(book));
    CbwDocument **pages = analysis->pages;
    for (CbwPane pane = 0; pane < CBW_PANES; pane++)
        pages[pane] = cbw_document_create(analysis->pool);
    const CbwLinkSettings link = cbw_link_read(task);
    cbw_pool_own(analysis->pool, cbw_pool_hold(task->pool), cbw_pool_release);
    analysis->assessed = cbw_assess(&task->experiment, &link, book, base, NAN);
    cbw_section_overview(pages[CBW_PANE_FINDINGS], book);
    cbw_section_spectrum(pages[CBW_PANE_SPECTRUM], book, &analysis->assessed.spectrum);
    cbw_section_schedules(pages[CBW_PANE_SPECTRUM], book);
    cbw_section_worst_pairs(pages[CBW_PANE_PAIRS], &analysis->assessed);
    if (!base)
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, CBW_USUAL_GUARD);
    cbw_document_add(pages[CBW_PANE_FINDINGS], CBW_HEADING,
                     "Compatibility, and the guard to PRE and POST");
    cbw_section_compatibility(pages[CBW_PANE_FINDINGS], book, base, &findings, CBW_USUAL_GUARD);
}

static bool can_search(const void *book_view) {
    const CbwBookView *view = book_view;
    const CbwBook *book = view->editor.book;
    return view->analysis && !book->ternary && !book->shaped &&
           book->length <= CBW_MAX_SEARCH_LENGTH && book->size <= CBW_MAX_SEARCH_MESSAGES;
}

/* The latest analysis is held as the view's result, and the saved book's until the view closes. */
static void take_analysis(void *book_view, void *analysis) {
    CbwBookView *view = book_view;
    view->analysing = false;
    if (((const CbwBookAnalysis *)analysis)->link != cbw_shared_link_line())
        return;
    view->analysis = analysis;
    cbw_view_hold(&view->view, (CbwResult){cbw_pool_hold(view->analysis->pool)});
    if (!view->of_saved) {
        view->of_saved = analysis;
        cbw_pool_own(view->view.pool, cbw_pool_hold(view->analysis->pool), cbw_pool_release);
    }
    void (*action)(void *) = view->waiting;
    view->waiting = NULL;
    if (action && cbw_app_top() == book_view && can_search(view))
        action(view);
}

/* False if they are not known yet; the action is then taken again once they are. */
static bool has_figures(CbwBookView *view, void (*action)(void *view)) {
    view->waiting = cbw_panes_assessed(view) ? NULL : action;
    return !view->waiting;
}

/* One at a time, and the saved book first: edits made meanwhile are caught up with by the next. */
static void keep_analysis_fresh(CbwBookView *view) {
    const CbwEditor *editor = &view->editor;
    if (view->of_saved && view->of_saved->link != cbw_shared_link_line())
        view->of_saved = view->analysis = NULL;
    if (view->analysing || (view->of_saved && view->analysis->revision == editor->revision))
        return;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const bool behind = !view->of_saved && editor->changed;
    const CbwBookAnalysis wanted = {
        pool,
        behind ? UINT64_MAX : editor->revision,
        cbw_shared_link_line(),
        {cbw_book_pooled(pool, cbw_book_copy(behind ? editor->saved : editor->book))}};
    view->analysing = true;
    cbw_jobs_start(&view->view, cbw_shared_link_request(),
                   (CbwCall){analyse, take_analysis, cbw_pool_copy(pool, &wanted, 1), pool});
}

static void draw(void *view, CbwArea area) {
    keep_analysis_fresh(view);
    cbw_panes_draw(view, area);
}

static void turn_pane(CbwBookView *view, size_t by) {
    view->pane = (view->pane + by) % CBW_PANES;
    view->view.pager.down.at = view->view.pager.across.at = 0;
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
    return ((const CbwBookView *)view)->editor.at;
}

static bool can_redo(const void *view) {
    const CbwEditor *editor = &((const CbwBookView *)view)->editor;
    return editor->at + 1 < editor->history->len;
}

static void flip(void *book_view) {
    CbwBookView *view = book_view;
    cbw_editor_flip(&view->editor, view->word.at, view->bit.at, cbw_app_error());
}

static void swap(void *book_view) {
    CbwBookView *view = book_view;
    const size_t waiting = view->swapping;
    view->swapping = waiting == SIZE_MAX ? view->word.at : SIZE_MAX;
    if (waiting == SIZE_MAX)
        cbw_app_tell("Go to the other label, and press x again.");
    else if (waiting != view->word.at)
        cbw_editor_swap(&view->editor, waiting, view->word.at, cbw_app_error());
}

static void pin(void *book_view) {
    CbwBookView *view = book_view;
    cbw_editor_toggle_pin(&view->editor, view->word.at);
}

/* After an edit that may have changed the rows. */
static void follow_rows(CbwBookView *view) {
    view->swapping = SIZE_MAX;
    view->word.at = MIN(view->word.at, view->editor.book->size - 1);
}

static void undo(void *view) {
    cbw_editor_go_to(&((CbwBookView *)view)->editor, ((CbwBookView *)view)->editor.at - 1);
    follow_rows(view);
}

static void redo(void *view) {
    cbw_editor_go_to(&((CbwBookView *)view)->editor, ((CbwBookView *)view)->editor.at + 1);
    follow_rows(view);
}

static bool take_symbols(void *book_view, const char *text, GError **error) {
    CbwBookView *view = book_view;
    g_autofree char *before = cbw_book_word_text(view->editor.book, view->word.at);
    return g_str_equal(text, before) ||
           cbw_editor_retype(&view->editor, view->word.at, text, error);
}

static void retype(void *book_view) {
    const CbwBookView *view = book_view;
    g_autofree char *word = cbw_book_word_text(view->editor.book, view->word.at),
                    *question = g_strconcat("The word of ",
                                            view->editor.book->entries[view->word.at].label, NULL);
    cbw_ask((CbwPrompt){question, word, take_symbols, book_view});
}

static bool take_new_label(void *book_view, const char *label, GError **error) {
    CbwBookView *view = book_view;
    if (!cbw_editor_insert(&view->editor, view->word.at + 1, label, error))
        return false;
    view->word.at++;
    follow_rows(view);
    return true;
}

static bool take_label(void *book_view, const char *label, GError **error) {
    CbwBookView *view = book_view;
    return cbw_editor_rename(&view->editor, view->word.at, label, error);
}

static void warn_if_plain(const CbwBookView *view, size_t carriers_before) {
    if (carriers_before && !view->editor.book->carriers)
        cbw_app_say(CBW_LOOK_WARM, "That label is not HARQ feedback such as A/N, so all are plain "
                                   "names now, with no phy or rlc. u undoes it.");
}

static void add_word(void *book_view) {
    const CbwBookView *view = book_view;
    const size_t carriers = view->editor.book->carriers;
    if (cbw_ask((CbwPrompt){"The new word's label", "", take_new_label, book_view}))
        retype(book_view);
    warn_if_plain(view, carriers);
}

static void rename_word(void *book_view) {
    const CbwBookView *view = book_view;
    const size_t carriers = view->editor.book->carriers;
    cbw_ask((CbwPrompt){"Its new label", view->editor.book->entries[view->word.at].label,
                        take_label, book_view});
    warn_if_plain(view, carriers);
}

static void delete_word(void *book_view) {
    CbwBookView *view = book_view;
    g_autofree char *label = g_strdup(view->editor.book->entries[view->word.at].label);
    if (cbw_editor_delete(&view->editor, view->word.at, cbw_app_error()))
        cbw_app_tell("Deleted %s. u brings it back.", label);
    follow_rows(view);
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
    cbw_ask((CbwPrompt){"Go to the label", .state = view, .changed = go_to_label});
}

typedef struct {
    uint64_t revision;
    const char *link;
    CbwBestChangeSettings settings;
    CbwBestChange best;
} Suggestion;

static void find_suggestion(CbwTask *task, void *state) {
    Suggestion *suggestion = state;
    suggestion->best = cbw_best_change(&suggestion->settings, &task->error);
}

static void take_suggestion(void *book_view, void *state) {
    CbwBookView *view = book_view;
    const Suggestion *suggestion = state;
    const CbwBestChange *best = &suggestion->best;
    if (suggestion->revision != view->editor.revision || suggestion->link != cbw_shared_link_line())
        return;
    if (!best->count || !cbw_editor_apply(&view->editor, best->changes, best->count, NULL)) {
        cbw_app_tell("No single change lowers the bounds and keeps the distance.");
        return;
    }
    const CbwEntry *entries = view->editor.book->entries;
    view->word.at = best->changes[0].index;
    g_autofree char *bits = cbw_book_word_text(view->editor.book, view->word.at);
    cbw_app_tell(best->count > 1 ? "Swapped %s and %s: the objective falls by %.2g %%. u undoes it."
                                 : "Moved %s to %s: the objective falls by %.2g %%. u undoes it.",
                 entries[view->word.at].label,
                 best->count > 1 ? entries[best->changes[1].index].label : bits, 100 * best->gain);
}

static void suggest(void *book_view) {
    CbwBookView *view = book_view;
    if (!has_figures(view, suggest))
        return;
    const CbwEditor *editor = &view->editor;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    bool *pinned = cbw_pool_zeros(pool, bool, editor->book->size);
    for (size_t i = 0; i < editor->book->size; i++)
        pinned[i] = cbw_editor_is_pinned(editor, i);
    cbw_pool_own(pool, cbw_pool_hold(view->analysis->pool), cbw_pool_release);
    const Suggestion wanted = {
        editor->revision,
        view->analysis->link,
        {view->analysis->assessed, cbw_book_pooled(pool, cbw_book_copy(editor->book)), pinned}};
    cbw_jobs_start(
        &view->view, NULL,
        (CbwCall){find_suggestion, take_suggestion, cbw_pool_copy(pool, &wanted, 1), pool});
}

/* The search keeps the book's distance, its pinned words, and those of a base that it fits. */
static void search(void *book_view) {
    if (!has_figures(book_view, search))
        return;
    const CbwBookView *view = book_view;
    const CbwAssessment *assessed = &view->analysis->assessed;
    const CbwBook *book = view->editor.book;
    g_autoptr(CbwRequest) request =
        cbw_request_add(cbw_request_create("search"), CBW_OPT_MESSAGES, "%s", reference_of(view));
    cbw_request_add(request, CBW_OPT_MIN_DISTANCE, "%zu", MAX(1, assessed->spectrum.min_distance));
    if (assessed->compatible)
        cbw_request_add(request, CBW_OPT_BASE, "%s", assessed->base->name);
    g_autoptr(GString) pins = g_string_new(NULL);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *bits =
            cbw_editor_is_pinned(&view->editor, i) ? cbw_book_word_text(book, i) : NULL;
        if (bits)
            g_string_append_printf(pins, "%s%s=%s", pins->len ? "," : "", book->entries[i].label,
                                   bits);
    }
    cbw_open.form(cbw_request_set(request, CBW_OPT_PIN, pins->len ? pins->str : NULL));
}

static void save(void *book_view) {
    CbwBookView *view = book_view;
    CbwBook *book = view->editor.book;
    g_autofree char *offer = g_strconcat(book->name, view->stored ? "" : "-copy", NULL);
    g_autoptr(CbwBook) copy = cbw_book_copy(book);
    if (view->editor.changed && !view->stored) {
        g_autofree char *source = g_strconcat("Edited from ", book->name, NULL);
        cbw_book_set_text(&copy->source, source);
        cbw_book_set_text(&copy->title, "");
        cbw_book_set_text(&copy->note, "");
    }
    if (!cbw_save_book(copy, offer, view->stored))
        return;
    copy->standing = CBW_USERS;
    view->view.title = cbw_pool_printf(view->view.pool, "%s", copy->name);
    cbw_editor_mark_saved(&view->editor, g_steal_pointer(&copy));
    cbw_jobs_forget(&view->view);
    view->of_saved = NULL;
    view->analysing = false;
    view->stored = true;
}

static bool may_close(void *book_view) {
    const CbwBookView *view = book_view;
    return !view->editor.changed || cbw_confirm("The edits are not saved. Discard them?");
}

static const CbwAction actions[] = {
    {"Tab", "pane", "the next pane", next_pane},
    {"BackTab", NULL, "the pane before", previous_pane},
    {"Space", "flip", "flip the bit under the cursor, or the sign of a real symbol", flip,
     shows_words},
    {"Enter", "type", "type the word", retype, shows_words},
    {"a", "add", "add a word below this one", add_word, shows_words},
    {"d", "delete", "delete the word", delete_word, shows_words},
    {"n", "rename", "change the word's label", rename_word, shows_words},
    {"x", "swap", "swap two labels: press it on each", swap, shows_words},
    {"p", "pin", "pin the word, or free it", pin, shows_words},
    {"u", "undo", "undo", undo, can_undo},
    {"U", "redo", "redo (also Ctrl-R)", redo, can_redo},
    {"Ctrl-R", NULL, NULL, redo, can_redo},
    {"/", NULL, "go to a label", find, shows_words},
    {"b", "best", "make the best single move or swap", suggest, can_search},
    {"s", "search", "search for a better book around the pinned words", search, can_search},
    {"c", "curves", "bounds and simulated curves, with any edits beside them", cbw_action_curves},
    {"w", "save", "save in the catalogue; a built-in book, as a copy", save},
    {"e", "export", "write the book to a file", cbw_action_export},
    {"r", "report", "write a report", cbw_action_report},
    {0}};

void cbw_view_book(CbwBook *book) {
    static const CbwViewKind kind = {actions,
                                     draw,
                                     .may_close = may_close,
                                     .request = request_on,
                                     .reference = reference_of,
                                     .terms =
                                         "misdetection,phy,rlc,guard,PRE/POST,Pfa,compatible,union "
                                         "bound,distance,prior,label,squared distance,peak",
                                     .legend = cbw_panes_legend};
    CbwBookView *view = cbw_app_open(&kind, sizeof *view, book->name);
    view->editor = cbw_editor_create(book);
    cbw_pool_own(view->view.pool, &view->editor, cbw_editor_clear);
    view->swapping = SIZE_MAX;
    view->stored = !cbw_built_in_is_reserved(book->name) &&
                   cbw_catalogue_is_taken(cbw_app_store(), book->name);
}
