#include "reports/sections.h"
#include "run/runs.h"
#include "store/runs.h"

static void add(const CbwResult *result, CbwResultRow row, CbwEstimate value, const char *ending) {
    row.value = value.rate;
    row.low = value.low;
    row.high = value.high;
    row.ending = ending;
    g_array_append_val(result->rows, row);
}

static void add_decibels(const CbwResult *result, CbwResultRow row, CbwRequiredSnr snr) {
    add(result, row, (CbwEstimate){snr.db, snr.low, snr.high}, cbw_snr_ending_names[snr.ending]);
}

static void add_rates(const CbwResult *result, CbwResultRow row, const CbwCurves *curves,
                      CbwMetric metric) {
    row.quantity = CBW_ROW_RATE;
    for (size_t i = 0; curves->counts && i < curves->counts->count; i++) {
        const CbwPoint *point = &curves->counts->points[i];
        row.at = round((point->esn0_db + curves->offset_db) * 1e9) / 1e9;
        if (point->frames)
            add(result, row, cbw_point_estimate(point, metric), cbw_stop_names[point->stop]);
    }
}

static CbwResultRow row_for(CbwPool *pool, const CbwComparison *comparison, size_t book,
                            const CbwGoal *goal) {
    const CbwLink link = cbw_comparison_link(comparison);
    const char *scenario = cbw_scenario_in_words(pool, &comparison->scenario, &link),
               *schedule = comparison->books[book].schedule;
    return (CbwResultRow){CBW_ROW_SNR,
                          schedule ? cbw_pool_printf(pool, "%s; schedule %s", scenario, schedule)
                                   : scenario,
                          comparison->books[book].curves.name,
                          cbw_metric_name(goal->metric),
                          cbw_snr_unit_titles[comparison->settings.unit],
                          .at = goal->metric == CBW_SCORE ? NAN : goal->target};
}

static void add_gain(const CbwResult *result, CbwResultRow row, const char *rival,
                     CbwRequiredSnr gain) {
    row.quantity = CBW_ROW_GAIN;
    row.rival = rival;
    add_decibels(result, row, gain);
}

static void add_needs(const CbwResult *result, const CbwComparison *comparison, size_t book,
                      const CbwGoal *goal, bool first_is_new) {
    const size_t subject = first_is_new ? 0 : book, rival = first_is_new ? book : 0;
    add_decibels(result, row_for(result->pool, comparison, book, goal),
                 cbw_comparison_required(comparison, book, goal->metric));
    if (book && !comparison->books->schedule)
        add_gain(result, row_for(result->pool, comparison, subject, goal),
                 comparison->books[rival].curves.name,
                 cbw_comparison_gain(comparison, rival, subject, goal->metric));
}

void cbw_rows_add_comparison(const CbwResult *result, const CbwComparison *comparison,
                             bool first_is_new) {
    const CbwGoal *goals = comparison->goals, *end = goals + comparison->goal_count;
    for (size_t i = 0; i < comparison->count; i++) {
        for (const CbwGoal *need = comparison->needs; comparison->measured && need->target > 0;
             need++)
            add_needs(result, comparison, i, need, first_is_new);
        for (const CbwGoal *goal = goals; goal < end; goal++)
            add_rates(result, row_for(result->pool, comparison, i, goal),
                      &comparison->books[i].curves, goal->metric);
    }
    if (comparison->by_schedule)
        cbw_rows_add_comparison(result, comparison->by_schedule, false);
}

static void add_objective(const CbwResult *result, const CbwSearchOutcome *outcome,
                          const char *scenario) {
    const CbwSearchSpec *spec = &outcome->settings.spec;
    const char *name = outcome->best ? outcome->best->name : "";
    CbwResultRow row = {
        CBW_ROW_OBJECTIVE, scenario, name, spec->largest ? "words" : "objective", "", .at = NAN};
    CbwRequiredSnr value = {outcome->value, NAN, NAN};
    if (outcome->rivals && !spec->largest) {
        row.metric = "least gain";
        row.unit = "dB";
        value = outcome->least_gain;
    } else if (spec->by_score) {
        row.metric = "score";
        row.unit = cbw_snr_unit_titles[CBW_ESN0];
        value = outcome->verification && outcome->verification->scored
                    ? outcome->verification->books->score.snr
                    : CBW_UNMEASURED;
    }
    add(result, row, (CbwEstimate){value.db, value.low, value.high},
        !outcome->rivals    ? cbw_verdict_names[outcome->verdict]
        : outcome->unbeaten ? "not ahead"
                            : "ahead");
    const CbwCandidate *best = (const CbwCandidate *)outcome->candidates->data;
    for (size_t d = 0; outcome->best && spec->by_spectrum && d <= outcome->best->length; d++)
        add(result, (CbwResultRow){CBW_ROW_PAIRS, scenario, name, "pairs", "", .at = (double)d},
            (CbwEstimate){(double)best->assessed.spectrum.pairs[d], NAN, NAN}, "counted");
}

/* Beside its verification, it has gains over rivals that are only figures, or the ranks of a front.
 */
void cbw_rows_add_search(const CbwResult *result, const CbwSearchOutcome *outcome,
                         const char *problem) {
    const CbwComparison *verified = outcome->verification;
    add_objective(result, outcome,
                  problem    ? problem
                  : verified ? row_for(result->pool, verified, 0, verified->needs).scenario
                             : "");
    if (verified)
        cbw_rows_add_comparison(result, verified, true);
    for (size_t g = 0; verified && !outcome->settings.spec.largest && g < outcome->count; g++) {
        CbwResultRow row = row_for(result->pool, verified, 0, &verified->needs[g]);
        for (guint i = 0; outcome->rivals && i < outcome->rivals->len; i++) {
            const CbwRival *rival = &g_array_index(outcome->rivals, CbwRival, i);
            if (!rival->book)
                add_gain(result, row, rival->name, rival->gains[g]);
        }
        for (const CbwCandidate *rank = (const CbwCandidate *)outcome->candidates->data;
             outcome->published && outcome->judged && rank->assessed.book; rank++) {
            row.book = rank->assessed.book->name;
            add_decibels(result, row, rank->required[g]);
        }
    }
}

void cbw_rows_add_scch(const CbwResult *result, const CbwScchCurves *scch) {
    const CbwTrellis *code = &scch->settings.link.code;
    CbwResultRow row = {CBW_ROW_SNR,
                        cbw_pool_printf(result->pool, "rate 1/%zu in %zu bits, AWGN, Pfa %g",
                                        code->outputs, code->coded, scch->settings.pfa),
                        cbw_pool_printf(result->pool, "%zu bits", code->bits),
                        .unit = cbw_snr_unit_titles[CBW_ESN0], .at = scch->settings.goal.target};
    for (uint32_t metric = 0; metric < scch->counts->metrics; metric++) {
        row.metric = cbw_scch_metric_names[metric];
        if (row.at > 0 && metric < scch->metrics)
            add_decibels(result, row, scch->required[metric]);
        add_rates(result, row, &(CbwCurves){.counts = scch->counts}, metric);
    }
}

void cbw_rows_add_study(const CbwResult *result, const CbwStudy *study) {
    for (const CbwFinding *each = (const CbwFinding *)study->findings->data; each->key; each++) {
        const CbwResultRow row = {CBW_ROW_FINDING,
                                  g_array_index(study->assumptions, const char *, each->assumption),
                                  each->what,
                                  each->key,
                                  each->is_rate ? "" : "dB",
                                  .at = NAN};
        if (each->point)
            add(result, row, cbw_point_estimate(each->point, each->metric), "measured");
        else
            add_decibels(result, row, each->is_rate ? CBW_UNMEASURED : each->ours);
    }
}
