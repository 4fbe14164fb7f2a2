#include "experiment/comparison.h"

#include "detect/importance.h"

/* For all the required SNRs together, where neither a budget nor a number of frames ends them. */
static const double usual_seconds = 30;

static double seconds_for(const CbwExperiment *experiment, const CbwComparison *comparison,
                          double share) {
    return cbw_experiment_seconds(experiment, share,
                                  comparison->settings.most_frames ? INFINITY : usual_seconds);
}

static bool is_bitwise(const CbwComparison *comparison) {
    return cbw_link_is_bitwise(&comparison->settings.link.link);
}

static void set_goals(CbwComparison *comparison) {
    static const CbwMetric nr_metrics[] = {CBW_ACK_MISSED, CBW_NACK_AS_ACK};
    const CbwComparisonSettings *settings = &comparison->settings;
    const bool as_nr = comparison->scenario.scored && comparison->carriers,
               scored_alone = as_nr && !settings->metric_count && !settings->all_metrics;
    const CbwMetric *metrics = scored_alone ? nr_metrics : settings->metrics;
    const size_t targets = settings->target_count,
                 named = scored_alone ? CBW_SCORED_METRICS : settings->metric_count;
    const size_t all = cbw_metric_count(comparison->carriers, settings->all_metrics),
                 usual = settings->all_metrics
                             ? all
                             : MIN(all, cbw_scenario_defaults[comparison->scenario.kind].metrics);
    for (uint32_t i = 0; i < (named ? named : usual); i++) {
        const CbwMetric metric = named ? metrics[i] : i;
        const double target = targets ? settings->targets[i % targets]
                              : as_nr && cbw_metric_is_scored(metric)
                                  ? cbw_score_targets[metric - CBW_ACK_MISSED]
                                  : cbw_metric_target(metric),
                     tolerance_db = settings->tolerance_db > 0 ? settings->tolerance_db
                                                               : CBW_USUAL_TOLERANCE_DB;
        if (!(comparison->metrics >> metric & 1))
            comparison->goals[comparison->goal_count++] =
                (CbwGoal){metric, target,
                          tolerance_db / (settings->finer_where_cheap && target >= 0.01 ? 4 : 1),
                          .seed = settings->sampling.seed, .most_frames = settings->most_frames};
        comparison->metrics |= 1U << metric;
    }
    comparison->scored = as_nr && (comparison->metrics >> CBW_ACK_MISSED & 3) == 3;
    CbwGoal *need = comparison->needs;
    if (comparison->scored)
        *need++ = (CbwGoal){CBW_SCORE, 1};
    for (size_t g = 0; g < comparison->goal_count; g++)
        if (cbw_comparison_measures(comparison, comparison->goals[g].metric))
            *need++ = comparison->goals[g];
}

CbwComparison *cbw_comparison_prepare(CbwExperiment *experiment,
                                      const CbwComparisonSettings *settings) {
    CbwPool *pool = experiment->pool;
    GError **error = experiment->error;
    GArray *books = cbw_pool_array(pool, sizeof(CbwComparedBook));
    CbwComparison comparison = {*settings,
                                cbw_scenario_choose(pool, &settings->link, settings->books, error),
                                .carriers = CBW_MAX_CARRIERS};
    for (const CbwBook *const *book = settings->books; *book; book++) {
        const CbwLink link = cbw_scenario_link(pool, &comparison.scenario, *book, error);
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

CbwLink cbw_comparison_link(const CbwComparison *comparison) {
    CbwLink link = comparison->books->curves.link;
    if (comparison->count > 1)
        link.ratio = comparison->settings.link.link.ratio;
    return link;
}

static bool counts_all_readings(const CbwComparison *comparison) {
    return comparison->metrics >> CBW_HEADLINE_METRICS;
}

static CbwSource source_of(const CbwComparison *comparison, const CbwComparedBook *book,
                           bool confusion) {
    return cbw_detector_source(book->detector, counts_all_readings(comparison), confusion);
}

/* Those that were asked for, and else the usual ones. */
static void goals_of_score(const CbwComparison *comparison, CbwGoal *goals) {
    for (uint32_t i = 0; i < CBW_SCORED_METRICS; i++) {
        goals[i] = comparison->goals[0];
        goals[i].target = cbw_score_targets[i];
        for (size_t g = 0; g < comparison->goal_count; g++)
            if (comparison->goals[g].metric == CBW_ACK_MISSED + i)
                goals[i] = comparison->goals[g];
    }
}

/* It fails the experiment if the score has none. */
static double ratio_of(CbwExperiment *experiment, const CbwDetector *detector,
                       const CbwLinkScore *score) {
    if (isnan(score->ratio) && cbw_experiment_ok(experiment))
        cbw_fail(
            experiment->error,
            "no ratio was found at which %s meets both targets%s; give the bitwise receiver one",
            detector->candidates->name,
            score->snr.ending == CBW_SNR_UNDECIDED && experiment->budget > 0 ? " in this time"
                                                                             : "");
    return isnan(score->ratio) ? 0 : score->ratio;
}

double cbw_comparison_usual_ratio(CbwExperiment *experiment, const CbwDetector *detector,
                                  uint64_t seed) {
    CbwGoal goals[CBW_SCORED_METRICS];
    for (uint32_t i = 0; i < CBW_SCORED_METRICS; i++)
        goals[i] = (CbwGoal){CBW_ACK_MISSED + i, cbw_score_targets[i], CBW_USUAL_TOLERANCE_DB,
                             .seed = seed, .most_frames = CBW_USUAL_MOST_FRAMES};
    const CbwLinkScore score = cbw_step_score(experiment, detector, goals, 1);
    return ratio_of(experiment, detector, &score);
}

/* A receiver is tuned for the words that it expects, whatever is really sent. */
static double ratio_as_expected(CbwExperiment *experiment, CbwLink link, const char *kernel,
                                const CbwGoal *goals, double share) {
    link.sender = link.receiver;
    link.offset_db = 0;
    g_autoptr(CbwDetector) detector =
        cbw_detector_create(&link, kernel, &experiment->job, experiment->error);
    const CbwLinkScore score =
        detector ? cbw_step_score(experiment, detector, goals, share) : CBW_UNSCORED;
    return detector ? ratio_of(experiment, detector, &score) : 0;
}

/* Scores each bitwise receiver, once. One that had no ratio gets that of its score. */
static void tune(CbwExperiment *experiment, CbwComparison *comparison, double share) {
    const double start = cbw_now(), seconds = seconds_for(experiment, comparison, share);
    for (size_t i = 0; is_bitwise(comparison) && !comparison->tuned && i < comparison->count; i++) {
        CbwComparedBook *book = &comparison->books[i];
        const double part = 1 / (double)(comparison->count - i);
        CbwGoal goals[CBW_SCORED_METRICS];
        goals_of_score(comparison, goals);
        goals->seconds = fmax(0.01, part * (seconds - cbw_job_elapsed(start)));
        cbw_job_report(&experiment->job,
                       (CbwProgress){"scoring", (double)i / (double)comparison->count});
        CbwDetector *tuned = cbw_pool_copy(experiment->pool, book->detector, 1);
        const CbwLink link = book->curves.link;
        if (link.ratio == 0 && (link.sender != link.receiver || link.offset_db != 0)) {
            goals->seconds /= 2;
            book->curves.link.ratio = tuned->link.ratio = ratio_as_expected(
                experiment, link, comparison->settings.kernel, goals, share * part / 2);
        }
        book->score = cbw_step_score(experiment, tuned, goals, share * part);
        if (!isnan(book->score.ratio))
            book->curves.link.ratio = tuned->link.ratio = book->score.ratio;
        book->detector = tuned;
        book->curves.centre_db = book->score.snr.db;
    }
    comparison->tuned = true;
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
        curves->counts = cbw_pool_own(pool, cbw_curve_create(&source, &curves->sampling), g_free);
        if (cbw_detector_has_bounds(book->detector))
            curves->spectrum = cbw_pool_own(
                pool,
                cbw_spectrum_weigh(curves->link.sender, source.metrics, CBW_BY_SQUARED_EUCLIDEAN),
                g_free);
    }
}

void cbw_comparison_simulate(CbwExperiment *experiment, CbwComparison *comparison, double share) {
    if (comparison->settings.link.link.ratio == 0 || !comparison->settings.sampling.count)
        tune(experiment, comparison, share / 2);
    for (size_t i = 0; is_bitwise(comparison) && comparison->tuned && i < comparison->count; i++)
        if (comparison->books[i].detector->link.ratio == 0)
            ratio_of(experiment, comparison->books[i].detector, &comparison->books[i].score);
    lay_out_curves(experiment->pool, comparison);
    const double seconds = cbw_experiment_seconds(experiment, share, 0), start = cbw_now();
    for (size_t i = 0; i < comparison->count && cbw_experiment_ok(experiment); i++) {
        CbwComparedBook *book = &comparison->books[i];
        CbwSimulation sampling = book->curves.sampling;
        g_autoptr(CbwPool) mixtures = cbw_pool_create();
        const CbwSource source =
            comparison->settings.importance
                ? cbw_importance_source(book->detector, counts_all_readings(comparison), &sampling,
                                        &experiment->job, mixtures)
                : source_of(comparison, book, comparison->settings.confusion);
        if (seconds > 0)
            sampling.stop.seconds =
                fmax(seconds / 10 / (double)comparison->count,
                     (seconds - cbw_job_elapsed(start)) / (double)(comparison->count - i));
        g_autofree char *stage = g_strconcat("simulating ", book->curves.name, NULL);
        cbw_step_simulate(experiment, stage, &source, &sampling, book->curves.counts);
    }
}

bool cbw_comparison_measures(const CbwComparison *comparison, CbwMetric metric) {
    return !(comparison->scored && is_bitwise(comparison) && cbw_metric_is_scored(metric));
}

/* Any other receiver has no ratio to trade with, and scores the greater of its two SNRs. */
static void score_by_required(const CbwComparison *comparison, CbwComparedBook *book) {
    book->score = CBW_UNSCORED;
    book->score.snr = CBW_NO_SNR(CBW_SNR_ALWAYS_MET);
    for (size_t g = 0; g < comparison->goal_count; g++)
        if (cbw_metric_is_scored(comparison->goals[g].metric))
            book->score.snr = cbw_required_snr_of_both(book->score.snr, book->required[g]);
}

void cbw_comparison_measure(CbwExperiment *experiment, CbwComparison *comparison, double share) {
    if (comparison->scored || comparison->settings.link.link.ratio == 0)
        tune(experiment, comparison,
             comparison->scored && comparison->goal_count == CBW_SCORED_METRICS ? share
                                                                                : share / 2);
    const size_t goals = comparison->goal_count, steps = comparison->count * goals;
    const double start = cbw_now(), seconds = seconds_for(experiment, comparison, share);
    for (size_t step = 0; step < steps; step++) {
        CbwComparedBook *book = &comparison->books[step / goals];
        CbwGoal goal = comparison->goals[step % goals];
        const CbwSource source = source_of(comparison, book, false);
        /* A book's goals share its time, and the rarest, which comes last, gets what is left. */
        const size_t books_left = comparison->count - step / goals;
        const double part = 1 / (double)(books_left * (goals - step % goals));
        goal.seconds = fmax(0.01, part * (seconds - cbw_job_elapsed(start)));
        book->required[step % goals] = CBW_UNMEASURED;
        if (!cbw_comparison_measures(comparison, goal.metric) ||
            (is_bitwise(comparison) && book->detector->link.ratio == 0))
            continue;
        cbw_job_report(&experiment->job,
                       (CbwProgress){"measuring the SNR needed", (double)step / (double)steps});
        book->required[step % goals] =
            cbw_step_required_snr(experiment, &source, &goal, share * part);
    }
    for (size_t i = 0; comparison->scored && !is_bitwise(comparison) && i < comparison->count; i++)
        score_by_required(comparison, &comparison->books[i]);
    comparison->measured = true;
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
    by_schedule->tuned = false;
    by_schedule->count = parts->len;
    by_schedule->books = (CbwComparedBook *)parts->data;
    cbw_comparison_measure(experiment, by_schedule, share);
    comparison->by_schedule = by_schedule;
}

CbwRequiredSnr cbw_comparison_required(const CbwComparison *comparison, size_t book,
                                       CbwMetric metric) {
    if (!comparison || !comparison->measured)
        return CBW_UNMEASURED;
    const CbwComparedBook *own = &comparison->books[book];
    CbwRequiredSnr snr =
        metric == CBW_SCORE && comparison->scored ? own->score.snr : CBW_UNMEASURED;
    for (size_t g = 0; g < comparison->goal_count; g++)
        if (comparison->goals[g].metric == metric)
            snr = cbw_comparison_measures(comparison, metric) ? own->required[g] : own->score.snr;
    return cbw_required_snr_plus(snr, own->curves.offset_db);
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

CbwComparison *cbw_comparison_at_equal_energy(CbwPool *pool, const CbwComparison *comparison) {
    CbwComparison *copy = cbw_pool_copy(pool, comparison, 1);
    copy->books = cbw_pool_copy(pool, comparison->books, comparison->count);
    copy->settings.unit = CBW_WORD_ENERGY;
    double least = INFINITY, most = -INFINITY;
    for (CbwComparedBook *book = copy->books; book < copy->books + copy->count; book++) {
        const double energy_db = cbw_word_energy_db(book->curves.link.receiver);
        least = fmin(least, energy_db - book->curves.offset_db);
        most = fmax(most, energy_db - book->curves.offset_db);
        book->curves.offset_db = energy_db;
    }
    return most - least >= CBW_LEAST_ENERGY_GAP_DB ? copy : NULL;
}
