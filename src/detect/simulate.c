#include "detect/simulate.h"

#include <math.h>

static const double round_seconds = 0.04;

enum { ROUND_BYTES = 2 << 20 };

CbwCurve *cbw_curve_create(const CbwSource *source, const CbwSimulation *settings) {
    CbwCurve *curve = g_new(CbwCurve, 1);
    *curve = (CbwCurve){.count = settings->count,
                        .metrics = source->metrics,
                        .points = g_new0(CbwPoint, settings->count),
                        .cells = source->cells};
    curve->confusion = g_new0(uint64_t, curve->count * curve->cells);
    for (size_t i = 0; i < curve->count; i++)
        curve->points[i].esn0_db = settings->esn0_db[i];
    return curve;
}

void cbw_curve_destroy(CbwCurve *curve) {
    if (!curve)
        return;
    g_free(curve->points);
    g_free(curve->confusion);
    g_free(curve);
}

/* The points still running, by ascending SNR, and the blocks that they are about to get. */
typedef struct {
    CbwBlockPlan plan;
    CbwCurve *curve;
    CbwStopRule stop;
    const CbwSource *source;
    size_t running[CBW_MAX_POINTS];
    double esn0_db[CBW_MAX_POINTS];
} Round;

static int by_snr(const void *a, const void *b, void *curve) {
    const CbwPoint *points = ((const CbwCurve *)curve)->points;
    const double gap = points[*(const size_t *)a].esn0_db - points[*(const size_t *)b].esn0_db;
    return (gap > 0) - (gap < 0);
}

static size_t gather_running(Round *round) {
    size_t count = 0;
    for (size_t i = 0; i < round->curve->count; i++)
        if (round->curve->points[i].stop == CBW_RUNNING)
            round->running[count++] = i;
    g_qsort_with_data(round->running, (int)count, sizeof(size_t), by_snr, round->curve);
    for (size_t i = 0; i < count; i++)
        round->esn0_db[i] = round->curve->points[round->running[i]].esn0_db;
    return round->plan.count = count;
}

static void run_block(const void *context, size_t offset, void *record) {
    const Round *round = context;
    const uint64_t full = round->source->block_frames, limit = round->stop.frames;
    CbwBlockPlan plan = round->plan;
    plan.index = round->curve->blocks + offset;
    plan.frames = (uint32_t)MIN(full, limit ? limit - plan.index * full : full);
    CbwPoint *points = record;
    round->source->run(round->source->context, &plan, points,
                       round->curve->cells ? (uint64_t *)(points + plan.count) : NULL);
}

/* How far a point has come towards its nearest rule, which it meets at 1. */
static double progress_of(const CbwPoint *point, const CbwStopRule *stop, CbwStop *nearest) {
    double by_errors = stop->errors ? INFINITY : 0,
           by_precision = stop->precision > 0 ? INFINITY : 0;
    for (CbwMetric metric = 0; metric < CBW_METRICS; metric++) {
        if (!(stop->watched >> metric & 1))
            continue;
        by_errors = fmin(by_errors,
                         (double)point->tallies[metric].frames_hit / (double)MAX(1, stop->errors));
        by_precision =
            fmin(by_precision, pow(stop->precision / cbw_point_precision(point, metric), 2));
    }
    const double by_frames = stop->frames ? (double)point->frames / (double)stop->frames : 0;
    const double most = fmax(by_frames, fmax(by_errors, by_precision));
    *nearest = by_errors >= 1      ? CBW_STOPPED_ON_ERRORS
               : by_precision >= 1 ? CBW_STOPPED_ON_PRECISION
               : by_frames >= 1    ? CBW_STOPPED_ON_FRAMES
                                   : CBW_RUNNING;
    return fmin(1, most);
}

/* Blocks join in order, and a point ignores those past its stop: how many ran at once is moot. */
static double merge_block(const Round *round, const CbwPoint *parts) {
    CbwCurve *curve = round->curve;
    const uint64_t *cells = (const uint64_t *)(parts + round->plan.count);
    double slowest = 1;
    for (size_t i = 0; i < round->plan.count; i++) {
        CbwPoint *point = &curve->points[round->running[i]];
        if (point->stop != CBW_RUNNING)
            continue;
        cbw_point_merge(point, &parts[i]);
        for (size_t cell = 0; cell < curve->cells; cell++)
            curve->confusion[round->running[i] * curve->cells + cell] +=
                cells[i * curve->cells + cell];
        slowest = fmin(slowest, progress_of(point, &round->stop, &point->stop));
    }
    curve->blocks++;
    return slowest;
}

bool cbw_simulate(const CbwSource *source, const CbwSimulation *settings, const CbwJob *job,
                  CbwCurve *curve) {
    Round round = {.plan = {.job = job,
                            .seed = settings->seed,
                            .metrics = curve->metrics,
                            .esn0_db = round.esn0_db},
                   .curve = curve,
                   .stop = settings->stop,
                   .source = source};
    round.stop.watched &= source->possible;
    const uint64_t last_block =
        round.stop.frames ? (round.stop.frames - 1) / source->block_frames + 1 : UINT64_MAX;
    const double start = cbw_now() - curve->seconds, allowed = round.stop.seconds;
    const size_t workers = cbw_job_workers(job);
    for (size_t width = 1; gather_running(&round);) {
        const size_t record =
            round.plan.count * (sizeof(CbwPoint) + curve->cells * sizeof(uint64_t));
        const size_t blocks = MIN(width * workers, last_block - curve->blocks);
        g_autofree char *records = cbw_job_map(job, blocks, record, run_block, &round);
        if (cbw_job_cancelled(job))
            return false;
        double fraction = 0;
        for (size_t block = 0; block < blocks; block++)
            fraction = merge_block(&round, (const CbwPoint *)(records + block * record));
        const double elapsed = cbw_job_elapsed(start);
        if (elapsed - curve->seconds < round_seconds && 2 * width * record <= ROUND_BYTES)
            width *= 2;
        curve->seconds = elapsed;
        for (size_t i = 0; allowed > 0 && elapsed >= allowed && i < curve->count; i++)
            if (curve->points[i].stop == CBW_RUNNING)
                curve->points[i].stop = CBW_STOPPED_ON_TIME;
        fraction = fmin(1, fmax(fraction, allowed > 0 ? elapsed / allowed : 0));
        cbw_job_report(job, (CbwProgress){"simulating", fraction, .curve = curve});
    }
    return true;
}
