/* A search as it goes, and its candidates. */
#include "reports/search.h"
#include "reports/comparison.h"
#include "reports/writers.h"
#include "store/built_in.h"
#include "tui/views/views.h"

enum { LEAST_FIGURE_HEIGHT = 6, MOST_CANDIDATES_SHOWN = 10 };

static GStrv lines_of(const CbwBlock *table) {
    g_autoptr(GString) text = cbw_write_table(table, SIZE_MAX);
    return g_strsplit(g_strchomp(text->str), "\n", -1);
}

static void draw_candidates(CbwCursor *cursor, const CbwBlock *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    const size_t count = cbw_table_height(table) - 1;
    cbw_put_field(cbw_area_top(area, 1), 0, 0, area->width, CBW_LOOK_STRONG, table->text);
    cbw_put(cbw_area_top(area, 1), 0, 1, CBW_LOOK_USUAL, "%s", lines[0]);
    const int height = MIN((int)MIN(count, MOST_CANDIDATES_SHOWN), area->height / 3);
    const size_t end = cbw_cursor_fit_rows(cursor, count, cbw_area_top(area, height));
    for (size_t i = cursor->first; i < end; i++)
        cbw_put(cbw_cursor_row(cursor, i), 0, 0, cbw_cursor_look(cursor, i), "%s", lines[i + 1]);
}

static void draw_verification(const CbwBlock *table, CbwArea *area) {
    g_auto(GStrv) lines = lines_of(table);
    cbw_area_top(area, 1);
    cbw_put_lines(area, CBW_LOOK_STRONG, "Verified. %s", table->text);
    for (size_t i = 0; lines[i]; i++)
        cbw_put(cbw_area_top(area, 1), 0, 1, CBW_LOOK_USUAL, "%s", lines[i]);
}

static const CbwBook *candidate_of(const CbwView *search) {
    return cbw_book_search_book(search->result.search, search->row.at);
}

static void draw_outcome(CbwView *search, const CbwSearchOutcome *outcome, CbwArea *area) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwDocument *tables = cbw_document_create(pool);
    if (!outcome->published)
        cbw_put_lines(area, CBW_LOOK_USUAL, "%s", cbw_verdict_text(pool, outcome));
    draw_candidates(&search->row, cbw_section_candidates(tables, outcome), area);
    if (outcome->verification)
        draw_verification(cbw_section_required(tables, outcome->verification, true), area);
    cbw_area_top(area, 1);
}

static void draw(void *view, CbwArea area) {
    CbwView *search = view;
    const CbwResult *result = &search->result;
    const CbwBlock *chart = cbw_document_figure_at(result->document, 0);
    cbw_put_field(cbw_area_top(&area, 1), 0, 0, area.width, CBW_LOOK_SERIES,
                  result->command ? result->command : search->command);
    if (cbw_book_search_book(result->search, 0))
        draw_outcome(search, result->search, &area);
    else if (search->remarks)
        cbw_pager_draw(&search->pager, area, search->remarks, result->document);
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
static const CbwBook *offer_candidate(const CbwView *search) {
    static size_t unstored;
    const long long run = search->result.run;
    g_autofree char *name = run ? g_strdup_printf("run:%lld.%zu", run, search->row.at + 1)
                                : g_strdup_printf("candidate:%zu", ++unstored);
    return cbw_jobs_offer(candidate_of(search), name);
}

static const char *reference_of(const void *view) {
    return offer_candidate(view)->name;
}

/* The candidate comes last, so that its gain is over a published book. */
static CbwRequest *request_on(const void *view, const char *command) {
    const CbwBook *offered = offer_candidate(view);
    g_autoptr(GPtrArray) published = cbw_built_in_published_like(offered);
    CbwRequest *request = cbw_request_create(command);
    for (guint i = 0; i < published->len; i++)
        cbw_request_add_operand(request, ((const CbwBook *)published->pdata[i])->name);
    return cbw_request_add_operand(request, offered->name);
}

static void open_book(void *view) {
    cbw_open.book(cbw_book_copy(offer_candidate(view)));
}

static void verify(void *view) {
    cbw_open.curves(cbw_request_add_operand(cbw_request_create("compare"), reference_of(view)));
}

static void save(void *view) {
    g_autoptr(CbwBook) book = cbw_book_copy(candidate_of(view));
    cbw_save_book(book, "best", false);
}

static void tables(void *view) {
    cbw_open.document("The search, in full", ((CbwView *)view)->result.document);
}

static bool may_close(void *view) {
    return ((CbwView *)view)->remarks || !cbw_jobs_have_run(view) ||
           cbw_confirm("The search is going on. Stop it? Runs can resume it.");
}

static const CbwAction actions[] = {
    {"Enter", "open", "open the candidate, to study or edit it", open_book, has_candidate},
    {"v", "verify", "the detector's curves beside the bounds", verify, has_candidate},
    {"c", "compare", "curves and gains beside the published books", cbw_action_curves,
     has_candidate},
    {"w", "save", "save the candidate in the catalogue", save, has_candidate},
    {"e", "export", "write the candidate to a file", cbw_action_export, has_candidate},
    {"r", "report", "write a report on it and the published books", cbw_action_report,
     has_candidate},
    {"t", "tables", "the whole result of the search", tables, cbw_view_is_finished},
    {0}};

void cbw_view_search(CbwRequest *request) {
    static const CbwViewKind kind = {actions, draw, NULL, may_close, request_on, reference_of};
    cbw_jobs_show(cbw_app_open(&kind, sizeof(CbwView), "Candidates"), request, (CbwCall){0});
}
