#include "reports/search.h"

#include "formats/write.h"
#include "reports/book.h"
#include "reports/comparison.h"
#include "reports/explanation.h"
#include "reports/rates.h"
#include "reports/verdict.h"

enum { MOST_WORDS_SHOWN = 128 };

/* From this gap on, a bound rules out no book that anyone would consider. */
static const double useless_gap = 0.9;

static double gap_of(const CbwSearchOutcome *outcome) {
    const double value = outcome->value, bound = outcome->bound;
    return outcome->verdict == CBW_OPTIMAL ? 0 : fabs(value - bound) / fmax(value, bound);
}

static const char *reason_of(const CbwSearchOutcome *outcome) {
    return outcome->verdict == CBW_UNDECIDED
               ? "No book was found, and none was proved impossible. Allow more "
                 "--time, or relax a constraint."
               : outcome->reason;
}

static const char *beat_text(CbwPool *pool, const CbwSearchOutcome *outcome) {
    const CbwRival *rivals = (const CbwRival *)outcome->rivals->data, *closest = NULL;
    CbwMetric weakest = 0;
    g_autoptr(GString) names = g_string_new(NULL), unbeaten = g_string_new(NULL);
    for (const CbwRival *rival = rivals; rival->name; rival++) {
        g_string_append_printf(names, "%s%s", rival == rivals ? "" : " and ", rival->name);
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
            if (rival->gains[metric].db < (closest ? closest->gains[weakest].db : INFINITY)) {
                closest = rival;
                weakest = metric;
            }
    }
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        if (outcome->unbeaten >> metric & 1)
            g_string_append_printf(unbeaten, "%s%s", unbeaten->len ? ", " : "",
                                   cbw_metric_names[metric]);
    const char *verdict =
        outcome->unbeaten
            ? cbw_pool_printf(pool, "Not ahead of %s on every count: no sure gain on %s.",
                              names->str, unbeaten->str)
            : cbw_pool_printf(pool, "Ahead of %s on every count.", names->str);
    if (!closest || !outcome->verification)
        return verdict;
    const CbwRequiredSnr least = closest->gains[weakest];
    g_autofree char *gain = cbw_decibel_text(least.db, least.low, least.high);
    return cbw_pool_printf(pool, "%s The least gain is %s dB, on %s.", verdict, gain,
                           cbw_metric_names[weakest]);
}

const char *cbw_verdict_text(CbwPool *pool, const CbwSearchOutcome *outcome) {
    const char *amount = cbw_pool_printf(pool, outcome->largest ? "%.0f words" : "objective %.4e",
                                         outcome->value),
               *limit = cbw_pool_printf(pool, outcome->largest ? "%.0f" : "%.4e", outcome->bound),
               *reason = reason_of(outcome);
    const double gap = gap_of(outcome);
    if (outcome->candidates->len && isnan(outcome->value))
        return outcome->rivals ? beat_text(pool, outcome) : reason;
    if (outcome->verdict == CBW_OPTIMAL)
        return cbw_pool_printf(pool, "Optimal: %s. %s", amount, reason);
    if (outcome->candidates->len && !(gap < useless_gap))
        return cbw_pool_printf(pool, "Best found: %s, with no useful bound.", amount);
    if (outcome->candidates->len)
        return cbw_pool_printf(
            pool, "Best found: %s, bound %s, gap %s%.1f %%%s. %s", amount, limit,
            gap < 0.001 ? "under " : "", fmax(0.1, 100 * gap),
            isnan(outcome->gap_db) ? "" : cbw_pool_printf(pool, " or %.2f dB", outcome->gap_db),
            reason);
    return cbw_pool_printf(pool, "%s. %s",
                           outcome->verdict == CBW_IMPOSSIBLE ? "Impossible" : "Undecided", reason);
}

static void add_verdict(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwSearchResult *result = outcome->result;
    const CbwProblem *problem = outcome->problem;
    cbw_document_put(document, "{ss so so so so sI sf}", "reason", reason_of(outcome), "value",
                     cbw_json_number(outcome->value), "bound", cbw_json_number(outcome->bound),
                     "gap", cbw_json_number(gap_of(outcome)), "word_sets",
                     result->word_sets < 0 ? json_null() : json_integer(result->word_sets), "steps",
                     (json_int_t)result->steps, "seconds", result->seconds);
    if (outcome->candidates->len)
        cbw_document_put(document, "{so}", "gap_db", cbw_json_number(outcome->gap_db));
    if (outcome->candidates->len)
        cbw_document_add(document, CBW_PARAGRAPH, "%s", cbw_verdict_text(document->pool, outcome));
    const bool several = result->word_sets > 1;
    const char *besides = problem->guard_count ? " and the guard" : "";
    if (result->word_sets > 0)
        cbw_document_add(
            document, CBW_PARAGRAPH, "Exactly %lld %s of %zu new words %s the distance%s.",
            (long long)result->word_sets, several ? "sets" : "set", problem->free_count,
            several ? "keep" : "keeps", problem->symmetric ? " beside the zero word" : besides);
}

/* With a column of decibels for each metric, within `key` of its rows. */
static CbwBlock *table_of_decibels(const CbwDocument *document, const char *caption,
                                   const CbwColumn *columns, const char *key, size_t metrics) {
    CbwBlock *table = cbw_document_table(document, NULL, caption, columns);
    for (CbwMetric metric = 0; metric < metrics; metric++) {
        const char *name = cbw_metric_names[metric];
        cbw_table_column(table, (CbwColumn){cbw_pool_printf(document->pool, "%s.%s", key, name),
                                            name, CBW_AS_DECIBELS});
    }
    return table;
}

static json_t *decibels_of(const CbwRequiredSnr *each, size_t metrics) {
    json_t *all = json_object();
    for (CbwMetric metric = 0; metric < metrics; metric++)
        json_object_set_new(all, cbw_metric_names[metric], cbw_required_snr_json(each[metric]));
    return all;
}

static void add_rivals(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const size_t metrics = g_array_index(outcome->candidates, CbwCandidate, 0).assessed.metrics;
    const char *verdict = cbw_verdict_text(document->pool, outcome);
    CbwBlock *table = table_of_decibels(
        document, "Gain of the best book, in dB, on fresh noise (above 0, it is ahead)",
        (CbwColumn[]){{"name", "over", CBW_AS_TEXT}, {0}}, "gain", metrics);
    double least = NAN;
    for (const CbwRival *rival = (const CbwRival *)outcome->rivals->data;
         outcome->verification && rival->name; rival++) {
        cbw_table_row(table, "{ss so so}", "name", rival->name, "needs",
                      decibels_of(rival->required, metrics), "gain",
                      decibels_of(rival->gains, metrics));
        for (CbwMetric metric = 0; metric < metrics; metric++)
            least = fmin(least, rival->gains[metric].db);
    }
    cbw_document_put(document, "{ss sb so sO}", "reason", verdict, "ahead", !outcome->unbeaten,
                     "least_gain_db", cbw_json_number(least), "rivals", table->rows);
}

/* The rows are those of the candidates. */
static void add_judgements(const CbwDocument *document, const CbwSearchOutcome *outcome,
                           json_t *rows) {
    const CbwCandidate *candidates = (const CbwCandidate *)outcome->candidates->data;
    const size_t metrics = candidates->assessed.metrics;
    const CbwColumn columns[] = {
        {"rank", "rank", CBW_AS_NUMBER},
        outcome->rivals ? (CbwColumn){"least_gain_db", "least sure gain", CBW_AS_DECIBELS}
                        : (CbwColumn){"name", "name", CBW_AS_TEXT},
        {0}};
    json_array_extend(table_of_decibels(document,
                                        "Es/N0 that each candidate needs, in dB, by the detector",
                                        columns, "needs", metrics)
                          ->rows,
                      rows);
    for (guint i = 0; i < outcome->candidates->len; i++)
        json_object_update_new(
            json_array_get(rows, i),
            json_pack("{so so*}", "needs", decibels_of(candidates[i].required, metrics),
                      "least_gain_db",
                      outcome->rivals ? cbw_json_number(candidates[i].least_gain) : NULL));
}

static void add_advice(const CbwDocument *document, const CbwRelaxations *all) {
    static const char *const looser[CBW_CONSTRAINTS] = {"--guard %zu",
                                                        "--min-distance %zu",
                                                        "--distance ack-nack=%zu",
                                                        "--distance ack-dtx=%zu",
                                                        "--distance nack-dtx=%zu",
                                                        "no --pin",
                                                        "no --forbid",
                                                        "no --relabel",
                                                        "no --base"};
    g_autoptr(GString) advice = g_string_new(
        all->count ? "Relax one constraint: a book exists"
        : all->out_of_time
            ? "There was no time to find a constraint to relax; allow more --time"
            : "Relaxing any one constraint gave no book: relax several, or raise --length");
    for (size_t i = 0; i < all->count; i++)
        g_string_append_printf(g_string_append(advice, i ? ", or with " : " with "),
                               looser[all->found[i].constraint], all->found[i].limit);
    cbw_document_put(document, "{ss}", "advice",
                     cbw_document_add(document, CBW_PARAGRAPH, "%s.", advice->str)->text);
}

static json_t *guard_of(const CbwAssessment *assessed) {
    return assessed->guard == SIZE_MAX ? json_null() : json_integer((json_int_t)assessed->guard);
}

CbwBlock *cbw_section_candidates(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    static const CbwColumn columns[] = {{"rank", "rank", CBW_AS_NUMBER},
                                        {"size", "words", CBW_AS_NUMBER},
                                        {"min_distance", "distance", CBW_AS_NUMBER},
                                        {"nearest_pairs", "pairs at it", CBW_AS_NUMBER},
                                        {"guard", "guard", CBW_AS_NUMBER},
                                        {0}};
    g_autofree char *caption = g_strdup_printf(
        "%s, with the objective's union bounds: at Es/N0 %g dB in %s, with no threshold (Pfa 1)",
        outcome->published ? "Best found: the books that trade misdetection against rlc"
                           : "Candidates",
        outcome->esn0_db, cbw_branches_description(outcome->branches));
    CbwBlock *table = cbw_document_table(document, "candidates", caption, columns);
    for (guint i = 0; i < outcome->candidates->len; i++) {
        const CbwCandidate *candidate = &g_array_index(outcome->candidates, CbwCandidate, i);
        const CbwAssessment *assessed = &candidate->assessed;
        const size_t distance = assessed->spectrum.min_distance;
        json_t *row = cbw_table_row(
            table, "{sI sI sI so}", "size", (json_int_t)assessed->book->size, "min_distance",
            (json_int_t)distance, "nearest_pairs", (json_int_t)assessed->spectrum.pairs[distance],
            "guard", guard_of(assessed));
        for (CbwMetric metric = 0; metric < assessed->metrics; metric++) {
            const char *name = cbw_metric_names[metric];
            json_object_set_new(row, name, cbw_json_number(assessed->bounds[metric]));
            if (!i)
                cbw_table_column(table, (CbwColumn){name, name, CBW_AS_RATE});
        }
        json_object_update_new(row,
                               json_pack("{so* sI ss}", "value", json_real(candidate->value),
                                         "rank", (json_int_t)i + 1, "name", assessed->book->name));
    }
    if (outcome->published)
        cbw_table_column(table, (CbwColumn){"name", "name", CBW_AS_TEXT});
    return table;
}

static void draw_convergence(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwFigure axes = {CBW_LINES, "seconds", outcome->largest ? "words" : "objective"};
    CbwFigure *figure = cbw_document_figure(document, axes, "Convergence of the search");
    cbw_figure_add_series(figure, "best so far", 0, true);
    const GArray *history = outcome->result->history;
    const CbwImprovement *steps = (const CbwImprovement *)history->data;
    for (guint i = 0; i < history->len; i++) {
        const double value = cbw_problem_value(outcome->problem, steps[i].cost);
        cbw_figure_add_point(figure, steps[i].seconds, value);
        cbw_figure_add_point(
            figure, i + 1 < history->len ? steps[i + 1].seconds : outcome->result->seconds, value);
    }
}

static void draw_front(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    g_autofree char *caption = g_strdup_printf(
        "Misdetection against rlc: union bounds at Es/N0 %g dB in %s, with no threshold",
        outcome->esn0_db, cbw_branches_description(outcome->branches));
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_TRADE_OFF, "misdetection rate", "rlc rate"}, caption);
    cbw_figure_add_series(figure, "books found, by rank", 0, false);
    for (guint i = 0; i < outcome->candidates->len; i++) {
        const double *bounds = g_array_index(outcome->candidates, CbwCandidate, i).assessed.bounds;
        cbw_figure_add_point(figure, bounds[CBW_MISDETECTION], bounds[CBW_RLC]);
    }
    for (guint i = 0; i < outcome->published->len; i++) {
        const CbwAssessment *other = &g_array_index(outcome->published, CbwAssessment, i);
        const double x = other->bounds[CBW_MISDETECTION], y = other->bounds[CBW_RLC];
        g_autofree char *far =
            g_strdup_printf("%s: off the chart, at %.2e and %.2e", other->book->name, x, y);
        cbw_figure_add_series(
            figure, cbw_figure_is_near_front(figure, x, y) ? other->book->name : far, i + 1, false);
        cbw_figure_add_point(figure, x, y);
    }
}

CbwBlock *cbw_section_outcome(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    cbw_document_put(document, "{ss}", "status", cbw_verdict_names[outcome->verdict]);
    if (outcome->result)
        add_verdict(document, outcome);
    else if (outcome->rivals && outcome->candidates->len)
        add_rivals(document, outcome);
    CbwBlock *table = outcome->candidates->len ? cbw_section_candidates(document, outcome) : NULL;
    for (guint i = 0; table && i < outcome->candidates->len; i++) {
        g_autoptr(GString) text =
            cbw_format_write(cbw_book_search_book(outcome, i), CBW_BOOK_NATIVE);
        json_object_set_new(json_array_get(table->rows, i), "codebook", json_string(text->str));
    }
    if (table && outcome->judged)
        add_judgements(document, outcome, table->rows);
    if (table && (outcome->published || outcome->result))
        (outcome->published ? draw_front : draw_convergence)(document, outcome);
    if (outcome->verdict == CBW_IMPOSSIBLE)
        add_advice(document, &outcome->relaxations);
    return table;
}

/* Ranks that are surely ahead on every count go by their gains in all, and others by the least. */
static double merit_of(const CbwRequiredSnr *gains) {
    double least = INFINITY, total = 0;
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++) {
        least = fmin(least, gains[metric].low);
        total += isnan(gains[metric].db) ? 0 : gains[metric].db;
    }
    return isinf(least) ? -INFINITY : least > 0 ? total : least;
}

static void conclude_on_front(const CbwDocument *document, const CbwSearchOutcome *outcome,
                              size_t rival) {
    const CbwCandidate *ranks = (const CbwCandidate *)outcome->candidates->data;
    CbwRequiredSnr best[CBW_HEADLINE_METRICS] = {0}, gains[CBW_HEADLINE_METRICS];
    guint rank = 0;
    for (guint i = 0; i < outcome->candidates->len; i++) {
        for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
            gains[metric] =
                cbw_required_snr_gain(cbw_comparison_required(outcome->verification, rival, metric),
                                      ranks[i].required[metric]);
        if (!rank || merit_of(gains) > merit_of(best)) {
            memcpy(best, gains, sizeof best);
            rank = i + 1;
        }
    }
    cbw_section_conclusion(document, "%s",
                           cbw_verdict_of_gains(document->pool,
                                                cbw_pool_printf(document->pool, "Rank %u", rank),
                                                outcome->verification->books[rival].curves.name,
                                                best, cbw_metric_names, CBW_HEADLINE_METRICS));
}

static void conclude_on_book(const CbwDocument *document, const CbwSearchOutcome *outcome,
                             const CbwBook *best) {
    const CbwAssessment *first = &g_array_index(outcome->candidates, CbwCandidate, 0).assessed;
    const char *quality =
        outcome->verdict == CBW_OPTIMAL
            ? outcome->largest ? "no larger one exists" : "it is proved optimal for the objective"
            : "a better one may exist";
    if (outcome->published && outcome->candidates->len > 1)
        cbw_section_conclusion(document,
                               "%u books trade misdetection against rlc: rank 1 has the least "
                               "misdetection, and rank %u the least rlc",
                               outcome->candidates->len, outcome->candidates->len);
    else
        cbw_section_conclusion(
            document, "The new book, '%s', has %zu words of %zu bits at minimum distance %zu; %s",
            best->name, best->size, best->length, first->spectrum.min_distance, quality);
}

/* cbw_verdict_text has whole sentences. */
static void conclude_with(const CbwDocument *document, const char *sentences) {
    cbw_section_conclusion(document, "%.*s",
                           (int)strlen(sentences) - g_str_has_suffix(sentences, "."), sentences);
}

void cbw_section_search_verdict(const CbwDocument *document, const CbwSearchOutcome *outcome,
                                const CbwBook *best) {
    const CbwComparison *verified = outcome->verification;
    if (!best || outcome->rivals)
        conclude_with(document, cbw_verdict_text(document->pool, outcome));
    if (!best)
        return;
    const CbwRival *rival = outcome->rivals ? (const CbwRival *)outcome->rivals->data : NULL;
    for (; verified && rival && rival->name; rival++)
        if (!rival->book)
            cbw_section_conclusion(document, "%s",
                                   cbw_verdict_of_gains(document->pool, "The new book", rival->name,
                                                        rival->gains, cbw_metric_names,
                                                        verified->goal_count));
    for (size_t i = 1; verified && outcome->published && i < verified->count; i++)
        conclude_on_front(document, outcome, i);
    if (verified && !outcome->published)
        cbw_section_verdict(document, verified, true);
    conclude_on_book(document, outcome, best);
}

static void add_verification(const CbwDocument *document, const CbwComparison *verified) {
    cbw_document_add(document, CBW_HEADING, "Verified by the detector");
    cbw_document_add(document, CBW_PARAGRAPH, "Link: %s.", cbw_section_link(document, verified));
    cbw_section_required(document, verified, true);
    if (verified->count > 1) {
        const CbwExplanation explanation = cbw_explanation_create(document->pool, verified);
        cbw_section_side_by_side(document, &explanation);
    }
}

void cbw_report_search(CbwDocument *document, const CbwSearchOutcome *outcome,
                       const CbwBook *best) {
    const CbwProblem *problem = outcome->problem;
    cbw_document_title(document,
                       outcome->largest
                           ? "Search for the largest book of length %zu at distance %zu"
                           : "Search at length %zu and distance %zu for %zu messages",
                       problem->length, problem->spec.min_distance, problem->size);
    cbw_section_search_verdict(document, outcome, best);
    if (outcome->verification && !outcome->published)
        add_verification(document, outcome->verification);
    if (best)
        cbw_document_add(document, CBW_HEADING, "The search");
    CbwBlock *candidates = cbw_section_outcome(document, outcome);
    if (!best)
        return;
    const CbwAssessment *first = &g_array_index(outcome->candidates, CbwCandidate, 0).assessed;
    json_object_update_new(document->data, cbw_book_summary(best, &first->spectrum));
    cbw_document_put(document, "{so}", "guard", guard_of(first));
    if (outcome->verification && outcome->published)
        add_verification(document, outcome->verification);
    if (best->size <= MOST_WORDS_SHOWN) {
        cbw_document_add(document, CBW_HEADING, "The words of '%s'", best->name)->annex = true;
        cbw_section_words(document, best, false);
    }
    cbw_document_feature(document, candidates);
}
