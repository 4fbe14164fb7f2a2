/* Bounds and simulated curves of some books, with their gains. */
#include "base/text.h"
#include "reports/text_plot.h"
#include "tui/views/views.h"

enum { READ_OUT_WIDTH = 54, WIDEST_NAME = 32 };

/* The row is a book, and the column a point of the curves. */
typedef struct {
    CbwView view;
    CbwRequest *books, *link; /* the operands, and the options that the user chose */
    size_t metric;
} Curves;

/* About all the books. The user's options go over the view's own, which end with a NULL name. */
static CbwRequest *request_for(const Curves *curves, const char *command, const CbwSetting *own) {
    CbwRequest *request = cbw_request_create(command);
    for (guint i = 0; i < curves->books->operands->len; i++)
        cbw_request_add_operand(request, curves->books->operands->pdata[i]);
    for (; own && own->name; own++)
        if (!cbw_request_value(curves->link, own->name))
            cbw_request_put(request, *own);
    for (const CbwSetting *chosen = cbw_request_settings(curves->link); chosen->name; chosen++)
        cbw_request_put(request, *chosen);
    return request;
}

static CbwRequest *request_on(const void *view, const char *command) {
    return request_for(view, command, NULL);
}

static void restart(Curves *curves) {
    static const CbwSetting quick[] = {
        {"curves", ""}, {"precision", "0.05"}, {"frames", "2e7"}, {"time", "15"}, {0}};
    cbw_jobs_show(&curves->view, request_for(curves, "compare", quick), (CbwCall){0});
}

/* NULL until there are curves. */
static const CbwComparison *comparison_of(const Curves *curves) {
    const CbwComparison *comparison = curves->view.result.comparison;
    return comparison && comparison->books->curves.counts ? comparison : NULL;
}

/* In the unit shown; NAN until the first book has frames there. */
static double cursor_snr(const Curves *curves) {
    const CbwCurves *first = comparison_of(curves) ? &comparison_of(curves)->books->curves : NULL;
    const size_t at = curves->view.column.at;
    return first && at < first->counts->count && first->counts->points[at].frames
               ? first->counts->points[at].esn0_db + first->offset_db
               : NAN;
}

static char *rate_text(const CbwPoint *point, CbwMetric metric) {
    const CbwEstimate at = cbw_point_estimate(point, metric);
    return !point->frames ? g_strdup("-")
           : at.rate > 0 && at.high - at.low >= at.rate / 2
               ? g_strdup_printf("about %.0e", at.rate)
               : cbw_rate_text(at.rate, at.low, at.high);
}

static char *decibel_text(CbwRequiredSnr snr, bool known) {
    return known ? cbw_decibel_text(snr.db, snr.low, snr.high) : g_strdup("-");
}

static void draw_legend(Curves *curves, const CbwGoal *goal, CbwArea area) {
    const CbwComparison *comparison = comparison_of(curves);
    const int name_width = MIN(WIDEST_NAME, area.width - READ_OUT_WIDTH - 4);
    const double snr = cursor_snr(curves);
    g_autofree char *at = g_strdup_printf(isnan(snr) ? "simulated" : "at %g dB", snr),
                    *target = g_strdup_printf(comparison->measured ? "dB for %g%%" : "dB needed",
                                              100 * goal->target);
    cbw_put(cbw_area_top(&area, 1), 0, 3, CBW_LOOK_STRONG, "%-*s %-16s %-10s %-13s %s", name_width,
            "book", at, "bound ...", target, "gain, dB");
    const size_t end = cbw_cursor_fit_rows(&curves->view.row, curves->books->operands->len, area);
    for (size_t i = curves->view.row.first; i < MIN(end, comparison->count); i++) {
        const CbwCurves *own = &comparison->books[i].curves;
        const CbwPoint *point = &own->counts->points[curves->view.column.at];
        const CbwMetric metric = goal->metric;
        g_autofree char *rate = rate_text(point, metric);
        g_autofree char *bound =
            own->spectrum ? cbw_rate_text(cbw_curves_bound(own, metric, point->esn0_db), NAN, NAN)
                          : g_strdup("-");
        g_autofree char *needed =
            decibel_text(cbw_comparison_required(comparison, i, metric), comparison->measured);
        g_autofree char *gain =
            decibel_text(cbw_comparison_gain(comparison, 0, i, metric), comparison->measured && i);
        const int row = (int)(i - curves->view.row.first);
        const CbwLook look = CBW_LOOK_SERIES + (CbwLook)i;
        cbw_put(area, row, 0, look, "%c%c", i == curves->view.row.at ? '>' : ' ',
                cbw_plot_marker(i));
        int column =
            cbw_put_field(area, row, 3, name_width, look, curves->books->operands->pdata[i]);
        column = cbw_put_field(area, row, column + 1, 16, CBW_LOOK_USUAL, rate);
        column = cbw_put_field(area, row, column + 1, 10, CBW_LOOK_USUAL, bound);
        column = cbw_put_field(area, row, column + 1, 13, CBW_LOOK_USUAL, needed);
        cbw_put(area, row, column + 1, CBW_LOOK_USUAL, "%s", gain);
    }
}

static void draw(void *view, CbwArea area) {
    Curves *curves = view;
    const CbwComparison *comparison = comparison_of(curves);
    if (!comparison) {
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s",
                      curves->view.remarks ? curves->view.remarks : "Working…");
        return;
    }
    const size_t goal = curves->metric % comparison->goal_count;
    const CbwBlock *chart = cbw_document_figure_at(curves->view.result.document, goal);
    cbw_cursor_fit(&curves->view.column, comparison->books->curves.counts->count, 1);
    cbw_put_field(cbw_area_top(&area, 1), 0, 0, area.width, CBW_LOOK_STRONG, chart->text);
    draw_legend(curves, &comparison->goals[goal],
                cbw_area_bottom(&area, 1 + MIN((int)comparison->count, area.height / 3)));
    const char *unit = chart->figure.x_title;
    cbw_put(cbw_area_bottom(&area, 1), 0, area.width - 1 - (int)strlen(unit), CBW_LOOK_USUAL, "%s",
            unit);
    cbw_chart_figure(area, 0, area.height, &chart->figure, cursor_snr(curves));
}

static void next_metric(void *view) {
    ((Curves *)view)->metric++;
}

static void cycle(Curves *curves, const char *option, const char *const *values) {
    const char *now = cbw_request_value(curves->link, option);
    const int next = (now ? cbw_text_find(now, values) : 0) + 1;
    cbw_request_add(cbw_request_remove(curves->link, option), option, "%s",
                    values[values[next] ? next : 0]);
    restart(curves);
}

static void next_pfa(void *view) {
    cycle(view, "pfa", (const char *const[]){"0.1", "0.5", "1", "0.01", NULL});
}

static void next_channel(void *view) {
    cycle(view, "channel", cbw_option_find("channel")->choices);
}

static void edit_options(void *view) {
    Curves *curves = view;
    g_autofree char *offer = cbw_request_line(curves->link);
    CbwRequest *link = cbw_ask_command("Options, as for 'cbw compare'",
                                       g_strchug(offer + strlen("cbw compare")), "compare ");
    if (!link)
        return;
    curves->link = cbw_pool_own(curves->view.pool, link, cbw_request_destroy);
    restart(curves);
}

static void add_book(void *view) {
    Curves *curves = view;
    g_autofree char *name = cbw_ask_file("Add the book or file", "", false);
    if (name && cbw_request_add_operand(curves->books, name))
        restart(curves);
}

static bool has_several(const void *view) {
    return ((const Curves *)view)->books->operands->len > 1;
}

static void drop_book(void *view) {
    Curves *curves = view;
    GPtrArray *books = curves->books->operands;
    g_ptr_array_remove_index(books, MIN((guint)curves->view.row.at, books->len - 1));
    restart(curves);
}

static bool has_points(const void *view) {
    return !isnan(cursor_snr(view));
}

static void confusion(void *view) {
    static const CbwSetting quick[] = {
        {"confusion", ""}, {"priors", "equal"}, {"frames", "1e7"}, {"time", "5"}, {0}};
    const Curves *curves = view;
    g_autofree char *snr = cbw_text_from_number(cursor_snr(curves));
    CbwRequest *request = cbw_request_remove(request_for(curves, "simulate", quick), "snr");
    request->operands->pdata[0] = request->operands->pdata[curves->view.row.at];
    g_ptr_array_set_size(request->operands, 1);
    cbw_open.confusion(cbw_request_add(request, "snr", "%s", snr));
}

static void tables(void *view) {
    cbw_open.document("Curves, in full", ((CbwView *)view)->result.document);
}

static const CbwAction actions[] = {
    {"m", "metric", "the next metric (also Tab)", next_metric},
    {"Tab", NULL, NULL, next_metric},
    {"p", "Pfa", "the next false-alarm rate: 0.1, 0.5, no threshold, 0.01", next_pfa},
    {"n", "channel", "the next channel", next_channel},
    {"o", "options", "any options of the link, such as --antennas 2 --snr 0:2:20", edit_options},
    {"a", "add book", "add a book", add_book},
    {"d", "drop book", "drop the chosen book", drop_book, has_several},
    {"x", "confusion", "the chosen book's confusion matrix, at the cursor", confusion, has_points},
    {"t", "tables", "all rates and gains, and the command that gives them", tables,
     cbw_view_is_finished},
    {"r", "report", "write a report on these books and this link", cbw_action_report},
    {0}};

void cbw_view_curves(CbwRequest *books) {
    static const CbwViewKind kind = {actions, draw, .request = request_on};
    Curves *curves = cbw_app_open(&kind, sizeof *curves, "Curves");
    curves->books = cbw_pool_own(curves->view.pool, books, cbw_request_destroy);
    curves->link =
        cbw_pool_own(curves->view.pool, cbw_request_create("compare"), cbw_request_destroy);
    curves->view.column.at = 6;
    restart(curves);
}
