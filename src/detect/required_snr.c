#include "detect/required_snr.h"

#include "base/cluster.h"

enum { COARSE_POINTS = 19, FINE_POINTS = 9, MAX_PASSES = 12 };

static const double lowest_db = -32, highest_db = 76, finest_step_db = 0.25;

/* The last crossing of one of the three rates in an estimate, or NAN. */
static double crossing(const CbwPoint *points, const double *rates, size_t count, double target) {
    for (size_t i = count; i-- > 0;) {
        if (rates[i] < target)
            continue;
        if (i + 1 == count)
            break;
        const double share =
            rates[i + 1] > 0 ? log(rates[i] / target) / log(rates[i] / rates[i + 1]) : 0;
        return points[i].esn0_db + share * (points[i + 1].esn0_db - points[i].esn0_db);
    }
    return NAN;
}

static CbwRequiredSnr interpolate(const CbwPoint *points, size_t count, CbwMetric metric,
                                  double target) {
    double rates[COARSE_POINTS], lows[COARSE_POINTS], highs[COARSE_POINTS];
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

/* Each pass narrows the range to the crossing's interval, or takes more frames. */
CbwRequiredSnr cbw_required_snr_measure(const CbwSource *source, const CbwGoal *goal,
                                        const CbwJob *job) {
    const CbwJob quiet = cbw_job_until(job, 0);
    const double start = cbw_now(),
                 most_seconds =
                     cbw_cluster_max(job->deadline > 0 ? job->deadline - start : INFINITY),
                 most_frames = goal->most_frames ? (double)goal->most_frames : INFINITY;
    CbwRequiredSnr narrowest = {NAN, NAN, NAN};
    double first = lowest_db, last = highest_db, frames = 20 / goal->target;
    for (size_t pass = 0, count = COARSE_POINTS;
         pass < MAX_PASSES && source->possible >> goal->metric & 1; pass++) {
        const double step = (last - first) / (double)(count - 1), began = cbw_job_elapsed(start);
        const bool fine = step <= 2 * finest_step_db;
        if (began >= most_seconds)
            break;
        CbwSimulation settings = {
            .count = count,
            .seed = goal->seed,
            .stop = {.frames = (uint64_t)frames,
                     .seconds = isinf(most_seconds) ? goal->seconds
                                                    : (most_seconds - began) / (fine ? 1 : 2)}};
        for (size_t i = 0; i < count; i++)
            settings.esn0_db[i] = first + step * (double)i;
        g_autoptr(CbwCurve) curve = cbw_curve_create(source, &settings);
        if (!cbw_simulate(source, &settings, &quiet, curve))
            return CBW_UNMEASURED;
        const CbwRequiredSnr needed = interpolate(curve->points, count, goal->metric, goal->target),
                             sure = fine ? needed : widened(needed, first, step);
        const double elapsed = cbw_job_elapsed(start), half_width = (needed.high - needed.low) / 2;
        const bool cut_short = curve->points->stop == CBW_STOPPED_ON_TIME;
        const double width = sure.high - sure.low, least_width = narrowest.high - narrowest.low;
        if (!cut_short || (isnan(least_width) ? !isnan(width) : width < least_width))
            narrowest = sure;
        if ((pass == 0 && (isnan(needed.db) || (cut_short && isnan(needed.high)))) ||
            (fine && (half_width <= goal->tolerance_db || elapsed > goal->seconds ||
                      (frames >= most_frames && !isnan(half_width)))))
            break;
        /* A coarse step bends the interpolation: allow for it. */
        const double margin = fine ? finest_step_db / 2 : step / 4;
        first = isnan(needed.low) ? first - step : needed.low - margin;
        last = isnan(needed.high) ? last + step : needed.high + margin;
        count = (size_t)fmin(FINE_POINTS, fmax(3, ceil((last - first) / finest_step_db / 1.5) + 1));
        const double wanted = fine ? 1.25 * pow(half_width / goal->tolerance_db, 2) : 2;
        const double affordable = (goal->seconds - elapsed) / (elapsed - began + 1e-6);
        frames = fmin(most_frames, frames * fmax(1, fmin(fmin(wanted, 200), affordable)));
    }
    return narrowest;
}

CbwRequiredSnr cbw_required_snr_gain(CbwRequiredSnr reference, CbwRequiredSnr book) {
    const double gain = reference.db - book.db;
    return (CbwRequiredSnr){gain, gain - hypot(reference.db - reference.low, book.high - book.db),
                            gain + hypot(reference.high - reference.db, book.db - book.low)};
}
