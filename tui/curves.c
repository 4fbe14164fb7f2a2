/* Bounds and simulated curves of some books, with their gains. */
#include "base/text.h"
#include "commands/option.h"
#include "reports/figure.h"
#include "reports/sketch.h"
#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/errands.h"
#include "tui/jobs.h"
#include "tui/views.h"

enum { READ_OUT_WIDTH = 54, WIDEST_NAME = 32 };

typedef struct {
    CbwView view;
    json_t *books;
    CbwRequest *link; /* holds the options that the user chose */
    size_t metric;
    CbwCursor book, point;
} Curves;

/* The user's options go over the view's own. */
static CbwRequest *request_for(const Curves *curves, const char *line, const json_t *books) {
    CbwRequest *request = cbw_request_parse_line(line, NULL);
    json_object_set_new(request, "operands", json_copy((json_t *)books));
    json_object_update_new(json_object_get(request, "options"),
                           json_deep_copy(json_object_get(curves->link, "options")));
    return request;
}

static void restart(Curves *curves) {
    g_clear_pointer(&curves->view.document, json_decref);
    cbw_jobs_show(&curves->view,
                  request_for(curves, "compare --curves --precision 0.05 --frames 2e7 --time 15",
                              curves->books));
}

/* There is one for each metric. */
static const json_t *figure_of(const Curves *curves) {
    g_autoptr(GPtrArray) figures = g_ptr_array_new();
    for (size_t i = 0; i < cbw_document_size(curves->view.document); i++)
        if (cbw_block_kind(cbw_document_block(curves->view.document, i)) == CBW_FIGURE)
            g_ptr_array_add(figures, cbw_document_block(curves->view.document, i));
    return figures->len ? figures->pdata[curves->metric % figures->len] : NULL;
}

static double cursor_snr(const Curves *curves) {
    return cbw_series_sample(cbw_figure_series_at(figure_of(curves), 0), curves->point.at).x;
}

static char *rate_at(const json_t *figure, size_t book, bool bound, double snr) {
    for (size_t s = 0; s < cbw_figure_size(figure); s++) {
        const CbwSeries series = cbw_figure_series_at(figure, s);
        for (size_t i = 0; series.style == book && series.bound == bound && i < series.count; i++) {
            const CbwSample sample = cbw_series_sample(series, i);
            if (fabs(sample.x - snr) < 1e-9) {
                g_autoptr(json_t) cell =
                    json_pack("{so so so}", "rate", cbw_json_number(sample.y), "low",
                              cbw_json_number(sample.low), "high", cbw_json_number(sample.high));
                return sample.y > 0 && sample.high - sample.low >= sample.y / 2
                           ? g_strdup_printf("about %.0e", sample.y)
                           : cbw_value_text(cell, CBW_AS_RATE);
            }
        }
    }
    return g_strdup("-");
}

static void draw_legend(Curves *curves, const json_t *figure, CbwArea area) {
    const char *axis = cbw_json_get_text(figure, "y");
    g_autofree char *metric = g_strndup(axis, strcspn(axis, " "));
    const json_t *standings = cbw_view_data(&curves->view, "books");
    const int name_width = MIN(WIDEST_NAME, area.width - READ_OUT_WIDTH - 4);
    const double snr = cursor_snr(curves),
                 target = cbw_json_get_number(json_object_get(json_array_get(standings, 0), metric),
                                              "target", NAN);
    g_autofree char *at = g_strdup_printf(isnan(snr) ? "simulated" : "at %g dB", snr);
    g_autofree char *goal =
        g_strdup_printf(isnan(target) ? "dB needed" : "dB for %g%%", 100 * target);
    cbw_put(cbw_area_top(&area, 1), 0, 3, CBW_LOOK_STRONG, "%-*s %-16s %-10s %-13s %s", name_width,
            "book", at, "bound ...", goal, "gain, dB");
    const size_t end = cbw_cursor_fit_rows(&curves->book, json_array_size(curves->books), area);
    for (size_t i = curves->book.first; i < end; i++) {
        const json_t *standing = json_array_get(standings, i);
        g_autofree char *rate = rate_at(figure, i, false, snr),
                        *bound = rate_at(figure, i, true, snr);
        g_autofree char *needed =
            cbw_value_text(json_object_get(standing, metric), CBW_AS_DECIBELS);
        g_autofree char *gain = cbw_value_text(
            json_object_get(json_object_get(standing, "gain"), metric), CBW_AS_DECIBELS);
        const int row = (int)(i - curves->book.first);
        const CbwLook look = CBW_LOOK_SERIES + (CbwLook)i;
        cbw_put(area, row, 0, look, "%c%c", i == curves->book.at ? '>' : ' ', cbw_sketch_marker(i));
        int column = cbw_put_field(area, row, 3, name_width, look,
                                   json_string_value(json_array_get(curves->books, i)));
        column = cbw_put_field(area, row, column + 1, 16, CBW_LOOK_USUAL, rate);
        column = cbw_put_field(area, row, column + 1, 10, CBW_LOOK_USUAL, bound);
        column = cbw_put_field(area, row, column + 1, 13, CBW_LOOK_USUAL, needed);
        cbw_put(area, row, column + 1, CBW_LOOK_USUAL, "%s", gain);
    }
}

static void draw(void *view, CbwArea area) {
    Curves *curves = view;
    const json_t *figure = figure_of(curves);
    if (!figure) {
        cbw_put_lines(&area, CBW_LOOK_USUAL, "%s",
                      curves->view.remarks ? curves->view.remarks : "Working…");
        return;
    }
    const size_t points = cbw_figure_series_at(figure, 0).count;
    if (points)
        cbw_cursor_fit(&curves->point, points, 1);
    cbw_put_field(cbw_area_top(&area, 1), 0, 0, area.width, CBW_LOOK_STRONG,
                  cbw_block_text(figure));
    draw_legend(
        curves, figure,
        cbw_area_bottom(&area, 1 + MIN((int)json_array_size(curves->books), area.height / 3)));
    const char *unit = cbw_json_get_text(figure, "x");
    cbw_put(cbw_area_bottom(&area, 1), 0, area.width - 1 - (int)strlen(unit), CBW_LOOK_USUAL, "%s",
            unit);
    cbw_chart_figure(area, 0, area.height, figure, cursor_snr(curves));
}

static void next_metric(void *view) {
    ((Curves *)view)->metric++;
}

static void cycle(Curves *curves, const char *option, const char *const *values) {
    const char *now = cbw_request_value(curves->link, option);
    const int next = (now ? cbw_text_find(now, values) : 0) + 1;
    json_object_del(json_object_get(curves->link, "options"), option);
    cbw_request_add(curves->link, option, values[values[next] ? next : 0]);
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
    g_autofree char *offer = cbw_request_line(curves->link), *line = NULL;
    g_autofree char *typed =
        cbw_ask("Options, as for 'cbw compare'", g_strchug(offer + strlen("cbw compare")));
    g_autoptr(GError) error = NULL;
    if (!typed)
        return;
    line = g_strconcat("compare ", typed, NULL);
    CbwRequest *link = cbw_request_parse_line(line, &error);
    if (!link) {
        cbw_app_complain("%s", error->message);
        return;
    }
    json_decref(curves->link);
    curves->link = link;
    restart(curves);
}

static void add_book(void *view) {
    Curves *curves = view;
    g_autofree char *name = cbw_ask_file("Add the book or file", "", false);
    if (name && json_array_append_new(curves->books, json_string(name)) == 0)
        restart(curves);
}

static bool has_several(const void *view) {
    return json_array_size(((const Curves *)view)->books) > 1;
}

static void drop_book(void *view) {
    Curves *curves = view;
    json_array_remove(curves->books, MIN(curves->book.at, json_array_size(curves->books) - 1));
    restart(curves);
}

static bool has_points(const void *view) {
    return !isnan(cursor_snr(view));
}

static void confusion(void *view) {
    const Curves *curves = view;
    g_autoptr(json_t) book = json_pack("[O]", json_array_get(curves->books, curves->book.at));
    g_autofree char *snr = cbw_text_from_number(cursor_snr(curves));
    CbwRequest *request =
        request_for(curves, "simulate --confusion --priors equal --frames 1e7 --time 5", book);
    json_object_del(json_object_get(request, "options"), "snr");
    cbw_request_add(request, "snr", snr);
    cbw_view_confusion(request);
}

static bool is_finished(const void *view) {
    return cbw_view_data(view, "books");
}

static void tables(void *view) {
    cbw_view_document("Curves, in full", ((CbwView *)view)->document);
}

static void report(void *view) {
    cbw_errand_report(view, request_for(view, "report", ((Curves *)view)->books));
}

static void clear(void *view) {
    Curves *curves = view;
    json_decref(curves->books);
    json_decref(curves->link);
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
    {"t", "tables", "all rates and gains, and the command that gives them", tables, is_finished},
    {"r", "report", "write a report on these books and this link", report},
    {0}};

void cbw_view_curves(const json_t *books) {
    static const CbwViewKind kind = {actions, draw, .clear = clear};
    Curves *curves = cbw_app_open(&kind, sizeof *curves, "Curves");
    curves->books = json_deep_copy(books);
    curves->link = cbw_request_create(cbw_command_compare.name);
    curves->point.at = 6;
    curves->view.down = &curves->book;
    curves->view.across = &curves->point;
    restart(curves);
}
