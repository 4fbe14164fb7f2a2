/* A search as it goes, and its candidates. */
#include "reports/search.h"
#include "base/text.h"
#include "reports/comparison.h"
#include "reports/writers.h"
#include "store/built_in.h"
#include "tui/views/views.h"

enum { LEAST_FIGURE_HEIGHT = 6, MOST_CANDIDATES_SHOWN = 10, SIDE_STEP = 8 };

/* A table's lines, which the view's column scrolls sideways. */
static GStrv lines_of(const CbwBlock *table, size_t *widest) {
    g_autoptr(GString) text = cbw_write_table(table, SIZE_MAX);
    GStrv lines = g_strsplit(g_strchomp(text->str), "\n", -1);
    for (size_t i = 0; lines[i]; i++)
        *widest = MAX(*widest, cbw_text_width(lines[i]));
    return lines;
}

static int shift_of(const CbwView *search) {
    return -SIDE_STEP * (int)search->column.at;
}

static CbwArea inset_row(CbwArea *area) {
    const CbwArea row = cbw_area_top(area, 1);
    return (CbwArea){row.top, row.left + 1, row.height, row.width - 2};
}

static void draw_candidates(CbwView *search, const CbwBlock *table, CbwArea *area, size_t *widest) {
    g_auto(GStrv) lines = lines_of(table, widest);
    CbwCursor *cursor = &search->row;
    const size_t count = cbw_table_height(table) - 1;
    cbw_put_lines(area, CBW_LOOK_USUAL, "%s", table->text);
    cbw_put(inset_row(area), 0, shift_of(search), CBW_LOOK_STRONG, "%s", lines[0]);
    const int height = MIN((int)MIN(count, MOST_CANDIDATES_SHOWN), MAX(2, area->height / 3));
    const size_t end = cbw_cursor_fit_rows(cursor, count, cbw_area_top(area, height));
    for (size_t i = cursor->first; i < end; i++)
        cbw_put(cbw_cursor_row(cursor, i), 0, shift_of(search), cbw_cursor_look(cursor, i), "%s",
                lines[i + 1]);
}

static void draw_verification(const CbwView *search, const CbwDocument *tables, CbwArea *area,
                              size_t *widest) {
    const CbwComparison *verified = search->result.search->verification;
    const char *stored_link = search->result.search->stored_link;
    const CbwBlock *table = cbw_section_required(tables, verified, true);
    g_auto(GStrv) lines = lines_of(table, widest);
    cbw_put_lines(area, CBW_LOOK_USUAL, "Verified. %s: %s", table->text,
                  stored_link ? stored_link
                              : cbw_link_description(tables->pool, &verified->books->curves.link));
    for (size_t i = 0; lines[i]; i++)
        cbw_put(inset_row(area), 0, shift_of(search), i ? CBW_LOOK_USUAL : CBW_LOOK_STRONG, "%s",
                lines[i]);
}

static const CbwBook *candidate_of(const CbwView *search) {
    return search->result.descended ? search->result.descended
                                    : cbw_book_search_book(search->result.search, search->row.at);
}

static void draw_outcome(CbwView *search, const CbwSearchOutcome *outcome, CbwArea *area) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwDocument *verdict = cbw_document_create(pool), *tables = cbw_document_create(pool);
    const bool spacious = area->height > 3 * MOST_CANDIDATES_SHOWN;
    size_t widest = 0;
    if (search->remarks)
        cbw_section_search_verdict(verdict, outcome, cbw_book_search_book(outcome, 0));
    else
        cbw_document_add(verdict, CBW_PARAGRAPH, "Searching. The best books so far:");
    cbw_put_verdict(area, area->height / 4, verdict);
    cbw_area_top(area, spacious);
    draw_candidates(search, cbw_section_candidates(tables, outcome), area, &widest);
    cbw_area_top(area, spacious);
    if (outcome->verification)
        draw_verification(search, tables, area, &widest);
    cbw_area_top(area, spacious);
    if (!outcome->published && !outcome->rivals)
        cbw_put_lines(area, CBW_LOOK_USUAL, "%s", cbw_verdict_text(pool, outcome));
    const size_t beyond = widest - MIN(widest, (size_t)area->width - 2);
    cbw_cursor_fit(&search->column, (beyond + SIDE_STEP - 1) / SIDE_STEP + 1, 1);
}

static void draw(void *view, CbwArea area) {
    CbwView *search = view;
    const CbwResult *result = &search->result;
    const CbwBlock *chart = cbw_document_figure_at(result->document, 0);
    const bool listed = cbw_book_search_book(result->search, 0);
    search->down = listed ? &search->row : &search->pager.down;
    search->across = listed ? &search->column : &search->pager.across;
    cbw_put_footer(&area, 2, CBW_LOOK_SERIES, result->command ? result->command : search->command);
    if (!listed) {
        cbw_pager_draw(&search->pager, area, search->remarks ? search->remarks : "Searching…",
                       result->document);
        return;
    }
    draw_outcome(search, result->search, &area);
    if (chart && area.height > LEAST_FIGURE_HEIGHT) {
        cbw_put_lines(&area, CBW_LOOK_STRONG, "%s: %s against %s", chart->text,
                      chart->figure.y_title, chart->figure.x_title);
        cbw_chart_figure(area, 0, area.height, &chart->figure, NAN);
    }
}

static const char *legend(const void *view, CbwArea area) {
    const CbwBook *book = candidate_of(view);
    return !book || !book->carriers || book->ack_bits ? ""
           : area.height > 3 * MOST_CANDIDATES_SHOWN  ? "phy,rlc,guard,PRE/POST,objective,gap"
                                                      : "phy,rlc";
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
    {"t", "why", "the result in full, with the new book beside its rival", tables,
     cbw_view_is_finished},
    {0}};

void cbw_view_search(CbwRequest *request) {
    static const CbwViewKind kind = {
        actions,
        draw,
        .may_close = may_close,
        .request = request_on,
        .reference = reference_of,
        .terms = "gain,misdetection,phy,rlc,guard,PRE/POST,objective,gap,union "
                 "bound,Pfa,Pareto,score,ratio,peak",
        .legend = legend};
    cbw_jobs_show(cbw_app_open(&kind, sizeof(CbwView), "Candidates"), request, (CbwCall){0});
}
