#include "reports/outcome.h"

#include "analysis/compat.h"
#include "analysis/union_bound.h"
#include "book/derive.h"
#include "formats/write.h"
#include "reports/figure.h"

void cbw_section_verdict(CbwDocument *document, json_t *data, const CbwProblem *problem,
                         const CbwSearchResult *result) {
    const CbwFound *best = cbw_search_best(result);
    const double value = best ? cbw_problem_value(problem, best->cost) : NAN,
                 bound = cbw_problem_value(problem, result->bound);
    const double gap =
        result->verdict == CBW_OPTIMAL ? 0 : fabs(value - bound) / fmax(value, bound);
    const char *reason = result->verdict == CBW_UNDECIDED
                             ? "No book was found, and none was proved impossible. Allow more "
                               "--time, or relax a constraint."
                             : result->reason;
    json_object_update_new(
        data, json_pack("{ss ss so so so so sI sf}", "status", cbw_verdict_names[result->verdict],
                        "reason", reason, "value", cbw_json_number(value), "bound",
                        cbw_json_number(bound), "gap", cbw_json_number(gap), "word_sets",
                        result->word_sets < 0 ? json_null() : json_integer(result->word_sets),
                        "steps", (json_int_t)result->steps, "seconds", result->seconds));
    g_autofree char *amount =
        g_strdup_printf(problem->spec.largest ? "%.0f words" : "objective %.4e", value);
    g_autofree char *limit = g_strdup_printf(problem->spec.largest ? "%.0f" : "%.4e", bound);
    if (result->verdict == CBW_OPTIMAL)
        cbw_document_add(document, CBW_PARAGRAPH, "Optimal: %s. %s", amount, reason);
    else if (best)
        cbw_document_add(document, CBW_PARAGRAPH, "Best found: %s, bound %s, gap %s%.1f %%. %s",
                         amount, limit, gap < 0.001 ? "under " : "", fmax(0.1, 100 * gap), reason);
    else
        cbw_document_add(document, CBW_PARAGRAPH, "%s. %s",
                         result->verdict == CBW_IMPOSSIBLE ? "Impossible" : "Undecided", reason);
    if (result->word_sets > 0)
        cbw_document_add(document, CBW_PARAGRAPH,
                         result->word_sets > 1 ? "Exactly %" G_GINT64_FORMAT
                                                 " sets of %zu new words keep the distance%s."
                                               : "Exactly %" G_GINT64_FORMAT
                                                 " set of %zu new words keeps the distance%s.",
                         result->word_sets, problem->free_count,
                         problem->symmetric     ? " beside the zero word"
                         : problem->guard_count ? " and the guard"
                                                : "");
}

static void add_bounds(json_t *row, const CbwProblem *problem, const CbwBook *book) {
    const size_t metrics = cbw_metric_count(book->carriers, false);
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, metrics, CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < metrics; metric++)
        json_object_set_new(
            row, cbw_metric_names[metric],
            cbw_json_number(cbw_bound_rate(book, spectrum, metric,
                                           (CbwBoundModel){problem->spec.branches, -INFINITY},
                                           problem->spec.esn0_db)));
}

static json_t *guard_of(const CbwProblem *problem, const CbwBook *book) {
    g_autoptr(CbwBook) markers = cbw_book_create("", CBW_MARKER_LENGTH);
    cbw_book_add(markers, "PRE", cbw_marker_word(CBW_PRE), 0);
    cbw_book_add(markers, "POST", cbw_marker_word(CBW_POST), 0);
    if (!problem->spec.base && !problem->guard_count)
        return json_null();
    g_auto(CbwCompatibility) findings =
        cbw_compatibility_check(book, problem->spec.base ? problem->spec.base : markers, 0);
    return findings.guard == SIZE_MAX ? json_null() : json_integer((json_int_t)findings.guard);
}

json_t *cbw_candidate_json(const CbwProblem *problem, const CbwBook *book) {
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    g_autoptr(GString) text = cbw_format_write(book, CBW_BOOK_NATIVE);
    json_t *row = json_pack("{sI sI sI so}", "size", (json_int_t)book->size, "min_distance",
                            (json_int_t)spectrum.min_distance, "nearest_pairs",
                            (json_int_t)spectrum.pairs[spectrum.min_distance], "guard",
                            guard_of(problem, book));
    add_bounds(row, problem, book);
    json_object_set_new(row, "codebook", json_string(text->str));
    return row;
}

void cbw_section_candidates(CbwDocument *document, json_t *data, const CbwProblem *problem,
                            json_t *rows, const char *caption) {
    for (size_t i = 0; i < json_array_size(rows); i++)
        json_object_set_new(json_array_get(rows, i), "rank", json_integer((json_int_t)i + 1));
    json_object_set(data, "candidates", rows);
    g_autofree char *full =
        g_strdup_printf("%s, with union bounds at Es/N0 %g dB", caption, problem->spec.esn0_db);
    json_t *table =
        cbw_document_table(document, full,
                           (CbwColumn[]){{"rank", "rank", CBW_AS_NUMBER},
                                         {"size", "words", CBW_AS_NUMBER},
                                         {"min_distance", "distance", CBW_AS_NUMBER},
                                         {"nearest_pairs", "pairs at it", CBW_AS_NUMBER},
                                         {"guard", "guard", CBW_AS_NUMBER},
                                         {0}},
                           rows);
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        if (json_object_get(json_array_get(rows, 0), cbw_metric_names[metric]))
            cbw_table_column(table, (CbwColumn){cbw_metric_names[metric], cbw_metric_names[metric],
                                                CBW_AS_RATE});
}

void cbw_section_convergence(CbwDocument *document, const CbwProblem *problem,
                             const CbwSearchResult *result) {
    json_t *figure = cbw_document_figure(
        document, cbw_figure_create(CBW_LINES, "Convergence of the search", "seconds",
                                    problem->spec.largest ? "words" : "objective"));
    json_t *line = cbw_figure_series(figure, "best so far", 0, true);
    const CbwImprovement *steps = (const CbwImprovement *)result->history->data;
    for (guint i = 0; i < result->history->len; i++) {
        const double value = cbw_problem_value(problem, steps[i].cost);
        cbw_series_add(line, (CbwSample){steps[i].seconds, value, NAN, NAN});
        cbw_series_add(
            line, (CbwSample){i + 1 < result->history->len ? steps[i + 1].seconds : result->seconds,
                              value, NAN, NAN});
    }
}

static int by_misdetection(const void *a, const void *b) {
    const json_t *x = *(json_t *const *)a, *y = *(json_t *const *)b;
    double gap =
        cbw_json_get_number(x, "misdetection", 0) - cbw_json_get_number(y, "misdetection", 0);
    gap = gap != 0 ? gap : cbw_json_get_number(x, "rlc", 0) - cbw_json_get_number(y, "rlc", 0);
    return (gap > 0) - (gap < 0);
}

json_t *cbw_trade_off_front(const json_t *rows) {
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(rows); i++)
        g_ptr_array_add(sorted, json_array_get(rows, i));
    g_ptr_array_sort(sorted, by_misdetection);
    json_t *front = json_array();
    double least = INFINITY;
    for (guint i = 0; i < sorted->len; i++) {
        const double rlc = cbw_json_get_number(sorted->pdata[i], "rlc", 0);
        json_object_del(sorted->pdata[i], "value"); /* each was found under other weights */
        if (rlc < least * (1 - 1e-9))
            json_array_append(front, sorted->pdata[i]);
        least = fmin(least, rlc);
    }
    return front;
}

static void add_sample(json_t *series, const json_t *row) {
    cbw_series_add(series, (CbwSample){cbw_json_get_number(row, "misdetection", NAN),
                                       cbw_json_get_number(row, "rlc", NAN), NAN, NAN});
}

void cbw_section_trade_off(CbwDocument *document, const CbwProblem *problem, const json_t *rows,
                           const GPtrArray *others) {
    g_autofree char *caption = g_strdup_printf(
        "Misdetection against rlc: union bounds at Es/N0 %g dB", problem->spec.esn0_db);
    json_t *figure = cbw_document_figure(
        document, cbw_figure_create(CBW_TRADE_OFF, caption, "misdetection rate", "rlc rate"));
    json_t *front = cbw_figure_series(figure, "books found", 0, false);
    for (size_t i = 0; i < json_array_size(rows); i++)
        add_sample(front, json_array_get(rows, i));
    for (guint i = 0; i < others->len; i++) {
        const CbwBook *book = others->pdata[i];
        g_autoptr(json_t) row = json_object();
        add_bounds(row, problem, book);
        add_sample(cbw_figure_series(figure, book->name, i + 1, false), row);
    }
}
