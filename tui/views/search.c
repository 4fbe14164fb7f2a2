/* A search as it goes, and its candidates. */
#include "base/text.h"
#include "reports/results.h"
#include "reports/writers.h"
#include "store/built_in.h"
#include "tui/views/views.h"

enum { LEAST_FIGURE_HEIGHT = 6, MOST_CANDIDATES_SHOWN = 10 };

/* NULL for no table. */
static GStrv lines_of(const CbwBlock *table, size_t *widest) {
    g_autoptr(GString) text = table ? cbw_write_table(table, SIZE_MAX) : NULL;
    GStrv lines = table ? g_strsplit(g_strchomp(text->str), "\n", -1) : NULL;
    for (size_t i = 0; lines && lines[i]; i++)
        *widest = MAX(*widest, cbw_text_width(lines[i]));
    return lines;
}

static CbwArea inset_row(CbwArea *area) {
    const CbwArea row = cbw_area_top(area, 1);
    return (CbwArea){row.top, row.left + 1, row.height, row.width - 2};
}

static void draw_candidates(CbwCursor *cursor, GStrv lines, int shift, CbwArea *area) {
    const size_t count = g_strv_length(lines) - 1;
    cbw_put(inset_row(area), 0, shift, CBW_LOOK_STRONG, "%s", lines[0]);
    const int height = MIN((int)MIN(count, MOST_CANDIDATES_SHOWN), MAX(2, area->height / 3));
    const size_t end = cbw_cursor_fit_rows(cursor, count, cbw_area_top(area, height));
    for (size_t i = cursor->first; i < end; i++)
        cbw_put(cbw_cursor_row(cursor, i), 0, shift, cbw_cursor_look(cursor, i), "%s",
                lines[i + 1]);
}

/* The gains, or else the SNRs; NULL if there are neither. */
static const CbwBlock *verification_of(CbwPool *pool, const GArray *rows) {
    const CbwBlock *table = NULL;
    for (CbwQuantity shown = CBW_ROW_GAIN; rows && !table && shown >= CBW_ROW_SNR; shown--)
        table = cbw_section_rows(cbw_document_create(pool), rows, shown, false);
    return table;
}

static const CbwBook *candidate_of(const CbwView *search) {
    const GPtrArray *found = search->result.found;
    if (found)
        return search->row.at < found->len ? found->pdata[search->row.at] : NULL;
    return cbw_book_search_book(search->result.search, search->row.at);
}

/* The table of candidates, or NULL, and the first of the paragraphs that introduce it. */
static const CbwBlock *find_ranks(const CbwDocument *document, const CbwBlock **introduction) {
    const CbwBlock *block = NULL;
    for (size_t i = 0; (block = cbw_document_block(document, i)); i++) {
        if (cbw_table_width(block) && g_str_equal(cbw_table_column_at(block, 0).key, "rank"))
            break;
        *introduction = block->kind != CBW_PARAGRAPH ? NULL : *introduction ? *introduction : block;
    }
    return block;
}

static void draw_outcome(CbwView *search, const CbwBlock *ranks, CbwArea *area) {
    const bool spacious = area->height > 3 * MOST_CANDIDATES_SHOWN;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwBlock *verified = verification_of(pool, search->result.rows);
    size_t widest = 0;
    g_auto(GStrv) candidates = lines_of(ranks, &widest), figures = lines_of(verified, &widest);
    const int shift = cbw_cursor_fit_sideways(&search->column, widest, area->width - 2);
    if (search->remarks)
        cbw_put_verdict(area, area->height / 4, search->result.document);
    else
        cbw_put_lines(area, CBW_LOOK_STRONG, "Searching. The best books so far:");
    cbw_area_top(area, spacious);
    cbw_put_lines(area, CBW_LOOK_USUAL, "%s", ranks->text);
    draw_candidates(&search->row, candidates, shift, area);
    cbw_area_top(area, spacious);
    if (verified)
        cbw_put_lines(area, CBW_LOOK_USUAL, "Verified. %s", verified->text);
    for (size_t i = 0; verified && figures[i]; i++)
        cbw_put(inset_row(area), 0, shift, i ? CBW_LOOK_USUAL : CBW_LOOK_STRONG, "%s", figures[i]);
    cbw_area_top(area, spacious);
}

static void draw(void *view, CbwArea area) {
    CbwView *search = view;
    const CbwResult *result = &search->result;
    const CbwBlock *chart = cbw_document_figure_at(result->document, 0), *quality = NULL,
                   *ranks = find_ranks(result->document, &quality);
    cbw_put_footer(&area, 2, CBW_LOOK_SERIES, "%s",
                   result->command ? result->command : search->command);
    if (!ranks) {
        cbw_pager_draw(search, area, search->remarks ? search->remarks : "Searching…",
                       result->document);
        return;
    }
    draw_outcome(search, ranks, &area);
    if (quality)
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s", quality->text);
    if (chart && area.height > LEAST_FIGURE_HEIGHT) {
        cbw_put_lines(&area, CBW_LOOK_STRONG, "%s: %s against %s", chart->text,
                      chart->figure.y_title, chart->figure.x_title);
        cbw_chart_figure(area, 0, area.height, &chart->figure, NAN);
    }
}

static const char *legend(const void *view, CbwArea area) {
    const CbwBook *book = candidate_of(view);
    return !book || !book->carriers || cbw_book_is_ack_bits(book) ? ""
           : area.height > 3 * MOST_CANDIDATES_SHOWN ? "phy,rlc,guard,PRE/POST,objective,gap"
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
    cbw_view_book(cbw_book_copy(offer_candidate(view)));
}

static void verify(void *view) {
    cbw_view_curves(cbw_request_add_operand(cbw_request_create("compare"), reference_of(view)));
}

static void save(void *view) {
    g_autoptr(CbwBook) book = cbw_book_copy(candidate_of(view));
    cbw_save_book(book, "best", false);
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
    {"t", "why", "the result in full, with the new book beside its rival", cbw_action_in_full,
     cbw_view_is_finished},
    {0}};

void cbw_view_search(CbwRequest *request) {
    static const CbwViewKind kind = {
        {actions},
        draw,
        .may_close = may_close,
        .request = request_on,
        .reference = reference_of,
        .terms = "gain,misdetection,phy,rlc,guard,PRE/POST,objective,gap,union "
                 "bound,Pfa,Pareto,score,ratio,peak",
        .legend = legend};
    cbw_jobs_show(cbw_app_open(&kind, sizeof(CbwView), "Candidates"), request, (CbwCall){0});
}
