#include "reports/verdict.h"

/* Of a comparison on every reading of the metrics, a verdict takes the first few. */
enum { MOST_COUNTS = 6 };

typedef enum { AHEAD, BEHIND, LEVEL, UNKNOWN } Standing;

const char *cbw_list_in_words(CbwPool *pool, const GPtrArray *texts) {
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < texts->len; i++)
        g_string_append_printf(list, "%s%s",
                               !i                   ? ""
                               : i + 1 < texts->len ? ", "
                                                    : " and ",
                               (const char *)texts->pdata[i]);
    return cbw_pool_own(pool, g_string_free(list, false), g_free);
}

static Standing standing_of(CbwRequiredSnr gain) {
    if (isnan(gain.db))
        return UNKNOWN;
    return gain.low > 0 ? AHEAD : gain.high < 0 ? BEHIND : LEVEL;
}

/* Such as "by 0.20 dB on phy and 1.10 dB on rlc", or NULL if no count has this standing. */
static const char *counts_with(CbwPool *pool, Standing standing, const CbwRequiredSnr *gains,
                               const char *const *counts, size_t count) {
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        if (standing_of(gains[i]) == standing)
            g_ptr_array_add(items,
                            (void *)(standing >= LEVEL
                                         ? counts[i]
                                         : cbw_pool_printf(pool, "%.2f dB%s%s", fabs(gains[i].db),
                                                           *counts[i] ? " on " : "", counts[i])));
    const char *list = cbw_list_in_words(pool, items);
    return items->len ? cbw_pool_printf(pool, "%s%s",
                                        standing < LEVEL ? " by "
                                        : *list          ? " on "
                                                         : "",
                                        list)
                      : NULL;
}

const char *cbw_verdict_of_gains(CbwPool *pool, const char *subject, const char *rival,
                                 const CbwRequiredSnr *gains, const char *const *counts,
                                 size_t count) {
    static const char *const first[] = {"is ahead of", "is behind", "is level with",
                                        "could not be compared with"},
                             *const later[] = {"", ", but behind", "; they are level",
                                               "; no gain could be measured"};
    const char *sentence = NULL;
    for (Standing standing = AHEAD; standing <= UNKNOWN; standing++) {
        const char *list = counts_with(pool, standing, gains, counts, count);
        if (list && sentence)
            sentence = cbw_pool_printf(pool, "%s%s%s", sentence, later[standing], list);
        else if (list)
            sentence = cbw_pool_printf(pool, "%s %s %s%s", subject, first[standing], rival, list);
    }
    return sentence;
}

CbwBlock *cbw_section_conclusion(const CbwDocument *document, const char *format, ...) {
    if (!json_object_get(document->data, "conclusion")) {
        cbw_document_put(document, "{s[]}", "conclusion");
        cbw_document_add(document, CBW_HEADING, "Conclusion")->place = CBW_ON_PAPER;
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    CbwBlock *block = cbw_document_add(document, CBW_PARAGRAPH, "%s.", text);
    json_array_append_new(json_object_get(document->data, "conclusion"), json_string(block->text));
    return block;
}

/* What a verdict is on: a goal, or with NULL the score, which stands for its two. */
typedef struct {
    size_t count;
    const CbwGoal *goals[MOST_COUNTS];
    const char *names[MOST_COUNTS];
} Counts;

static Counts counts_of(const CbwComparison *comparison) {
    const size_t goals =
        comparison->goal_count > MOST_COUNTS ? CBW_HEADLINE_METRICS : comparison->goal_count;
    Counts counts = {comparison->scored, .names = {"the score"}};
    for (const CbwGoal *goal = comparison->goals; goal < comparison->goals + goals; goal++)
        if (!comparison->scored || !cbw_metric_is_scored(goal->metric)) {
            counts.goals[counts.count] = goal;
            counts.names[counts.count++] = cbw_metric_names[goal->metric];
        }
    return counts;
}

static CbwRequiredSnr needed_for(const CbwComparison *comparison, size_t book,
                                 const CbwGoal *goal) {
    return goal ? cbw_comparison_required(comparison, book, goal->metric)
                : cbw_comparison_score(comparison, book);
}

static CbwRequiredSnr gain_on(const CbwComparison *comparison, size_t reference, size_t book,
                              const CbwGoal *goal) {
    return cbw_required_snr_gain(needed_for(comparison, reference, goal),
                                 needed_for(comparison, book, goal));
}

/* The goals that a book meets, with the SNR for each; or those that it does not. "" for none. */
static const char *goals_in_words(CbwPool *pool, const CbwComparison *comparison, size_t book,
                                  bool met) {
    const Counts counts = counts_of(comparison);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (size_t g = 0; g < counts.count; g++) {
        const CbwGoal *goal = counts.goals[g];
        const double db = needed_for(comparison, book, goal).db;
        g_autofree char *shown = cbw_decibel_text(db, NAN, NAN);
        const char *target =
            goal ? cbw_pool_printf(pool, "%g %% %s", 100 * goal->target, counts.names[g])
                 : "both targets of the score";
        if (met == !isnan(db))
            g_ptr_array_add(
                items,
                (void *)(met ? cbw_pool_printf(pool, "%s dB for %s", shown, target) : target));
    }
    return cbw_list_in_words(pool, items);
}

/* The books that none is surely ahead of. */
static const char *leaders_on(CbwPool *pool, const CbwComparison *comparison, const CbwGoal *goal) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; i < comparison->count; i++) {
        bool leads = !isnan(needed_for(comparison, i, goal).db);
        for (size_t other = 0; other < comparison->count; other++)
            leads &= standing_of(gain_on(comparison, other, i, goal)) != BEHIND;
        if (leads)
            g_ptr_array_add(names, (void *)comparison->books[i].curves.name);
    }
    return names->len ? cbw_pool_printf(pool, "%s %s", cbw_list_in_words(pool, names),
                                        names->len > 1 ? "share the lead" : "leads")
                      : "";
}

static void name_leaders(const CbwDocument *document, const CbwComparison *comparison) {
    const Counts counts = counts_of(comparison);
    const size_t count = counts.count;
    const char *leaders[MOST_COUNTS];
    g_autoptr(GString) sentence = g_string_new(NULL);
    for (size_t g = 0; g < count; g++)
        leaders[g] = leaders_on(document->pool, comparison, counts.goals[g]);
    for (size_t g = 0; g < count; g++) {
        const char *named = leaders[g];
        g_autoptr(GPtrArray) metrics = g_ptr_array_new();
        for (size_t later = g; *named && later < count; later++)
            if (g_str_equal(leaders[later], named)) {
                g_ptr_array_add(metrics, (void *)counts.names[later]);
                leaders[later] = "";
            }
        if (metrics->len)
            g_string_append_printf(sentence, "%s%s on %s", sentence->len ? "; " : "", named,
                                   cbw_list_in_words(document->pool, metrics));
    }
    if (sentence->len)
        cbw_section_conclusion(document, "Of the %zu books, %s", comparison->count, sentence->str);
}

static const char *name_of(const CbwComparison *comparison, size_t book, bool first_is_new) {
    return first_is_new && !book ? "The new book" : comparison->books[book].curves.name;
}

static void conclude_on_pair(const CbwDocument *document, const CbwComparison *comparison,
                             size_t subject, size_t rival, bool first_is_new) {
    CbwRequiredSnr gains[MOST_COUNTS];
    const Counts counts = counts_of(comparison);
    for (size_t g = 0; g < counts.count; g++)
        gains[g] = gain_on(comparison, rival, subject, counts.goals[g]);
    cbw_section_conclusion(
        document, "%s",
        cbw_verdict_of_gains(document->pool, name_of(comparison, subject, first_is_new),
                             name_of(comparison, rival, false), gains, counts.names, counts.count));
}

void cbw_section_verdict(const CbwDocument *document, const CbwComparison *comparison,
                         bool first_is_new) {
    const char *needs = goals_in_words(document->pool, comparison, 0, true);
    if (comparison->count == 1 && *needs)
        cbw_section_conclusion(document, "%s needs an %s of %s",
                               name_of(comparison, 0, first_is_new),
                               cbw_snr_unit_titles[comparison->settings.unit], needs);
    if (comparison->count > 2 && !first_is_new)
        name_leaders(document, comparison);
    for (size_t i = 1; i < comparison->count; i++)
        conclude_on_pair(document, comparison, first_is_new ? 0 : i, first_is_new ? i : 0,
                         first_is_new);
    for (size_t i = 0; i < comparison->count; i++) {
        const char *missed = goals_in_words(document->pool, comparison, i, false);
        if (*missed)
            cbw_section_conclusion(document, "%s was not seen to reach %s",
                                   name_of(comparison, i, first_is_new), missed);
    }
}
