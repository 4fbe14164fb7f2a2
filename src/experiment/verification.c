#include "experiment/verification.h"

#include "store/built_in.h"

/* Enough to read rlc at its target of 1e-4 to a few hundredths of a decibel. */
enum { LEAST_FRAMES = 15000000 };

/* Of the time left; the rest is for the report and the stored run. */
static const double time_share = 0.8;

double cbw_verification_leave_time(const CbwExperiment *experiment, bool verifies) {
    const double seconds = experiment->budget,
                 reserve = verifies ? fmin(2, seconds / 5) : fmin(0.3, seconds / 20);
    return seconds > 0 ? cbw_experiment_seconds(experiment, 1 - reserve / seconds, 0) : 0;
}

const CbwComparison *cbw_verification_run(CbwExperiment *experiment,
                                          const CbwVerificationSettings *settings) {
    CbwComparisonSettings compared = {{settings->book},
                                      settings->link,
                                      .sampling.seed = settings->seed,
                                      .most_frames =
                                          settings->steps ? MAX(LEAST_FRAMES, settings->steps) : 0};
    const GPtrArray *published = cbw_pool_own(
        experiment->pool, cbw_built_in_published_like(settings->book), g_ptr_array_unref);
    for (guint i = 0, count = 1; i < published->len && count < CBW_MAX_COMPARED_BOOKS; i++) {
        const CbwBook *book = published->pdata[i];
        if (!settings->link.traffic.markers || book->length == settings->book->length)
            compared.books[count++] = book;
    }
    CbwComparison *comparison =
        cbw_experiment_ok(experiment) ? cbw_comparison_prepare(experiment, &compared) : NULL;
    if (comparison)
        cbw_comparison_measure(experiment, comparison, time_share);
    return comparison;
}
