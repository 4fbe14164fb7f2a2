#include "experiment/verification.h"

#include "store/built_in.h"

/* Enough to read rlc at its target of 1e-4 to a few hundredths of a decibel. */
enum { LEAST_FRAMES = 15000000 };

/* Of the time left; the rest is for the report and the stored run, and for the ranks of a front. */
static const double time_share = 0.8, share_beside_front = 0.3;

double cbw_verification_leave_time(const CbwExperiment *experiment, bool verifies) {
    const double seconds = experiment->budget,
                 reserve = verifies ? fmin(2, seconds / 5) : fmin(0.3, seconds / 20);
    return seconds > 0 ? cbw_experiment_seconds(experiment, 1 - reserve / seconds, 0) : 0;
}

static const CbwComparison *measure(CbwExperiment *experiment,
                                    const CbwVerificationSettings *settings,
                                    CbwComparisonSettings compared, double share) {
    const double finer =
        settings->tolerance_db > 0 ? CBW_USUAL_TOLERANCE_DB / settings->tolerance_db : 1;
    compared.link = settings->link;
    compared.sampling.seed = settings->seed;
    /* The bitwise receiver would by itself be scored on other metrics. */
    for (; compared.link.link.rule == CBW_RULE_BITWISE &&
           compared.metric_count < CBW_HEADLINE_METRICS;
         compared.metric_count++)
        compared.metrics[compared.metric_count] = (CbwMetric)compared.metric_count;
    compared.tolerance_db = settings->tolerance_db;
    compared.finer_where_cheap = finer > 1;
    compared.most_frames =
        settings->steps ? MAX((uint64_t)(LEAST_FRAMES * finer * finer), settings->steps) : 0;
    CbwComparison *comparison =
        cbw_experiment_ok(experiment) ? cbw_comparison_prepare(experiment, &compared) : NULL;
    const CbwJournal journal = cbw_experiment_swap_journal(experiment, (CbwJournal){0});
    if (comparison)
        cbw_comparison_measure(experiment, comparison, share);
    cbw_experiment_swap_journal(experiment, journal);
    return comparison;
}

void cbw_verification_judge(CbwExperiment *experiment, const CbwVerificationSettings *settings,
                            const CbwBook *book, double share, CbwRequiredSnr *required) {
    const CbwComparison *comparison =
        measure(experiment, settings, (CbwComparisonSettings){{book}}, share);
    for (CbwMetric metric = 0; metric < CBW_HEADLINE_METRICS; metric++)
        required[metric] = cbw_comparison_required(comparison, 0, metric);
}

static void add_once(CbwComparisonSettings *compared, const CbwBook *book) {
    size_t end = 1;
    while (compared->books[end] && !(compared->books[end]->standing &&
                                     g_str_equal(compared->books[end]->title, book->title)))
        end++;
    if (!compared->books[end] && end < CBW_MAX_COMPARED_BOOKS)
        compared->books[end] = book;
}

const CbwComparison *cbw_verification_run(CbwExperiment *experiment,
                                          const CbwVerificationSettings *settings,
                                          const CbwSearchOutcome *outcome, const CbwBook *best) {
    CbwComparisonSettings compared = {{best}};
    for (guint i = 0, count = 1; outcome->rivals && i < outcome->rivals->len; i++) {
        compared.books[count] = g_array_index(outcome->rivals, CbwRival, i).book;
        count += compared.books[count] != NULL;
    }
    const GPtrArray *published =
        cbw_pool_own(experiment->pool, cbw_built_in_published_like(best), g_ptr_array_unref);
    for (guint i = 0; i < published->len; i++) {
        const CbwBook *book = published->pdata[i];
        if (!settings->link.traffic.markers || book->length == best->length)
            add_once(&compared, book);
    }
    return measure(experiment, settings, compared,
                   outcome->published ? share_beside_front : time_share);
}
