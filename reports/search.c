#include "formats/write.h"
#include "reports/results.h"
#include "reports/sections.h"

enum { MOST_WORDS_SHOWN = 128, MOST_SHAPED_WORDS_SHOWN = 64 };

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

static const char *counts_in_words(CbwPool *pool, const CbwSearchOutcome *outcome, uint32_t set) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t count = 0; count < outcome->count; count++)
        if (set >> count & 1)
            g_ptr_array_add(names, (void *)outcome->counts[count]);
    return cbw_list_in_words(pool, names);
}

static const char *beat_text(CbwPool *pool, const CbwSearchOutcome *outcome) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (const CbwRival *rival = (const CbwRival *)outcome->rivals->data; rival->name; rival++)
        g_ptr_array_add(names, (void *)rival->name);
    const char *rivals = cbw_list_in_words(pool, names);
    g_autoptr(GString) text = g_string_new(NULL);
    if (outcome->settings.spec.largest)
        g_string_printf(text, "%s %s, with %.0f words.",
                        outcome->unbeaten ? "Not ahead of" : "Ahead of", rivals, outcome->value);
    else if (outcome->unbeaten)
        g_string_printf(text, "Not ahead of %s on every count: no sure gain on %s.", rivals,
                        counts_in_words(pool, outcome, outcome->unbeaten));
    else
        g_string_printf(text, "Ahead of %s on %s.", rivals,
                        outcome->moot ? counts_in_words(pool, outcome, ~outcome->moot)
                                      : "every count");
    if (outcome->moot)
        g_string_append_printf(text, " With these messages and priors, %s cannot be measured.",
                               counts_in_words(pool, outcome, outcome->moot));
    const CbwRequiredSnr least = outcome->least_gain;
    g_autofree char *gain = cbw_decibel_text(least.db, least.low, least.high);
    if (!isnan(least.db))
        g_string_append_printf(text, " The least gain is %s dB, on %s.", gain,
                               outcome->counts[outcome->weakest]);
    return cbw_pool_printf(pool, "%s", text->str);
}

/* The verdict, with the objective, its bound and gap, and the reason. */
static const char *proof_text(CbwPool *pool, const CbwSearchOutcome *outcome) {
    const bool largest = outcome->settings.spec.largest;
    const char *amount =
                   cbw_pool_printf(pool, largest ? "%.0f words" : "objective %.4e", outcome->value),
               *limit = cbw_pool_printf(pool, largest ? "%.0f" : "%.4e", outcome->bound),
               *reason = reason_of(outcome);
    const double gap = gap_of(outcome);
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

static void add_proof(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwProblem *problem = outcome->problem;
    const json_int_t sets = outcome->word_sets;
    cbw_document_put(document, "{ss so so so so sI sf}", "reason", reason_of(outcome), "value",
                     cbw_json_number(outcome->value), "bound", cbw_json_number(outcome->bound),
                     "gap", cbw_json_number(gap_of(outcome)), "word_sets",
                     sets < 0 ? json_null() : json_integer(sets), "steps",
                     (json_int_t)outcome->steps, "seconds", outcome->seconds);
    if (outcome->candidates->len) {
        cbw_document_put(document, "{so}", "gap_db", cbw_json_number(outcome->gap_db));
        cbw_document_add(document, CBW_PARAGRAPH, "%s", proof_text(document->pool, outcome));
    }
    const char *besides = problem->guard_count ? " and the guard" : "";
    if (sets > 0)
        cbw_document_add(
            document, CBW_PARAGRAPH, "Exactly %lld %s of %zu new words %s the distance%s.", sets,
            sets > 1 ? "sets" : "set", problem->free_count, sets > 1 ? "keep" : "keeps",
            problem->symmetric ? " beside the zero word" : besides);
}

static void add_working_point(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    cbw_document_put(document, "{sI sf sf}", "steps", (json_int_t)outcome->steps, "seconds",
                     outcome->seconds, "working_esn0_db", outcome->value);
    cbw_document_add(document, CBW_PARAGRAPH,
                     "After %" G_GUINT64_FORMAT " steps in %.1f s, the descent works at %s. Only "
                     "the detector can tell the book's score.",
                     outcome->steps, outcome->seconds,
                     cbw_score_text(document->pool, outcome->value));
}

/* A column of decibels for each count, within `key` of the rows. */
static void add_counts(CbwPool *pool, CbwBlock *table, const CbwSearchOutcome *outcome,
                       const char *key) {
    for (const char *const *name = outcome->counts; name < outcome->counts + outcome->count; name++)
        cbw_table_column(table, cbw_pool_printf(pool, "%s.%s", key, *name), *name, CBW_AS_DECIBELS);
}

static json_t *decibels_of(const CbwSearchOutcome *outcome, const CbwRequiredSnr *each) {
    json_t *all = json_object();
    for (size_t count = 0; count < outcome->count; count++)
        json_object_set_new(all, outcome->counts[count], cbw_required_snr_json(each[count]));
    return all;
}

static void add_rivals(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    cbw_document_put(document, "{ss sb}", "reason", beat_text(document->pool, outcome), "ahead",
                     !outcome->unbeaten);
    if (outcome->settings.spec.largest)
        return;
    CbwBlock *table =
        cbw_document_table(document, NULL, CBW_COLUMNS({"name", "over"}),
                           "Gain of the best book, in dB, on fresh noise (above 0, it is ahead)");
    add_counts(document->pool, table, outcome, "gain");
    for (const CbwRival *rival = (const CbwRival *)outcome->rivals->data;
         outcome->verification && rival->name; rival++)
        cbw_table_row(table, "{ss so so}", "name", rival->name, "needs",
                      decibels_of(outcome, rival->required), "gain",
                      decibels_of(outcome, rival->gains));
    cbw_document_put(document, "{so sO}", "least_gain_db", cbw_json_number(outcome->least_gain.db),
                     "rivals", table->rows);
}

/* The rows are those of the candidates. */
static void add_judgements(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const json_t *rows = json_object_get(document->data, "candidates");
    CbwBlock *table =
        cbw_document_table(document, NULL, CBW_COLUMNS({"rank", "rank", CBW_AS_NUMBER}),
                           "%s that each candidate needs, in dB, by the detector",
                           cbw_snr_unit_titles[outcome->settings.judging.unit]);
    for (guint i = 0; i < outcome->candidates->len; i++) {
        const CbwCandidate *candidate = &g_array_index(outcome->candidates, CbwCandidate, i);
        json_object_set_new(cbw_table_row(table, "O", json_array_get(rows, i)), "needs",
                            decibels_of(outcome, candidate->required));
        if (outcome->rivals)
            cbw_table_put(table, "least_gain_db", "least sure gain", CBW_AS_DECIBELS,
                          cbw_json_number(candidate->least_gain));
        else
            cbw_table_column(table, "name", "name", CBW_AS_TEXT);
    }
    add_counts(document->pool, table, outcome, "needs");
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

static CbwBlock *add_candidates(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    CbwBlock *table = cbw_document_table(
        document, "candidates", CBW_COLUMNS({"rank", "rank", CBW_AS_NUMBER}),
        "%s, with the objective's union bounds: at Es/N0 %g dB in %s, with no threshold (Pfa 1)",
        outcome->published ? "Best found: the books that trade misdetection against rlc"
                           : "Candidates",
        outcome->settings.spec.esn0_db, cbw_branches_description(outcome->settings.spec.branches));
    for (guint i = 0; i < outcome->candidates->len; i++) {
        const CbwCandidate *candidate = &g_array_index(outcome->candidates, CbwCandidate, i);
        const CbwAssessment *assessed = &candidate->assessed;
        const size_t distance = assessed->spectrum.min_distance;
        cbw_table_row(table, "{so*}", "value", json_real(candidate->value));
        cbw_table_put(table, "size", "words", CBW_AS_NUMBER, cbw_json_size(assessed->book->size));
        cbw_table_put(table, "min_distance", "distance", CBW_AS_NUMBER, cbw_json_size(distance));
        cbw_table_put(table, "nearest_pairs", "pairs at it", CBW_AS_NUMBER,
                      cbw_json_size(assessed->spectrum.pairs[distance]));
        cbw_table_put(table, "guard", "guard", CBW_AS_NUMBER, cbw_json_size(assessed->guard));
        for (CbwMetric metric = 0; metric < assessed->metrics; metric++)
            cbw_table_put(table, cbw_metric_names[metric], cbw_metric_names[metric], CBW_AS_RATE,
                          cbw_json_number(assessed->bounds[metric]));
    }
    if (outcome->published)
        cbw_table_column(table, "name", "name", CBW_AS_TEXT);
    return table;
}

static void draw_convergence(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwSearchSpec *spec = &outcome->settings.spec;
    const CbwFigure axes = {CBW_LINES, "seconds",
                            spec->by_score  ? "Es/N0 (dB)"
                            : spec->largest ? "words"
                                            : "objective"};
    CbwFigure *figure = cbw_document_figure(document, axes, "Convergence of the search");
    cbw_figure_add_series(figure, spec->by_score ? "working SNR" : "best so far", 0, true);
    const CbwImprovement *steps = (const CbwImprovement *)outcome->history->data;
    for (guint i = 0; i < outcome->history->len; i++) {
        cbw_figure_add_point(figure, steps[i].seconds, steps[i].cost);
        cbw_figure_add_point(
            figure, i + 1 < outcome->history->len ? steps[i + 1].seconds : outcome->seconds,
            steps[i].cost);
    }
}

static void draw_front(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    CbwFigure *figure = cbw_document_figure(
        document, (CbwFigure){CBW_TRADE_OFF, "misdetection rate", "rlc rate"},
        "Misdetection against rlc: union bounds at Es/N0 %g dB in %s, with no threshold",
        outcome->settings.spec.esn0_db, cbw_branches_description(outcome->settings.spec.branches));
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

/* Candidates without union bounds are only in the data. */
static CbwBlock *list_candidates(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    CbwBlock *table = outcome->problem ? add_candidates(document, outcome) : NULL;
    for (guint i = 0; i < outcome->candidates->len; i++) {
        const CbwBook *book = cbw_book_search_book(outcome, i);
        g_autoptr(GString) text = cbw_format_write(book, CBW_BOOK_NATIVE);
        json_t *row = table ? json_array_get(table->rows, i)
                            : cbw_json_append(document->data, "candidates", json_object());
        cbw_json_put(row, "{sI ss ss}", "rank", (json_int_t)i + 1, "name", book->name, "codebook",
                     text->str);
    }
    if (outcome->judged)
        add_judgements(document, outcome);
    if (outcome->published || outcome->history)
        (outcome->published ? draw_front : draw_convergence)(document, outcome);
    return table;
}

CbwBlock *cbw_section_outcome(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    cbw_document_put(document, "{ss}", "status", cbw_verdict_names[outcome->verdict]);
    if (outcome->history)
        (outcome->problem ? add_proof : add_working_point)(document, outcome);
    if (outcome->rivals)
        add_rivals(document, outcome);
    if (outcome->verdict == CBW_IMPOSSIBLE)
        add_advice(document, &outcome->relaxations);
    return outcome->candidates->len ? list_candidates(document, outcome) : NULL;
}

/* Ranks that are surely ahead on every count go by their gains in all, and others by the least. */
static double merit_of(const CbwRequiredSnr *gains, size_t counts) {
    double least = INFINITY, total = 0;
    for (size_t count = 0; count < counts; count++) {
        least = fmin(least, gains[count].low);
        total += isnan(gains[count].db) ? 0 : gains[count].db;
    }
    return isinf(least) ? -INFINITY : least > 0 ? total : least;
}

static void conclude_on_front(const CbwDocument *document, const CbwSearchOutcome *outcome,
                              size_t rival) {
    const CbwCandidate *ranks = (const CbwCandidate *)outcome->candidates->data;
    CbwRequiredSnr best[CBW_MAX_COUNTS] = {0}, gains[CBW_MAX_COUNTS] = {0};
    guint rank = 0;
    for (guint i = 0; i < outcome->candidates->len; i++) {
        for (size_t count = 0; count < outcome->count; count++)
            gains[count] = cbw_required_snr_gain(
                cbw_comparison_required(outcome->verification, rival,
                                        outcome->first_count + (CbwMetric)count),
                ranks[i].required[count]);
        if (!rank || merit_of(gains, outcome->count) > merit_of(best, outcome->count)) {
            memcpy(best, gains, sizeof best);
            rank = i + 1;
        }
    }
    cbw_section_conclusion(document, "%s",
                           cbw_verdict_of_gains(document->pool,
                                                cbw_pool_printf(document->pool, "Rank %u", rank),
                                                outcome->verification->books[rival].curves.name,
                                                best, outcome->counts, outcome->count));
    cbw_section_equal_energy(document, outcome->verification, 0, rival);
}

static void conclude_on_book(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwBook *best = outcome->best;
    const CbwAssessment *first = &g_array_index(outcome->candidates, CbwCandidate, 0).assessed;
    const double score_db = outcome->verification && outcome->verification->scored
                                ? outcome->verification->books->score.snr.db
                                : NAN;
    const char *quality = outcome->verdict != CBW_OPTIMAL ? "a better one may exist"
                          : outcome->settings.spec.largest
                              ? "no larger one exists"
                              : "it is proved optimal for the objective";
    if (outcome->published && !outcome->rivals && outcome->candidates->len > 1)
        cbw_section_conclusion(document,
                               "%u books trade misdetection against rlc: rank 1 has the least "
                               "misdetection, and rank %u the least rlc",
                               outcome->candidates->len, outcome->candidates->len);
    else if (outcome->problem)
        cbw_section_conclusion(
            document, "The new book, '%s', has %zu words of %zu bits at minimum distance %zu; %s",
            best->name, best->size, best->length, first->spectrum.min_distance, quality);
    else if (!outcome->verification)
        cbw_section_conclusion(document, "The new book, '%s', is not verified", best->name);
    else if (!isnan(score_db))
        cbw_section_conclusion(document, "The new book, '%s', needs %s", best->name,
                               cbw_score_text(document->pool, score_db));
}

static void conclude(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwComparison *verified = outcome->verification;
    const CbwRival *rival = outcome->rivals ? (const CbwRival *)outcome->rivals->data : NULL;
    if (rival)
        cbw_section_conclusion(document, "%s", beat_text(document->pool, outcome));
    if (outcome->verdict == CBW_UNDECIDED)
        cbw_section_conclusion(document,
                               "Undecided. The best book found meets the targets at no SNR.");
    for (; verified && rival && rival->name && !outcome->settings.spec.largest; rival++)
        if (!rival->book)
            cbw_section_conclusion(document, "%s",
                                   cbw_verdict_of_gains(document->pool, "The new book", rival->name,
                                                        rival->gains, outcome->counts,
                                                        outcome->count));
    const bool by_rank = outcome->published && !outcome->rivals;
    for (size_t i = 1; verified && by_rank && i < verified->count; i++)
        conclude_on_front(document, outcome, i);
    if (verified && by_rank)
        cbw_section_assumptions(document, verified);
    else if (verified)
        cbw_section_verdict(document, verified, true);
    conclude_on_book(document, outcome);
}

static void add_verification(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwComparison *verified = outcome->verification;
    cbw_document_add(document, CBW_HEADING, "Verified by the detector");
    cbw_document_add(document, CBW_PARAGRAPH, "Link: %s.", cbw_section_link(document, verified));
    cbw_section_required(document, verified, true);
    if (verified->count > 1 && outcome->problem) {
        const CbwExplanation explanation = cbw_explanation_create(document->pool, verified);
        cbw_section_side_by_side(document, &explanation);
    }
}

static void add_best(const CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwBook *best = outcome->best;
    const CbwAssessment *first = &g_array_index(outcome->candidates, CbwCandidate, 0).assessed;
    if (outcome->problem) {
        json_object_update_new(document->data, cbw_book_summary(best, &first->spectrum));
        cbw_document_put(document, "{so}", "guard", cbw_json_size(first->guard));
    } else {
        cbw_section_overview(document, best);
    }
    if (outcome->verification && outcome->published)
        add_verification(document, outcome);
    if (!best->real &&
        best->size <= (outcome->problem ? MOST_WORDS_SHOWN : MOST_SHAPED_WORDS_SHOWN)) {
        cbw_document_add(document, CBW_HEADING, "The words of '%s'", best->name)->annex = true;
        cbw_section_words(document, best, false);
    }
}

void cbw_report_search(CbwDocument *document, const CbwSearchOutcome *outcome) {
    const CbwSearchSpec *spec = &outcome->settings.spec;
    const CbwBook *messages = spec->messages;
    if (spec->by_score)
        cbw_document_title(document, "Search for %zu ACK bit%s in %zu %s symbols",
                           messages->carriers, messages->carriers > 1 ? "s" : "", messages->length,
                           spec->binary ? "binary" : "real");
    else
        cbw_document_title(document,
                           spec->largest
                               ? "Search for the largest book of length %zu at distance %zu"
                               : "Search at length %zu and distance %zu for %zu messages",
                           messages->length, spec->min_distance, messages->size);
    if (!outcome->best) {
        cbw_section_conclusion(document, "%s", proof_text(document->pool, outcome));
        cbw_section_outcome(document, outcome);
        return;
    }
    conclude(document, outcome);
    if (outcome->verification && !outcome->published)
        add_verification(document, outcome);
    cbw_document_add(document, CBW_HEADING, "The search");
    CbwBlock *candidates = cbw_section_outcome(document, outcome);
    add_best(document, outcome);
    if (candidates)
        cbw_document_feature(document, candidates);
}

const char *cbw_search_summary(CbwPool *pool, const CbwSearchOutcome *outcome) {
    const char *verdict = cbw_verdict_names[outcome->verdict];
    const CbwRequiredSnr score = cbw_comparison_required(outcome->verification, 0, CBW_SCORE);
    if (outcome->rivals)
        return outcome->unbeaten ? "not ahead on every count"
               : outcome->moot   ? "ahead where errors can occur"
                                 : "ahead on every count";
    if (outcome->published)
        return cbw_pool_printf(pool, "a trade-off of %u books", outcome->candidates->len);
    if (outcome->settings.spec.by_score && !isnan(score.db))
        return cbw_pool_printf(pool, "needs %s %.2f dB",
                               cbw_snr_unit_titles[outcome->settings.judging.unit], score.db);
    if (!outcome->best || !outcome->problem)
        return verdict;
    return cbw_pool_printf(pool, outcome->settings.spec.largest ? "%s: %.0f words" : "%s: %.4e",
                           verdict, outcome->value);
}
