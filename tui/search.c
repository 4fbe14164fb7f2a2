/* A search as it goes, and its candidates. */
#include "formats/read.h"
#include "reports/figure.h"
#include "reports/writers.h"
#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/errands.h"
#include "tui/jobs.h"
#include "tui/views.h"

enum { LEAST_FIGURE_HEIGHT = 6, MOST_CANDIDATES_SHOWN = 10 };

typedef struct {
    CbwView view;
    CbwCursor cursor;
    char *line;
} Search;

static const json_t *first_block(const CbwDocument *document, CbwBlockKind kind) {
    for (size_t i = 0; i < cbw_document_size(document); i++)
        if (cbw_block_kind(cbw_document_block(document, i)) == kind)
            return cbw_document_block(document, i);
    return NULL;
}

/* The last table whose rows have this key. */
static const json_t *table_with(const CbwDocument *document, const char *key) {
    for (size_t i = cbw_document_size(document); i-- > 0;) {
        const json_t *block = cbw_document_block(document, i);
        if (json_object_get(json_array_get(json_object_get(block, "rows"), 0), key))
            return block;
    }
    return NULL;
}

static GStrv lines_of(const json_t *table) {
    g_autoptr(GString) text = cbw_write_table(table, SIZE_MAX);
    return g_strsplit(g_strchomp(text->str), "\n", -1);
}

static void draw_candidates(Search *search, const json_t *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    const size_t count = cbw_table_height(table) - 1;
    cbw_put_field(cbw_area_top(area, 1), 0, 0, area->width, CBW_LOOK_STRONG, cbw_block_text(table));
    cbw_put(cbw_area_top(area, 1), 0, 1, CBW_LOOK_USUAL, "%s", lines[0]);
    const size_t end = cbw_cursor_fit_rows(
        &search->cursor, count,
        cbw_area_top(area, MIN((int)MIN(count, MOST_CANDIDATES_SHOWN), area->height / 3)));
    for (size_t i = search->cursor.first; i < end; i++) {
        CbwLook look = CBW_LOOK_USUAL;
        const CbwArea row = cbw_cursor_row(&search->cursor, i, &look);
        cbw_put(row, 0, 0, look, "%s", lines[i + 1]);
    }
}

static void draw_verification(const json_t *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    cbw_area_top(area, 1);
    cbw_put_lines(area, CBW_LOOK_STRONG, "Verified. %s", cbw_block_text(table));
    for (size_t i = 0; lines[i]; i++)
        cbw_put(cbw_area_top(area, 1), 0, 1, CBW_LOOK_USUAL, "%s", lines[i]);
}

static void draw(void *view, CbwArea area) {
    Search *search = view;
    const CbwDocument *document = search->view.document;
    const char *stored = json_string_value(cbw_view_data(view, "command")),
               *advice = json_string_value(cbw_view_data(view, "advice"));
    const json_t *candidates = table_with(document, "codebook"),
                 *figure = first_block(document, CBW_FIGURE),
                 *verified = table_with(document, "threshold");
    cbw_put_field(cbw_area_top(&area, 1), 0, 0, area.width, CBW_LOOK_SERIES,
                  stored ? stored : search->line);
    if (!search->view.remarks && !candidates)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "Searching…");
    else if (cbw_view_data(view, "reason"))
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s %s",
                      cbw_block_text(first_block(document, CBW_PARAGRAPH)), advice ? advice : "");
    else if (!candidates)
        cbw_put_lines(&area, CBW_LOOK_BAD, "%s", search->view.remarks);
    if (candidates)
        draw_candidates(search, candidates, &area);
    if (verified)
        draw_verification(verified, &area);
    cbw_area_top(&area, 1);
    if (figure && area.height > LEAST_FIGURE_HEIGHT) {
        cbw_put_lines(&area, CBW_LOOK_STRONG, "%s: %s against %s", cbw_block_text(figure),
                      cbw_json_get_text(figure, "y"), cbw_json_get_text(figure, "x"));
        cbw_chart_figure(area, 0, area.height, figure, NAN);
    }
}

static const json_t *candidate_of(const Search *search) {
    return json_array_get(cbw_view_data(&search->view, "candidates"), search->cursor.at);
}

static bool has_candidate(const void *view) {
    return candidate_of(view);
}

/* The candidate, which later jobs find by its name. NULL if a stored run's text is damaged. */
static CbwBook *offer_candidate(const Search *search) {
    static size_t unstored;
    const json_t *run = cbw_view_data(&search->view, "run");
    g_autofree char *name =
        json_is_integer(run)
            ? g_strdup_printf("run:%lld.%zu", json_integer_value(run), search->cursor.at + 1)
            : g_strdup_printf("candidate:%zu", ++unstored);
    g_autoptr(GError) error = NULL;
    CbwBook *book =
        cbw_format_read_text(cbw_json_get_text(candidate_of(search), "codebook"), name, &error);
    if (!book) {
        cbw_app_complain("%s", error->message);
        return NULL;
    }
    cbw_book_set_text(&book->name, name);
    cbw_jobs_offer(name, cbw_book_copy(book));
    return book;
}

/* The candidate comes last, so that its gain is over a published book. */
static json_t *field_of(const Search *search, bool with_rivals) {
    g_autoptr(CbwBook) book = offer_candidate(search);
    json_t *books = json_array();
    if (book && with_rivals)
        cbw_errand_add_rivals(books, book);
    if (book)
        json_array_append_new(books, json_string(book->name));
    return books;
}

static void open_book(void *view) {
    CbwBook *book = offer_candidate(view);
    if (book)
        cbw_view_book(book);
}

static void verify(void *view) {
    g_autoptr(json_t) books = field_of(view, false);
    cbw_view_curves(books);
}

static void compare(void *view) {
    g_autoptr(json_t) books = field_of(view, true);
    cbw_view_curves(books);
}

static void report(void *view) {
    g_autoptr(json_t) books = field_of(view, true);
    cbw_errand_report(view, cbw_errand_request(cbw_command_report.name, books));
}

static void save(void *view) {
    g_autoptr(CbwBook) book = offer_candidate(view);
    if (book)
        cbw_errand_save(book, "best", false);
}

static void export_book(void *view) {
    g_autoptr(CbwBook) book = offer_candidate(view);
    if (book)
        cbw_errand_export(view, book->name);
}

static bool is_finished(const void *view) {
    return cbw_view_data(view, "command");
}

static void tables(void *view) {
    cbw_view_document("The search, in full", ((CbwView *)view)->document);
}

static bool may_close(void *view) {
    return ((CbwView *)view)->remarks || !cbw_jobs_have_run(view) ||
           cbw_confirm("The search is going on. Stop it? Runs can resume it.");
}

static void clear(void *view) {
    g_free(((Search *)view)->line);
}

static const CbwAction actions[] = {
    {"Enter", "open", "open the candidate, to study or edit it", open_book, has_candidate},
    {"v", "verify", "the detector's curves beside the bounds", verify, has_candidate},
    {"c", "compare", "curves and gains beside the published books", compare, has_candidate},
    {"w", "save", "save the candidate in the catalogue", save, has_candidate},
    {"e", "export", "write the candidate to a file", export_book, has_candidate},
    {"r", "report", "write a report on it and the published books", report, has_candidate},
    {"t", "tables", "the whole result of the search", tables, is_finished},
    {0}};

void cbw_view_search(CbwRequest *request) {
    static const CbwViewKind kind = {actions, draw, NULL, may_close, clear};
    Search *search = cbw_app_open(&kind, sizeof *search, "Candidates");
    search->line = cbw_request_line(request);
    search->view.down = &search->cursor;
    cbw_jobs_show(&search->view, request);
}
