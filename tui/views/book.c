/* The book view: its analysis, and the keys that act on the whole book. */
#include "reports/sections.h"
#include "run/settings.h"
#include "store/catalogue.h"
#include "tui/form.h"
#include "tui/views/book_panes.h"

/* The name by which jobs find the book as it stands. */
static const char *reference_of(const void *view) {
    const CbwEditor *editor = view;
    if (!editor->changed)
        return editor->book->name;
    g_autofree char *name = g_strconcat(editor->book->name, "*", NULL);
    return cbw_jobs_offer(editor->book, name)->name;
}

/* About the book, and its edits if it has any. */
static CbwRequest *request_on(const void *view, const char *command) {
    const CbwEditor *editor = view;
    CbwRequest *request = cbw_request_add_operand(cbw_request_create(command), editor->book->name);
    return editor->changed ? cbw_request_add_operand(request, reference_of(view)) : request;
}

static void assess(CbwTask *task, CbwBookAnalysis *analysis) {
    const CbwBook *book = analysis->assessed.book,
                  *base = cbw_book_pooled(analysis->pool, cbw_built_in_base_for(book));
    const CbwLinkSettings link = cbw_link_read(task);
    cbw_pool_own(analysis->pool, cbw_pool_hold(task->pool), cbw_pool_release);
    analysis->assessed = cbw_assess(&task->experiment, &link, book, base, NAN);
}

static void analyse(CbwTask *task, void *state) {
    CbwBookAnalysis *analysis = state;
    assess(task, analysis);
    const CbwBook *book = analysis->assessed.book, *base = analysis->assessed.base;
    CbwDocument **pages = analysis->pages;
    for (CbwPane pane = 0; pane < CBW_PANES; pane++)
        pages[pane] = cbw_document_create(analysis->pool);
    cbw_section_overview(pages[CBW_PANE_FINDINGS], book);
    cbw_section_spectrum(pages[CBW_PANE_SPECTRUM], book, &analysis->assessed.spectrum, true);
    cbw_section_schedules(pages[CBW_PANE_SPECTRUM], book);
    cbw_section_worst_pairs(pages[CBW_PANE_PAIRS], &analysis->assessed);
    if (!base)
        return;
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, CBW_USUAL_GUARD);
    cbw_document_add(pages[CBW_PANE_FINDINGS], CBW_HEADING,
                     "Compatibility, and the guard to PRE and POST");
    cbw_section_compatibility(pages[CBW_PANE_FINDINGS], book, base, &findings, CBW_USUAL_GUARD);
}

/* The latest analysis is held as the view's result, and the saved book's until the view closes. */
static void take_analysis(void *book_view, void *analysis) {
    CbwBookView *view = book_view;
    view->analysing = false;
    if (((const CbwBookAnalysis *)analysis)->link != cbw_shared_link_line())
        return;
    view->analysis = analysis;
    cbw_view_hold(&view->editor.view, (CbwResult){cbw_pool_hold(view->analysis->pool)});
    if (!view->of_saved) {
        view->of_saved = analysis;
        cbw_pool_own(view->editor.view.pool, cbw_pool_hold(view->analysis->pool), cbw_pool_release);
    }
}

static CbwBookAnalysis *wanted_of(CbwPool *pool, const CbwBook *book, uint64_t revision) {
    const CbwBookAnalysis wanted = {
        pool, revision, cbw_shared_link_line(), {cbw_book_pooled(pool, cbw_book_copy(book))}};
    return cbw_pool_copy(pool, &wanted, 1);
}

/* One at a time, and the saved book first: edits made meanwhile are caught up with by the next. */
static void keep_analysis_fresh(CbwBookView *view) {
    const CbwEditor *editor = &view->editor;
    if (view->of_saved && view->of_saved->link != cbw_shared_link_line())
        view->of_saved = view->analysis = NULL;
    if (view->analysing || (view->of_saved && view->analysis->revision == editor->revision))
        return;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    CbwBookAnalysis *wanted = !view->of_saved && editor->changed
                                  ? wanted_of(pool, editor->saved, UINT64_MAX)
                                  : wanted_of(pool, editor->book, editor->revision);
    view->analysing = true;
    cbw_jobs_start(&view->editor.view, cbw_shared_link_with(NULL),
                   (CbwCall){analyse, take_analysis, wanted, pool});
}

static void draw(void *view, CbwArea area) {
    keep_analysis_fresh(view);
    cbw_panes_draw(view, area);
}

static bool can_search(const void *editor) {
    const CbwBook *book = ((const CbwEditor *)editor)->book;
    return !book->ternary && !book->shaped && book->length <= CBW_MAX_SEARCH_LENGTH &&
           book->size <= CBW_MAX_SEARCH_MESSAGES;
}

static void find_suggestion(CbwTask *task, void *state) {
    CbwBookAnalysis *found = state;
    assess(task, found);
    found->best = cbw_best_change(
        &(CbwBestChangeSettings){found->assessed, found->assessed.book, found->pinned},
        &task->error);
}

static void take_suggestion(void *view, void *state) {
    CbwEditor *editor = view;
    const CbwBookAnalysis *found = state;
    const CbwBestChange *best = &found->best;
    if (found->revision != editor->revision || found->link != cbw_shared_link_line())
        return;
    if (!best->count || !cbw_editor_apply(editor, best->changes, best->count)) {
        cbw_app_tell("No single change lowers the bounds and keeps the distance.");
        return;
    }
    const CbwEntry *entries = editor->book->entries;
    editor->word.at = best->changes[0].index;
    g_autofree char *bits = cbw_book_word_text(editor->book, editor->word.at);
    cbw_app_tell(best->count > 1 ? "Swapped %s and %s: the objective falls by %.2g %%. u undoes it."
                                 : "Moved %s to %s: the objective falls by %.2g %%. u undoes it.",
                 entries[editor->word.at].label,
                 best->count > 1 ? entries[best->changes[1].index].label : bits, 100 * best->gain);
}

static void suggest(void *view) {
    const CbwEditor *editor = view;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    CbwBookAnalysis *wanted = wanted_of(pool, editor->book, editor->revision);
    wanted->pinned = cbw_pool_zeros(pool, bool, editor->book->size);
    for (size_t i = 0; i < editor->book->size; i++)
        wanted->pinned[i] = cbw_editor_is_pinned(editor, i);
    cbw_jobs_start(view, cbw_shared_link_with(NULL),
                   (CbwCall){find_suggestion, take_suggestion, wanted, pool});
}

/* The search keeps the book's distance, its pinned words, and those of a base that it fits. */
static CbwRequest *search_around(const CbwEditor *editor) {
    const CbwBook *book = editor->book;
    g_autoptr(CbwBook) base = cbw_built_in_base_for(book);
    const CbwAssessment found = cbw_assess_for_search(&(CbwSearchSpec){0}, book, base);
    CbwRequest *request =
        cbw_request_add(cbw_request_create("search"), CBW_OPT_MESSAGES, "%s", reference_of(editor));
    cbw_request_add(request, CBW_OPT_MIN_DISTANCE, "%zu", MAX(1, found.spectrum.min_distance));
    if (found.compatible)
        cbw_request_add(request, CBW_OPT_BASE, "%s", base->name);
    g_autoptr(GString) pins = g_string_new(NULL);
    for (size_t i = 0; i < book->size; i++) {
        g_autofree char *bits =
            cbw_editor_is_pinned(editor, i) ? cbw_book_word_text(book, i) : NULL;
        if (bits)
            g_string_append_printf(pins, "%s%s=%s", pins->len ? "," : "", book->entries[i].label,
                                   bits);
    }
    return cbw_request_set(request, CBW_OPT_PIN, pins->len ? pins->str : NULL);
}

/* The view itself may close on the way to the form. */
static void search(void *view) {
    g_autoptr(CbwRequest) request = search_around(view);
    CbwForm *form = cbw_app_visit(CBW_SEARCH);
    if (!cbw_app_unwind(false))
        return;
    form->view.row.at = 0;
    form->take(form, request, NULL);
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
    view->editor.view.title = cbw_pool_printf(view->editor.view.pool, "%s", copy->name);
    cbw_editor_mark_saved(&view->editor, g_steal_pointer(&copy));
    cbw_jobs_forget(&view->editor.view);
    view->of_saved = NULL;
    view->analysing = false;
    view->stored = true;
}

static bool may_close(void *editor) {
    return !((CbwEditor *)editor)->changed || cbw_confirm("The edits are not saved. Discard them?");
}

static const CbwAction actions[] = {
    {"b", "best", "make the best single move or swap", suggest, can_search},
    {"s", "search", "search for a better book around the pinned words", search, can_search},
    {"c", "curves", "bounds and simulated curves, with any edits beside them", cbw_action_curves},
    {"w", "save", "save in the catalogue; a built-in book, as a copy", save},
    {"e", "export", "write the book to a file", cbw_action_export},
    {"r", "report", "write a report", cbw_action_report},
    {0}};

void cbw_view_book(CbwBook *book) {
    static const CbwViewKind kind = {{cbw_panes_actions, cbw_editor_actions, actions},
                                     draw,
                                     .may_close = may_close,
                                     .request = request_on,
                                     .reference = reference_of,
                                     .terms =
                                         "misdetection,phy,rlc,guard,PRE/POST,Pfa,compatible,union "
                                         "bound,distance,prior,label,squared distance,peak",
                                     .legend = cbw_panes_legend};
    CbwBookView *view = cbw_app_open(&kind, sizeof *view, book->name);
    cbw_editor_start(&view->editor, book);
    view->stored = !cbw_built_in_is_reserved(book->name) &&
                   cbw_catalogue_is_taken(cbw_app_store(), book->name);
}
