/* A search as it goes, and its candidates. */
#include "reports/search.h"
#include "reports/comparison.h"
#include "reports/writers.h"
#include "store/built_in.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/pager.h"
#include "tui/save.h"
#include "tui/views/views.h"

enum { LEAST_FIGURE_HEIGHT = 6, MOST_CANDIDATES_SHOWN = 10 };

typedef struct {
    CbwView view;
    CbwCursor cursor;
    CbwPager pager; /* for a result with no book */
    char *line;
} Search;

static GStrv lines_of(const CbwBlock *table) {
    g_autoptr(GString) text = cbw_write_table(table, SIZE_MAX);
    return g_strsplit(g_strchomp(text->str), "\n", -1);
}

static void draw_candidates(Search *search, const CbwBlock *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    const size_t count = cbw_table_height(table) - 1;
    cbw_put_field(cbw_area_top(area, 1), 0, 0, area->width, CBW_LOOK_STRONG, table->text);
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

static void draw_verification(const CbwBlock *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    cbw_area_top(area, 1);
    cbw_put_lines(area, CBW_LOOK_STRONG, "Verified. %s", table->text);
    for (size_t i = 0; lines[i]; i++)
        cbw_put(cbw_area_top(area, 1), 0, 1, CBW_LOOK_USUAL, "%s", lines[i]);
}

static const CbwBook *candidate_of(const Search *search) {
    return cbw_book_search_book(search->view.result.search, search->cursor.at);
}

static void draw_outcome(Search *search, const CbwSearchOutcome *outcome, CbwArea *area) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwDocument *tables = cbw_document_create(pool);
    if (!outcome->published)
        cbw_put_lines(area, CBW_LOOK_USUAL, "%s", cbw_verdict_text(pool, outcome));
    draw_candidates(search, cbw_section_candidates(tables, outcome), area);
    if (outcome->verification)
        draw_verification(cbw_section_required(tables, outcome->verification, true), area);
    cbw_area_top(area, 1);
}

static void draw(void *view, CbwArea area) {
    Search *search = view;
    const CbwResult *result = &search->view.result;
    const CbwBlock *chart = cbw_document_figure_at(result->document, 0);
    cbw_put_field(cbw_area_top(&area, 1), 0, 0, area.width, CBW_LOOK_SERIES,
                  result->command ? result->command : search->line);
    if (cbw_book_search_book(result->search, 0))
        draw_outcome(search, result->search, &area);
    else if (search->view.remarks)
        cbw_pager_draw(&search->pager, area, search->view.remarks, result->document);
    else
        cbw_put_lines(&area, CBW_LOOK_USUAL, "Searching…");
    if (chart && area.height > LEAST_FIGURE_HEIGHT) {
        cbw_put_lines(&area, CBW_LOOK_STRONG, "%s: %s against %s", chart->text,
                      chart->figure.y_title, chart->figure.x_title);
        cbw_chart_figure(area, 0, area.height, &chart->figure, NAN);
    }
}

static bool has_candidate(const void *view) {
    return candidate_of(view);
}

/* A copy of the candidate, which later jobs find by its name. */
static CbwBook *offer_candidate(const Search *search) {
    static size_t unstored;
    const long long run = search->view.result.run;
    g_autofree char *name = run ? g_strdup_printf("run:%lld.%zu", run, search->cursor.at + 1)
                                : g_strdup_printf("candidate:%zu", ++unstored);
    CbwBook *book = cbw_book_copy(candidate_of(search));
    cbw_book_set_text(&book->name, name);
    cbw_jobs_offer(name, cbw_book_copy(book));
    return book;
}

/* The candidate comes last, so that its gain is over a published book. */
static CbwRequest *request_on(const Search *search, const char *command, bool with_rivals) {
    g_autoptr(CbwBook) book = offer_candidate(search);
    g_autoptr(GPtrArray) rivals = cbw_built_in_published_like(book);
    CbwRequest *request = cbw_request_create(command);
    for (guint i = 0; with_rivals && i < rivals->len; i++)
        cbw_request_add_operand(request, ((const CbwBook *)rivals->pdata[i])->name);
    return cbw_request_add_operand(request, book->name);
}

static void open_book(void *view) {
    cbw_open.book(offer_candidate(view));
}

static void verify(void *view) {
    cbw_open.curves(request_on(view, "compare", false));
}

static void compare(void *view) {
    cbw_open.curves(request_on(view, "compare", true));
}

static void report(void *view) {
    cbw_save_report(view, request_on(view, "report", true), (CbwCall){0});
}

static void save(void *view) {
    g_autoptr(CbwBook) book = offer_candidate(view);
    cbw_save_book(book, "best", false);
}

static void export_book(void *view) {
    g_autoptr(CbwBook) book = offer_candidate(view);
    cbw_save_book_file(view, book->name);
}

static bool is_finished(const void *view) {
    return ((const CbwView *)view)->result.command;
}

static void tables(void *view) {
    cbw_open.document("The search, in full", ((CbwView *)view)->result.document, NULL);
}

static bool may_close(void *view) {
    return ((CbwView *)view)->remarks || !cbw_jobs_have_run(view) ||
           cbw_confirm("The search is going on. Stop it? Runs can resume it.");
}

static void clear(void *view) {
    cbw_pager_clear(&((Search *)view)->pager);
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
    cbw_jobs_show(&search->view, request, (CbwCall){0});
}
