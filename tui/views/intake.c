/* A table that was pasted or is in a file: what was understood of it, before it is saved. */
#include "reports/sections.h"
#include "run/books.h"
#include "run/files.h"
#include "store/catalogue.h"
#include "tui/form.h"
#include "tui/views/views.h"

enum { MOST_WORDS_SHOWN = 256 };

typedef struct {
    CbwView view;
    CbwRequest *reading; /* an import, with the options that settle doubts */
    GBytes *pasted;      /* or NULL for the file that is its operand */
    const char *name;    /* NULL until the user gives one */
    void (*saved)(const char *name);
} Intake;

static void read_table(CbwTask *task, void *pasted) {
    gsize size = 0;
    const char *bytes = pasted ? g_bytes_get_data(pasted, &size) : NULL,
               *origin = cbw_operand(task, 0);
    g_autoptr(GString) text = g_string_new_len(bytes, (gssize)size);
    if (size > CBW_MAX_INPUT_BYTES)
        cbw_fail_at(&task->error, origin, 0, "more than the limit of %d MiB", CBW_MAX_INPUT_MIB);
    CbwBook *read = cbw_books_read(task, origin, pasted ? text : cbw_files_read(task, origin));
    if (!read)
        return;
    read->standing = CBW_USERS;
    cbw_books_provide(task, origin, read);
    const CbwAssessment found = {cbw_books_operand(task, 0)};
    if (!found.book)
        return;
    task->result.books = g_array_append_val(cbw_pool_array(task->pool, sizeof found), found);
    cbw_section_overview(task->document, found.book);
    if (found.book->size <= MOST_WORDS_SHOWN)
        cbw_section_words(task->document, found.book, false);
}

static void read_again(Intake *intake) {
    cbw_jobs_show(&intake->view, cbw_request_copy(intake->reading, "import"),
                  (CbwCall){read_table, NULL, intake->pasted, intake->view.pool, .quiet = true});
}

static const CbwBook *book_of(const void *view) {
    const GArray *books = ((const CbwView *)view)->result.books;
    return books ? g_array_index(books, CbwAssessment, 0).book : NULL;
}

static bool has_book(const void *view) {
    return book_of(view);
}

static void draw(void *view, CbwArea area) {
    Intake *intake = view;
    if (book_of(view) && !intake->name)
        intake->name =
            cbw_pool_own(intake->view.pool, cbw_unused_name(book_of(view)->name), g_free);
    if (book_of(view))
        cbw_put_lines(&area, CBW_LOOK_GOOD, "Understood as below. Enter saves it as %s.",
                      intake->name);
    else if (intake->view.remarks)
        cbw_put_lines(&area, CBW_LOOK_BAD, "This was not understood as a codebook.");
    cbw_pager_draw(view, area, intake->view.remarks ? intake->view.remarks : "Reading…",
                   intake->view.result.document);
}

static void save(void *view) {
    const Intake *intake = view;
    g_autoptr(CbwBook) book = cbw_book_copy(book_of(view));
    cbw_book_set_text(&book->name, intake->name);
    if (!cbw_catalogue_save(cbw_app_store(), book, false, cbw_app_error()))
        return;
    intake->saved(book->name);
    cbw_app_go_back(view);
    cbw_app_tell("Saved as %s.", book->name);
}

static void rename_book(void *view) {
    Intake *intake = view;
    char *name = cbw_ask_new_name("Its name", intake->name);
    if (name)
        intake->name = cbw_pool_own(intake->view.pool, name, g_free);
}

static bool take_options(void *view, const char *text, GError **error) {
    Intake *intake = view;
    if (!cbw_request_add_typed(intake->reading, text, CBW_OPTS(CBW_OPTS_BOOK), error))
        return false;
    read_again(intake);
    return true;
}

static void add_options(void *view) {
    cbw_ask((CbwPrompt){"Read it with", "", take_options, view,
                        .expected = {CBW_EXPECT_OPTIONS, CBW_OPTS(CBW_OPTS_BOOK)},
                        .hint = "Options such as --table 2 or --as generator. Earlier ones stay."});
}

static bool has_options(const void *view) {
    return ((const Intake *)view)->reading->settings->len;
}

static void drop_options(void *view) {
    g_array_set_size(((Intake *)view)->reading->settings, 0);
    read_again(view);
}

static const CbwAction actions[] = {
    {"Enter", "save", "save the book, and go to it in the catalogue", save, has_book},
    {"n", "name", "give it another name", rename_book, has_book},
    {"o", "options", "read it again, with options that settle a doubt", add_options},
    {"R", "reset", "read it again without options", drop_options, has_options},
    {"q", "discard", "go back without saving", cbw_app_go_back},
    {0}};

void cbw_view_intake(const char *path, const GString *pasted, void (*saved)(const char *name)) {
    static const CbwViewKind kind = {{actions}, draw, .terms = "label,HARQ,DTX,PRE/POST,distance"};
    if (cbw_app_top()->kind == &kind)
        cbw_app_go_back(cbw_app_top());
    Intake *intake = cbw_app_open(&kind, sizeof *intake, path ? path : "The pasted table");
    CbwPool *pool = intake->view.pool;
    intake->reading = cbw_pool_own(
        pool, cbw_request_add_operand(cbw_request_create("import"), path ? path : "pasted"),
        cbw_request_destroy);
    intake->pasted =
        cbw_pool_own(pool, path ? NULL : g_bytes_new(pasted->str, pasted->len), g_bytes_unref);
    intake->saved = saved;
    read_again(intake);
}
