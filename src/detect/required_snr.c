#include "detect/required_snr.h"

#include "base/cluster.h"

enum { WIDEST_POINTS = 28, COARSE_POINTS = 19, FINE_POINTS = 9, MAX_PASSES = 12 };

const char *const cbw_snr_ending_names[] = {"measured",   "not measured", "undecided",
                                            "always met", "never met",    NULL};

/* Past the outer two, as the sender's SNR, a rate no longer changes. */
static const double vanishing_db = -86, lowest_db = -32, highest_db = 76, finest_step_db = 0.25;

/* A rate that is still not told from its target after so many errors stays undecided. */
static const double most_errors_at_floor = 5000;

/* The last crossing of one of the three rates in an estimate, or NAN. */
static double crossing(const CbwPoint *points, const double *rates, size_t count, double target) {
    size_t met = count; /* from here on */
    while (met > 0 && rates[met - 1] < target)
        met--;
    if (met == 0 || met == count)
        return NAN;
    const double above = rates[met - 1], before_db = points[met - 1].esn0_db,
                 share = rates[met] > 0 ? log(above / target) / log(above / rates[met]) : 0;
    return before_db + share * (points[met].esn0_db - before_db);
}

static CbwRequiredSnr interpolate(const CbwPoint *points, size_t count, CbwMetric metric,
                                  double target) {
    double rates[WIDEST_POINTS], lows[WIDEST_POINTS], highs[WIDEST_POINTS];
    for (size_t i = 0; i < count; i++) {
        const CbwEstimate estimate = cbw_point_estimate(&points[i], metric);
        rates[i] = estimate.rate > 0 ? estimate.rate : fmin(estimate.high / 4, target / 2);
        lows[i] = estimate.low;
        highs[i] = estimate.high;
    }
    return (CbwRequiredSnr){crossing(points, rates, count, target),
                            crossing(points, lows, count, target),
                            crossing(points, highs, count, target)};
}

/* Between coarse points, the crossing can lie anywhere. */
static CbwRequiredSnr widened(CbwRequiredSnr needed, double first, double step) {
    return (CbwRequiredSnr){needed.db, first + step * floor((needed.low - first) / step),
                            first + step * ceil((needed.high - first) / step)};
}

/* What a curve shows for sure about the ends of the range, if it goes that far. */
static CbwSnrEnding ending_of(const CbwCurve *curve, const CbwGoal *goal, double offset_db) {
    const CbwPoint *last = curve->points + curve->count - 1;
    bool met = curve->count == WIDEST_POINTS;
    for (const CbwPoint *point = curve->points; met && point <= last; point++)
        met = cbw_point_estimate(point, goal->metric).high < goal->target;
    const bool floored = round(last->esn0_db + offset_db) >= highest_db &&
                         cbw_point_estimate(last, goal->metric).low > goal->target;
    return met ? CBW_SNR_ALWAYS_MET : floored ? CBW_SNR_NEVER_MET : CBW_SNR_UNDECIDED;
}

/* Each pass narrows the range to the crossing's interval, or takes more frames. While no
 * crossing is found, it looks over the widest range. */
CbwRequiredSnr cbw_required_snr_measure(const CbwSource *source, const CbwGoal *goal,
                                        const CbwJob *job) {
    if (!(source->possible >> goal->metric & 1))
        return CBW_NO_SNR(CBW_SNR_ALWAYS_MET);
    const CbwJob quiet = cbw_job_until(job, 0);
    const double start = cbw_now(), seconds = cbw_goal_seconds(goal, job),
                 most_seconds =
                     cbw_cluster_max(job->deadline > 0 ? job->deadline - start : INFINITY),
                 most_frames = goal->most_frames ? (double)goal->most_frames : INFINITY;
    CbwRequiredSnr narrowest = CBW_NO_SNR(CBW_SNR_UNDECIDED);
    double first = lowest_db, last = highest_db, frames = fmin(most_frames, 20 / goal->target);
    for (size_t pass = 0, count = COARSE_POINTS; pass < MAX_PASSES; pass++) {
        const double step = (last - first) / (double)(count - 1), began = cbw_job_elapsed(start);
        const bool fine = step <= 2 * finest_step_db;
        if (began >= most_seconds)
            break;
        CbwSimulation settings = {
            .count = count,
            .seed = goal->seed,
            .stop = {.frames = (uint64_t)frames,
                     .seconds =
                         isinf(most_seconds) ? seconds : (most_seconds - began) / (fine ? 1 : 2)}};
        for (size_t i = 0; i < count; i++)
            settings.esn0_db[i] = first + step * (double)i;
        g_autoptr(CbwCurve) curve = cbw_curve_create(source, &settings);
        if (!cbw_simulate(source, &settings, &quiet, curve))
            return CBW_NO_SNR(CBW_SNR_UNDECIDED);
        const CbwSnrEnding ending = ending_of(curve, goal, source->offset_db);
        if (ending != CBW_SNR_UNDECIDED)
            return (CbwRequiredSnr){NAN, NAN, ending == CBW_SNR_ALWAYS_MET ? first : NAN, ending};
        const CbwRequiredSnr needed = interpolate(curve->points, count, goal->metric, goal->target),
                             sure = fine ? needed : widened(needed, first, step);
        const double elapsed = cbw_job_elapsed(start), half_width = (needed.high - needed.low) / 2;
        const bool cut_short = curve->points->stop == CBW_STOPPED_ON_TIME,
                   lost = isnan(needed.db) && narrowest.ending;
        if (!isnan(sure.db + half_width) &&
            !(cut_short && sure.high - sure.low >= narrowest.high - narrowest.low))
            narrowest = sure;
        if ((count > FINE_POINTS && cut_short && isnan(needed.db + needed.high)) ||
            (lost && count == WIDEST_POINTS &&
             frames >= fmin(most_frames, most_errors_at_floor / goal->target)) ||
            (fine && (half_width <= goal->tolerance_db || elapsed > seconds ||
                      (frames >= most_frames && !isnan(half_width)))))
            break;
        const double wanted = fine    ? 1.25 * pow(half_width / goal->tolerance_db, 2)
                              : !lost ? 2
                              : count == WIDEST_POINTS ? 4
                                                       : 1;
        const double affordable = (seconds - elapsed) / (elapsed - began + 1e-6);
        frames = fmin(most_frames, frames * fmax(1, fmin(fmin(wanted, 200), affordable)));
        /* A coarse step bends the interpolation: allow for it. */
        const double margin = fine ? finest_step_db / 2 : step / 4;
        first = lost                ? vanishing_db - source->offset_db
                : isnan(needed.low) ? first - step
                                    : needed.low - margin;
        last = lost                 ? highest_db - source->offset_db
               : isnan(needed.high) ? last + step
                                    : needed.high + margin;
        count =
            lost ? WIDEST_POINTS
                 : (size_t)CLAMP(ceil((last - first) / finest_step_db / 1.5) + 1, 3, FINE_POINTS);
    }
    return narrowest;
}

CbwRequiredSnr cbw_required_snr_of_both(CbwRequiredSnr a, CbwRequiredSnr b) {
    if (a.ending == CBW_SNR_ALWAYS_MET || b.ending == CBW_SNR_ALWAYS_MET)
        return a.ending == CBW_SNR_ALWAYS_MET ? b : a;
    return a.ending || b.ending
               ? CBW_NO_SNR(MAX(a.ending, b.ending))
               : (CbwRequiredSnr){fmax(a.db, b.db), fmax(a.low, b.low), fmax(a.high, b.high)};
}

CbwRequiredSnr cbw_required_snr_gain(CbwRequiredSnr reference, CbwRequiredSnr book) {
    const double gain = reference.db - book.db;
    if (isnan(gain))
        return CBW_NO_SNR(reference.ending == CBW_SNR_UNDECIDED || book.ending == CBW_SNR_UNDECIDED
                              ? CBW_SNR_UNDECIDED
                              : CBW_SNR_NOT_MEASURED);
    return (CbwRequiredSnr){gain, gain - hypot(reference.db - reference.low, book.high - book.db),
                            gain + hypot(reference.high - reference.db, book.db - book.low)};
}
