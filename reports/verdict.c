#include "base/text.h"
#include "reports/sections.h"

/* Of a comparison on every reading of the metrics, a verdict takes the first few. */
enum { MOST_COUNTS = 6 };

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

/* Such as "0.20 dB on phy", or "phy (-0.34 to +1.02 dB)" where that is undecided. */
static const char *count_in_words(CbwPool *pool, CbwRequiredSnr gain, const char *count) {
    const CbwLead lead = cbw_lead_of(gain);
    if (lead < CBW_LEAD_LEVEL)
        return cbw_pool_printf(pool, "%.2f dB%s%s", fabs(gain.db), *count ? " on " : "", count);
    return lead == CBW_LEAD_UNDECIDED && isfinite(gain.high - gain.low)
               ? cbw_pool_printf(pool, "%s%s(%+.2f to %+.2f dB)", count, *count ? " " : "",
                                 gain.low, gain.high)
               : count;
}

const char *cbw_verdict_of_gains(CbwPool *pool, const char *subject, const char *rival,
                                 const CbwRequiredSnr *gains, const char *const *counts,
                                 size_t count) {
    static const char *const first[] = {"is ahead of", "is behind", "is level with",
                                        "is undecided against", "could not be compared with"},
                             *const later[] = {"", ", but behind", "; they are level",
                                               "; it is undecided", "; no gain could be measured"};
    const char *sentence = NULL;
    for (CbwLead lead = CBW_LEAD_AHEAD; lead <= CBW_LEAD_UNKNOWN; lead++) {
        g_autoptr(GPtrArray) items = g_ptr_array_new();
        for (size_t i = 0; i < count; i++)
            if (cbw_lead_of(gains[i]) == lead)
                g_ptr_array_add(items, (void *)count_in_words(pool, gains[i], counts[i]));
        if (!items->len)
            continue;
        const char *list = cbw_list_in_words(pool, items),
                   *before_counts = g_strcmp0(*counts, "") ? " on "
                                    : *list                ? " "
                                                           : "",
                   *joint = lead < CBW_LEAD_LEVEL ? " by " : before_counts;
        sentence = sentence ? cbw_pool_printf(pool, "%s%s%s%s", sentence, later[lead], joint, list)
                            : cbw_pool_printf(pool, "%s %s %s%s%s", subject, first[lead], rival,
                                              joint, list);
    }
    return sentence;
}

CbwBlock *cbw_section_conclusion(const CbwDocument *document, const char *format, ...) {
    CBW_FORMATTED(text, format);
    if (!json_object_get(document->data, "conclusion"))
        cbw_document_add(document, CBW_HEADING, "Conclusion")->place = CBW_ON_PAPER;
    CbwBlock *block =
        cbw_document_add(document, CBW_PARAGRAPH, g_str_has_suffix(text, ".") ? "%s" : "%s.", text);
    cbw_json_append(document->data, "conclusion", json_string(block->text));
    return block;
}

/* What a verdict is on. The score stands for its two goals. */
typedef struct {
    size_t count;
    const CbwGoal *goals[MOST_COUNTS];
    const char *names[MOST_COUNTS];
} Counts;

static size_t goals_named(const CbwComparison *comparison) {
    return comparison->goal_count > MOST_COUNTS ? CBW_HEADLINE_METRICS : comparison->goal_count;
}

static Counts counts_of(const CbwComparison *comparison) {
    Counts counts = {0};
    for (const CbwGoal *need = comparison->needs;
         need->target > 0 &&
         need < comparison->needs + comparison->scored + goals_named(comparison);
         need++)
        if (!comparison->scored || !cbw_metric_is_scored(need->metric)) {
            counts.goals[counts.count] = need;
            counts.names[counts.count++] =
                need->metric == CBW_SCORE ? "the score" : cbw_metric_names[need->metric];
        }
    return counts;
}

/* The goals whose measurement ended so for a book, with any SNR. "" for none. */
static const char *goals_ending(CbwPool *pool, const CbwComparison *comparison, size_t book,
                                CbwSnrEnding ending) {
    const Counts counts = counts_of(comparison);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (size_t g = 0; g < counts.count; g++) {
        const CbwGoal *goal = counts.goals[g];
        const CbwRequiredSnr needed = cbw_comparison_required(comparison, book, goal->metric);
        g_autofree char *db = cbw_decibel_text(needed.db, NAN, NAN);
        const char *target = cbw_goal_in_words(pool, goal);
        if (needed.ending == ending)
            g_ptr_array_add(items, (void *)(ending == CBW_SNR_MEASURED
                                                ? cbw_pool_printf(pool, "%s dB for %s", db, target)
                                                : target));
    }
    return cbw_list_in_words(pool, items);
}

/* The books that none is surely ahead of. */
static const char *leaders_on(CbwPool *pool, const CbwComparison *comparison, const CbwGoal *goal) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    bool undecided = false;
    for (size_t i = 0; i < comparison->count; i++) {
        uint32_t leads = 0;
        for (size_t other = 0; other < comparison->count; other++)
            if (other != i)
                leads |= 1U << cbw_lead_of(cbw_comparison_gain(comparison, other, i, goal->metric));
        if (isnan(cbw_comparison_required(comparison, i, goal->metric).db) ||
            leads >> CBW_LEAD_BEHIND & 1)
            continue;
        g_ptr_array_add(names, (void *)comparison->books[i].curves.name);
        undecided |= leads >> CBW_LEAD_UNDECIDED & 1;
    }
    return names->len ? cbw_pool_printf(pool, "%s %s", cbw_list_in_words(pool, names),
                                        undecided        ? "may lead"
                                        : names->len > 1 ? "share the lead"
                                                         : "leads")
                      : "";
}

static void name_leaders(const CbwDocument *document, const CbwComparison *comparison,
                         const char *condition) {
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
        cbw_section_conclusion(document, "Of the %zu books%s, %s", comparison->count, condition,
                               sentence->str);
}

static const char *name_of(const CbwComparison *comparison, size_t book, bool first_is_new) {
    return first_is_new && !book ? "The new book" : comparison->books[book].curves.name;
}

static const char *verdict_on_pair(CbwPool *pool, const CbwComparison *comparison, size_t subject,
                                   size_t rival, const char *subject_name) {
    CbwRequiredSnr gains[MOST_COUNTS];
    const Counts counts = counts_of(comparison);
    for (size_t g = 0; g < counts.count; g++)
        gains[g] = cbw_comparison_gain(comparison, rival, subject, counts.goals[g]->metric);
    return cbw_verdict_of_gains(pool, subject_name, comparison->books[rival].curves.name, gains,
                                counts.names, counts.count);
}

void cbw_section_equal_energy(const CbwDocument *document, const CbwComparison *comparison,
                              size_t subject, size_t rival) {
    const CbwComparison *equal = cbw_comparison_at_equal_energy(document->pool, comparison);
    if (!equal)
        return;
    const double more_db =
        equal->books[subject].curves.offset_db - equal->books[rival].curves.offset_db;
    if (fabs(more_db) >= CBW_LEAST_ENERGY_GAP_DB)
        cbw_section_conclusion(document, "Its words have %.2f dB %s energy; at equal energy %s",
                               fabs(more_db), more_db > 0 ? "more" : "less",
                               verdict_on_pair(document->pool, equal, subject, rival, "it"));
}

void cbw_section_assumptions(const CbwDocument *document, const CbwComparison *comparison) {
    const CbwLink link = cbw_comparison_link(comparison);
    g_autoptr(GPtrArray) targets = g_ptr_array_new();
    for (size_t g = 0; g < goals_named(comparison); g++)
        g_ptr_array_add(targets, (void *)cbw_goal_in_words(document->pool, &comparison->goals[g]));
    cbw_section_conclusion(document, "This assumes %s; at %s",
                           cbw_scenario_in_words(document->pool, &comparison->scenario, &link),
                           cbw_list_in_words(document->pool, targets));
}

void cbw_section_verdict(const CbwDocument *document, const CbwComparison *comparison,
                         bool first_is_new) {
    const char *needs = goals_ending(document->pool, comparison, 0, CBW_SNR_MEASURED);
    const CbwComparison *equal = cbw_comparison_at_equal_energy(document->pool, comparison);
    if (comparison->count == 1 && *needs)
        cbw_section_conclusion(document, "%s needs an %s of %s",
                               name_of(comparison, 0, first_is_new),
                               cbw_snr_unit_titles[comparison->settings.unit], needs);
    if (comparison->count > 2 && !first_is_new) {
        name_leaders(document, comparison, "");
        if (equal)
            name_leaders(document, equal, " at equal energy");
    }
    for (size_t i = 1; i < comparison->count; i++) {
        const size_t subject = first_is_new ? 0 : i, rival = first_is_new ? i : 0;
        cbw_section_conclusion(document, "%s",
                               verdict_on_pair(document->pool, comparison, subject, rival,
                                               name_of(comparison, subject, first_is_new)));
        cbw_section_equal_energy(document, comparison, subject, rival);
    }
    cbw_section_assumptions(document, comparison);
    static const char *const sentences[] = {[CBW_SNR_UNDECIDED] = "%s was not seen to reach %s",
                                            [CBW_SNR_ALWAYS_MET] = "%s meets %s at every SNR",
                                            [CBW_SNR_NEVER_MET] = "%s was not seen to reach %s"};
    for (size_t i = 0; i < comparison->count; i++)
        for (CbwSnrEnding ending = CBW_SNR_UNDECIDED; ending <= CBW_SNR_NEVER_MET; ending++) {
            const char *goals = goals_ending(document->pool, comparison, i, ending);
            if (*goals)
                cbw_section_conclusion(document, sentences[ending],
                                       name_of(comparison, i, first_is_new), goals);
        }
}
