/* Bounds and simulated curves of some books, with their gains. */
#include "base/text.h"
#include "reports/sections.h"
#include "reports/text_plot.h"
#include "tui/form.h"
#include "tui/views/views.h"

enum { READ_OUT_WIDTH = 54, WIDEST_NAME = 32, ROOMY_WIDTH = 120 };

/* The row is a book, and the column a point of the curves. */
typedef struct {
    CbwView view;
    CbwRequest *own; /* the books, and the user's options other than the link's */
    size_t metric;
    size_t zoom; /* how often the range of points is halved */
    bool hides_bounds;
} Curves;

static const CbwSetting quick_curves[] = {{CBW_OPT_CURVES, ""},
                                          {CBW_OPT_PRECISION, "0.05"},
                                          {CBW_OPT_FRAMES, "2e7"},
                                          {CBW_OPT_TIME, "15"},
                                          {0}};

/* On the link. The user's options go over the view's `usual`, which end with CBW_OPT_NONE. */
static CbwRequest *request_for(const Curves *curves, const char *command, const CbwSetting *usual) {
    CbwRequest *request = cbw_shared_link_apply(cbw_request_copy(curves->own, command));
    for (; usual && usual->option; usual++)
        if (!cbw_request_value(request, usual->option))
            cbw_request_put(request, *usual);
    return request;
}

static CbwRequest *request_on(const void *view, const char *command) {
    return request_for(view, command, NULL);
}

/* Starts again if the books, the options or the link have changed. */
static void refresh(void *view) {
    g_autoptr(CbwRequest) request = request_for(view, "compare", quick_curves);
    g_autofree char *line = cbw_request_line(request);
    if (g_strcmp0(line, ((CbwView *)view)->command) != 0)
        cbw_jobs_show(view, g_steal_pointer(&request), (CbwCall){0});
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
    return known ? cbw_required_snr_text(snr) : g_strdup("-");
}

static void draw_legend(Curves *curves, const CbwGoal *goal, CbwArea area) {
    const CbwComparison *comparison = comparison_of(curves);
    const int name_width = MIN(WIDEST_NAME, area.width - READ_OUT_WIDTH - 4);
    const double snr = cursor_snr(curves);
    const bool scored = !cbw_comparison_measures(comparison, goal->metric);
    g_autofree char *at = g_strdup_printf(isnan(snr) ? "simulated" : "at %g dB", snr),
                    *target = g_strdup_printf(scored                 ? "score, dB"
                                              : comparison->measured ? "dB for %g%%"
                                                                     : "dB needed",
                                              100 * goal->target);
    cbw_put(cbw_area_top(&area, 1), 0, 3, CBW_LOOK_STRONG, "%-*s %-16s %-10s %-13s %s", name_width,
            "book", at, "bound", target, "gain, dB");
    const size_t end = cbw_cursor_fit_rows(&curves->view.row, curves->own->operands->len, area);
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
        int column = cbw_put_field(area, row, 3, name_width, look, curves->own->operands->pdata[i]);
        column = cbw_put_field(area, row, column + 1, 16, CBW_LOOK_USUAL, rate);
        column = cbw_put_field(area, row, column + 1, 10, CBW_LOOK_USUAL, bound);
        column = cbw_put_field(area, row, column + 1, 13, CBW_LOOK_USUAL, needed);
        cbw_put(area, row, column + 1, CBW_LOOK_USUAL, "%s", gain);
    }
}

static const CbwGoal *goal_of(const Curves *curves) {
    const CbwComparison *comparison = comparison_of(curves);
    return &comparison->goals[curves->metric % comparison->goal_count];
}

/* The gaps between points that are in sight. */
static size_t gaps_at(const Curves *curves, size_t zoom) {
    return (comparison_of(curves)->books->curves.counts->count - 1) >> zoom;
}

/* Keeps the samples around the cursor. */
static void zoom_in_on(CbwFigure *figure, const Curves *curves) {
    const CbwCurves *first = &comparison_of(curves)->books->curves;
    const size_t gaps = MIN(gaps_at(curves, 0), MAX(1, gaps_at(curves, curves->zoom))),
                 from = MIN(MAX(curves->view.column.at, gaps / 2) - gaps / 2,
                            gaps_at(curves, 0) - gaps);
    const double a = first->counts->points[from].esn0_db + first->offset_db,
                 b = first->counts->points[from + gaps].esn0_db + first->offset_db;
    for (CbwSeries *series = figure->series; series < figure->series + figure->count; series++) {
        size_t kept = 0;
        for (size_t i = 0; i < series->count; i++)
            if (fabs(series->samples[i].x - (a + b) / 2) <= fabs(b - a) / 2 + 1e-6)
                series->samples[kept++] = series->samples[i];
        series->count = kept;
    }
}

static void draw_chart(const Curves *curves, CbwArea area) {
    const CbwComparison *comparison = comparison_of(curves);
    const CbwMetric metric = goal_of(curves)->metric;
    CbwFigure figure = {CBW_CURVES};
    bool bounded = false;
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwCurves *own = &comparison->books[i].curves;
        cbw_figure_add_counts(&figure, own, metric, i);
        bounded |= own->spectrum != NULL;
        if (own->spectrum && !curves->hides_bounds)
            cbw_figure_add_bound(&figure, own, metric, i);
    }
    if (curves->zoom)
        zoom_in_on(&figure, curves);
    const CbwArea below = cbw_area_bottom(&area, 1);
    g_autofree char *unit =
        g_strconcat(cbw_snr_unit_titles[comparison->settings.unit], " (dB)", NULL);
    cbw_put(below, 0, 0, CBW_LOOK_FAINT, "Lines and dB: the detector.%s%s",
            !bounded               ? ""
            : curves->hides_bounds ? " The bounds are hidden."
                                   : " Dotted: union bounds.",
            curves->zoom ? " Zoomed in." : "");
    cbw_put(below, 0, below.width - 1 - (int)strlen(unit), CBW_LOOK_USUAL, "%s", unit);
    cbw_chart_figure(area, 0, area.height, &figure, cursor_snr(curves));
    cbw_figure_clear(&figure);
}

static void draw(void *view, CbwArea area) {
    Curves *curves = view;
    const CbwComparison *comparison = comparison_of(curves);
    if (!comparison) {
        g_autofree char *books = cbw_request_line(curves->own);
        cbw_put_lines(&area, CBW_LOOK_SERIES, "%s %s", books, cbw_shared_link_line());
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s",
                      curves->view.remarks ? curves->view.remarks : "Working…");
        return;
    }
    g_autofree char *link = cbw_shared_link_text(&comparison->books->curves.link, false);
    cbw_cursor_fit(&curves->view.column, comparison->books->curves.counts->count, 1);
    if (comparison->measured) {
        g_autoptr(CbwPool) pool = cbw_pool_create();
        const CbwDocument *verdict = cbw_document_create(pool);
        cbw_section_verdict(verdict, comparison, false);
        cbw_put_verdict(&area, area.height / 8, verdict);
    }
    cbw_put_lines(&area, CBW_LOOK_SERIES, "%s rate: %s; the %s scenario",
                  cbw_metric_names[goal_of(curves)->metric], link,
                  cbw_scenario_names[comparison->scenario.kind]);
    draw_legend(curves, goal_of(curves),
                cbw_area_bottom(&area, 1 + MIN((int)comparison->count, area.height / 3)));
    draw_chart(curves, area);
}

static const char *legend(const void *view, CbwArea area) {
    const CbwComparison *comparison = comparison_of(view);
    if (!comparison)
        return "";
    if (comparison->scored)
        return goal_of(view)->metric == CBW_NACK_AS_ACK ? "nack_as_ack,score" : "ack_missed,score";
    if (!comparison->carriers || goal_of(view)->metric >= CBW_HEADLINE_METRICS)
        return cbw_metric_names[goal_of(view)->metric];
    return area.width >= ROOMY_WIDTH ? "misdetection,phy,rlc,Pfa,gain" : "phy,rlc";
}

static void next_metric(void *view) {
    ((Curves *)view)->metric++;
}

static bool can_zoom_in(const void *view) {
    return comparison_of(view) && gaps_at(view, ((const Curves *)view)->zoom + 1);
}

static bool can_zoom_out(const void *view) {
    return ((const Curves *)view)->zoom;
}

static void zoom_in(void *view) {
    ((Curves *)view)->zoom++;
}

static void zoom_out(void *view) {
    ((Curves *)view)->zoom--;
}

static void toggle_bounds(void *view) {
    ((Curves *)view)->hides_bounds ^= true;
}

static bool take_values(void *view, const CbwRequest *wanted, GError **error) {
    const bool taken = cbw_shared_link_change(((Curves *)view)->own, wanted, error);
    refresh(view);
    return taken;
}

static void cycle(Curves *curves, CbwOptionId id, const CbwOption *option) {
    g_autoptr(CbwRequest) values = cbw_shared_link_with(curves->own);
    cbw_form_cycle(values, id, option, take_values, curves);
}

static void next_pfa(void *view) {
    static const char *const choices[] = {"the book's", "0.5", "1", "0.01", NULL};
    cycle(view, CBW_OPT_PFA, &(CbwOption){"pfa", CBW_TAKES_CHOICE, "P", .choices = choices});
}

static void next_channel(void *view) {
    cycle(view, CBW_OPT_CHANNEL, &cbw_options[CBW_OPT_CHANNEL]);
}

static void edit_options(void *view) {
    cbw_view_link(((Curves *)view)->own, quick_curves);
}

static bool take_book(void *view, const char *text, GError **error) {
    g_autoptr(CbwRequest) wanted = request_on(view, "compare");
    g_autofree char *name = cbw_path_expanded(text);
    if (g_ptr_array_find_with_equal_func(wanted->operands, name, g_str_equal, NULL))
        return cbw_fail(error, "%s is shown already", name);
    if (wanted->operands->len == CBW_MAX_COMPARED_BOOKS)
        return cbw_fail(error, "the limit is %d books", CBW_MAX_COMPARED_BOOKS);
    return take_values(view, cbw_request_add_operand(wanted, name), error);
}

static void add_book(void *view) {
    cbw_ask((CbwPrompt){"Add the book or file", "", take_book, view, {CBW_EXPECT_BOOK}});
}

static bool has_several(const void *view) {
    return ((const Curves *)view)->own->operands->len > 1;
}

static void drop_book(void *view) {
    Curves *curves = view;
    GPtrArray *books = curves->own->operands;
    g_ptr_array_remove_index(books, MIN((guint)curves->view.row.at, books->len - 1));
    refresh(curves);
}

static bool has_points(const void *view) {
    return !isnan(cursor_snr(view));
}

static void confusion(void *view) {
    static const CbwSetting quick[] = {{CBW_OPT_CONFUSION, ""},
                                       {CBW_OPT_PRIORS, "equal"},
                                       {CBW_OPT_FRAMES, "1e7"},
                                       {CBW_OPT_TIME, "5"},
                                       {0}};
    const Curves *curves = view;
    g_autofree char *snr = cbw_text_from_number(cursor_snr(curves));
    CbwRequest *request = cbw_request_remove(request_for(curves, "simulate", quick), CBW_OPT_SNR);
    request->operands->pdata[0] = request->operands->pdata[curves->view.row.at];
    g_ptr_array_set_size(request->operands, 1);
    cbw_view_confusion(cbw_request_add(request, CBW_OPT_SNR, "%s", snr));
}

static const CbwAction actions[] = {
    {"m", "metric", "the next metric (also Tab)", next_metric},
    {"Tab", NULL, NULL, next_metric},
    {"z", "zoom", "zoom in around the cursor (also +)", zoom_in, can_zoom_in},
    {"+", NULL, NULL, zoom_in, can_zoom_in},
    {"Z", "out", "zoom out (also -)", zoom_out, can_zoom_out},
    {"-", NULL, NULL, zoom_out, can_zoom_out},
    {"b", "bounds", "hide the union bounds, or show them", toggle_bounds},
    {"p", "Pfa", "the link's next Pfa: 0.5, no threshold, 0.01, the default", next_pfa},
    {"n", "channel", "the link's next channel", next_channel},
    {"L", "link", "the link, and the other options of these curves (also o)", edit_options},
    {"o", NULL, NULL, edit_options},
    {"a", "add", "add a book", add_book},
    {"d", "drop", "drop the chosen book", drop_book, has_several},
    {"x", "confusion", "the chosen book's confusion matrix, at the cursor", confusion, has_points},
    {"t", "why", "the result in full: why one book is ahead, and all its tables",
     cbw_action_in_full, cbw_view_is_finished},
    {"r", "report", "write a report on these books and this link", cbw_action_report},
    {0}};

void cbw_view_curves(CbwRequest *books) {
    static const CbwViewKind kind = {
        {actions},
        draw,
        refresh,
        .request = request_on,
        .legend = legend,
        .terms = "misdetection,phy,rlc,gain,Pfa,Es/N0,union bound,detector,interval,score,ratio"};
    Curves *curves = cbw_app_open(&kind, sizeof *curves, "Curves");
    curves->own = cbw_pool_own(curves->view.pool, books, cbw_request_destroy);
    curves->view.column.at = 6;
    refresh(curves);
}

void cbw_action_curves(void *view) {
    cbw_view_curves(((CbwView *)view)->kind->request(view, "compare"));
}
