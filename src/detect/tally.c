#include "detect/tally.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

const char *const cbw_stop_names[] = {"unfinished", "frames", "errors", "precision", "time", NULL};

static const double tail = 0.025, deviations = 1.959963984540054;

enum { ERRORS_FOR_NORMAL_LAW = 30 };

void cbw_tally_add(CbwTally *tally, uint64_t events, uint64_t frames) {
    tally->events += events * frames;
    tally->squares += events * events * frames;
    tally->frames_hit += events ? frames : 0;
}

void cbw_point_merge(CbwPoint *total, const CbwPoint *part) {
    total->frames += part->frames;
    total->scale = part->scale;
    for (size_t metric = 0; metric < CBW_METRICS; metric++) {
        CbwTally *sum = &total->tallies[metric];
        const CbwTally *more = &part->tallies[metric];
        sum->trials += more->trials;
        sum->events += more->events;
        sum->squares += more->squares;
        sum->frames_hit += more->frames_hit;
        sum->weighted += more->weighted;
        sum->weighted_squares += more->weighted_squares;
    }
}

/* The quantile of Beta(a, b) with `tail` above it, or below. GSL's own inverse fails to converge at
 * the sizes met here, so this bisects its distribution function, or takes the limit laws. */
static double beta_quantile(double a, double b, bool upper) {
    if (a > b)
        return 1 - beta_quantile(b, a, !upper);
    const double mean = a / (a + b), z = upper ? deviations : -deviations;
    if (a > 1e4) /* Cornish-Fisher, with the skew */
        return mean + z * sqrt(mean * (1 - mean) / (a + b + 1)) +
               (z * z - 1) * (1 - 2 * mean) / (3 * (a + b + 2));
    double low = 0, high = fmin(1, (a + 10 * sqrt(a) + 10) / (a + b));
    for (size_t step = 0; step < 50; step++) {
        const double x = (low + high) / 2;
        const double below = b > 1e8 ? gsl_cdf_gamma_P(-log1p(-x) * (b + (a - 1) / 2), a, 1)
                                     : gsl_cdf_beta_P(x, a, b);
        *(below < (upper ? 1 - tail : tail) ? &low : &high) = x;
    }
    return (low + high) / 2;
}

static CbwEstimate clopper_pearson(const CbwTally *tally, uint64_t frames) {
    if (!tally->trials)
        return (CbwEstimate){0, 0, 1};
    /* Events per independent error, as if one more frame had lost all of its trials. */
    const double per_frame = fmax(1, (double)tally->trials / (double)frames);
    const double together =
        ((double)tally->squares + per_frame * per_frame) / ((double)tally->events + per_frame);
    const double errors = (double)tally->events / together;
    const double others = (double)(tally->trials - tally->events) / together;
    return (CbwEstimate){(double)tally->events / (double)tally->trials,
                         errors > 0 ? beta_quantile(errors, others + 1, false) : 0,
                         others > 0 ? beta_quantile(errors + 1, others, true) : 1};
}

double cbw_point_precision(const CbwPoint *point, CbwMetric metric) {
    const CbwTally *tally = &point->tallies[metric];
    if (tally->frames_hit < ERRORS_FOR_NORMAL_LAW)
        return INFINITY;
    if (point->scale == 0)
        return deviations * sqrt((double)tally->squares) / (double)tally->events;
    return deviations * sqrt(fmax(0, tally->weighted_squares / pow(tally->weighted, 2) -
                                         1 / (double)point->frames));
}

CbwEstimate cbw_point_estimate(const CbwPoint *point, CbwMetric metric) {
    const CbwTally *tally = &point->tallies[metric];
    if (point->scale == 0)
        return clopper_pearson(tally, point->frames);
    const double rate = fmin(1, point->scale * tally->weighted / (double)point->frames);
    const double precision = cbw_point_precision(point, metric);
    if (isinf(precision))
        return (CbwEstimate){rate, 0, fmin(1, point->scale)};
    return (CbwEstimate){rate, rate * fmax(0, 1 - precision), fmin(1, rate * (1 + precision))};
}
