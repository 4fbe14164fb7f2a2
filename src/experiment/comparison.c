#include "experiment/comparison.h"

#include "detect/block.h"
#include "detect/importance.h"

/* For all the required SNRs together, where there is no budget. */
static const double usual_seconds = 30;

static void set_goals(CbwComparison *comparison) {
    const CbwComparisonSettings *settings = &comparison->settings;
    const size_t named = settings->metric_count, targets = settings->target_count;
    for (uint32_t i = 0;
         i < (named ? named : cbw_metric_count(comparison->carriers, settings->all_metrics)); i++) {
        const CbwMetric metric = named ? settings->metrics[i] : i;
        const double target = targets ? settings->targets[i % targets] : cbw_metric_target(metric),
                     tolerance_db = settings->tolerance_db > 0 ? settings->tolerance_db
                                                               : CBW_USUAL_TOLERANCE_DB;
        if (!(comparison->metrics >> metric & 1))
            comparison->goals[comparison->goal_count++] =
                (CbwGoal){metric, target,
                          tolerance_db / (settings->finer_where_cheap && target >= 0.01 ? 4 : 1),
                          .seed = settings->sampling.seed, .most_frames = settings->most_frames};
        comparison->metrics |= 1U << metric;
    }
}

CbwComparison *cbw_comparison_prepare(CbwExperiment *experiment,
                                      const CbwComparisonSettings *settings) {
    CbwPool *pool = experiment->pool;
    GError **error = experiment->error;
    GArray *books = cbw_pool_array(pool, sizeof(CbwComparedBook));
    CbwComparison comparison = {*settings, .carriers = CBW_MAX_CARRIERS};
    for (const CbwBook *const *book = settings->books; *book; book++)
        comparison.settings.link.traffic.per_schedule |= (*book)->per_schedule;
    for (const CbwBook *const *book = settings->books; *book; book++) {
        const CbwLink link = cbw_link_prepare(pool, &comparison.settings.link, *book, error);
        CbwDetector *detector =
            *error ? NULL : cbw_detector_create(&link, settings->kernel, &experiment->job, error);
        cbw_pool_own(pool, detector, cbw_detector_destroy);
        if (!detector || (settings->importance && !cbw_importance_applies(detector, error)))
            return NULL;
        const CbwCurves curves =
            cbw_curves_create((*book)->name, &link, settings->unit, detector->threshold);
        g_array_append_val(books, ((CbwComparedBook){detector, curves}));
        comparison.carriers = MIN(comparison.carriers, detector->carriers);
    }
    comparison.count = books->len;
    comparison.books = (CbwComparedBook *)books->data;
    set_goals(&comparison);
    return *error ? NULL : cbw_pool_copy(pool, &comparison, 1);
}

static bool counts_all_readings(const CbwComparison *comparison) {
    return comparison->metrics >> CBW_HEADLINE_METRICS;
}

static CbwSource source_of(const CbwComparison *comparison, const CbwComparedBook *book,
                           bool confusion) {
    return cbw_detector_source(book->detector, counts_all_readings(comparison), confusion);
}

/* All books get the SNRs of the first, and their bounds, before any is simulated. */
static void lay_out_curves(CbwPool *pool, const CbwComparison *comparison) {
    CbwSimulation sampling = comparison->settings.sampling;
    sampling.stop.watched = comparison->metrics;
    sampling.stop.seconds /= (double)comparison->count;
    for (CbwComparedBook *book = comparison->books; book < comparison->books + comparison->count;
         book++) {
        const CbwSource source = source_of(comparison, book, comparison->settings.confusion);
        CbwCurves *curves = &book->curves;
        cbw_curves_place(curves, &sampling);
        curves->counts =
            cbw_pool_own(pool, cbw_curve_create(&source, &curves->sampling), cbw_curve_destroy);
        if (cbw_detector_has_bounds(book->detector))
            curves->spectrum = cbw_pool_own(
                pool,
                cbw_spectrum_weigh(curves->link.sender, source.metrics, CBW_BY_SQUARED_EUCLIDEAN),
                g_free);
    }
}

void cbw_comparison_simulate(CbwExperiment *experiment, CbwComparison *comparison, double share) {
    lay_out_curves(experiment->pool, comparison);
    const double seconds = cbw_experiment_seconds(experiment, share, 0), start = cbw_now();
    for (size_t i = 0; i < comparison->count && cbw_experiment_ok(experiment); i++) {
        CbwComparedBook *book = &comparison->books[i];
        CbwSimulation sampling = book->curves.sampling;
        g_autoptr(CbwImportance) importance =
            comparison->settings.importance
                ? cbw_importance_create(book->detector, counts_all_readings(comparison), &sampling,
                                        &experiment->job)
                : NULL;
        const CbwSource source = importance
                                     ? cbw_importance_source(importance)
                                     : source_of(comparison, book, comparison->settings.confusion);
        if (seconds > 0)
            sampling.stop.seconds =
                fmax(seconds / 10 / (double)comparison->count,
                     (seconds - cbw_job_elapsed(start)) / (double)(comparison->count - i));
        g_autofree char *stage = g_strconcat("simulating ", book->curves.name, NULL);
        cbw_step_simulate(experiment, stage, &source, &sampling, book->curves.counts);
    }
}

void cbw_comparison_measure(CbwExperiment *experiment, CbwComparison *comparison, double share) {
    const size_t goals = comparison->goal_count, steps = comparison->count * goals;
    const double start = cbw_now(),
                 seconds = cbw_experiment_seconds(experiment, share, usual_seconds);
    bool missing = false;
    for (size_t step = 0; step < steps; step++) {
        CbwComparedBook *book = &comparison->books[step / goals];
        CbwGoal goal = comparison->goals[step % goals];
        const CbwSource source = source_of(comparison, book, false);
        /* A book's goals share its time, and the rarest, which comes last, gets what is left. */
        const size_t books_left = comparison->count - step / goals;
        const double part = 1 / (double)(books_left * (goals - step % goals));
        goal.seconds = fmax(0.01, part * (seconds - cbw_job_elapsed(start)));
        cbw_job_report(&experiment->job,
                       (CbwProgress){"measuring the SNR needed", (double)step / (double)steps});
        book->required[step % goals] =
            cbw_step_required_snr(experiment, &source, &goal, share * part);
        missing |= isnan(book->required[step % goals].db) && source.possible >> goal.metric & 1;
    }
    comparison->measured = true;
    comparison->short_of_time = missing && experiment->budget > 0 && cbw_experiment_ok(experiment);
}

void cbw_comparison_measure_by_schedule(CbwExperiment *experiment, CbwComparison *comparison,
                                        double share) {
    GArray *parts = cbw_pool_array(experiment->pool, sizeof(CbwComparedBook));
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwDetector *whole = comparison->books[i].detector;
        for (size_t s = 0; s < whole->schedule_count; s++) {
            const CbwDetector *part = whole->by_schedule[s];
            const CbwComparedBook book = {part,
                                          cbw_curves_create(comparison->books[i].curves.name,
                                                            &part->link, comparison->settings.unit,
                                                            part->threshold),
                                          .schedule = whole->schedules[s].name};
            g_array_append_val(parts, book);
        }
    }
    cbw_comparison_measure(experiment, comparison, parts->len ? share / 2 : share);
    if (!parts->len)
        return;
    CbwComparison *by_schedule = cbw_pool_copy(experiment->pool, comparison, 1);
    by_schedule->count = parts->len;
    by_schedule->books = (CbwComparedBook *)parts->data;
    cbw_comparison_measure(experiment, by_schedule, share);
    comparison->by_schedule = by_schedule;
}

CbwRequiredSnr cbw_comparison_required(const CbwComparison *comparison, size_t book,
                                       CbwMetric metric) {
    for (size_t g = 0; comparison && comparison->measured && g < comparison->goal_count; g++) {
        const CbwRequiredSnr snr = comparison->books[book].required[g];
        const double offset = comparison->books[book].curves.offset_db;
        if (comparison->goals[g].metric == metric)
            return (CbwRequiredSnr){snr.db + offset, snr.low + offset, snr.high + offset};
    }
    return CBW_UNMEASURED;
}

CbwRequiredSnr cbw_comparison_gain(const CbwComparison *comparison, size_t reference, size_t book,
                                   CbwMetric metric) {
    return cbw_required_snr_gain(cbw_comparison_required(comparison, reference, metric),
                                 cbw_comparison_required(comparison, book, metric));
}

CbwComparison *cbw_comparison_snapshot(CbwPool *pool, const CbwComparison *comparison) {
    CbwComparison *copy = cbw_pool_copy(pool, comparison, 1);
    copy->books = cbw_pool_copy(pool, comparison->books, comparison->count);
    for (size_t i = 0; i < copy->count; i++) {
        CbwCurve counts = *copy->books[i].curves.counts;
        counts.points = cbw_pool_copy(pool, counts.points, counts.count);
        counts.cells = 0;
        copy->books[i].curves.counts = cbw_pool_copy(pool, &counts, 1);
    }
    return copy;
}
