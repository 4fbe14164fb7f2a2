#include "detect/monte_carlo.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

static const double round_seconds = 0.04;

enum { ROUND_BYTES = 2 << 20, SHORTEST_BLOCK = 4 };

/* Of points, and then their confusion matrices. */
static size_t counts_bytes(size_t points, size_t cells) {
    return points * (sizeof(CbwPoint) + cells * sizeof(uint64_t));
}

CbwCurve *cbw_curve_create(const CbwSource *source, const CbwSimulation *settings) {
    const size_t count = settings->count;
    CbwCurve *curve = g_malloc0(sizeof *curve + counts_bytes(count, source->cells));
    CbwPoint *points = (CbwPoint *)(curve + 1);
    *curve =
        (CbwCurve){count, source->metrics, points, source->cells, (uint64_t *)(points + count)};
    for (size_t i = 0; i < curve->count; i++)
        curve->points[i].esn0_db = settings->esn0_db[i];
    return curve;
}

/* The points still running, by ascending SNR, and the blocks that they are about to get. */
typedef struct {
    CbwBlockPlan plan;
    CbwCurve *curve;
    CbwStopRule stop;
    const CbwSource *source;
    uint64_t frames_left; /* of the limit */
    size_t running[CBW_MAX_POINTS];
    double esn0_db[CBW_MAX_POINTS];
} Round;

static size_t gather_running(Round *round, const CbwSimulation *settings) {
    size_t count = 0, by_snr[CBW_MAX_POINTS];
    gsl_sort_index(by_snr, settings->esn0_db, 1, settings->count);
    for (size_t i = 0; i < settings->count; i++)
        if (round->curve->points[by_snr[i]].stop == CBW_RUNNING) {
            round->running[count] = by_snr[i];
            round->esn0_db[count++] = settings->esn0_db[by_snr[i]];
        }
    return round->plan.count = count;
}

/* A block that is cut short is left with no frames. */
static void run_block(const void *context, size_t offset, void *record) {
    const Round *round = context;
    CbwBlockPlan plan = round->plan;
    plan.index = round->curve->blocks + offset;
    plan.frames = (uint32_t)MIN(plan.frames, round->frames_left - offset * plan.frames);
    CbwPoint *points = record;
    if (!cbw_job_must_stop(plan.job))
        round->source->run(round->source->context, &plan, points,
                           round->curve->cells ? (uint64_t *)(points + plan.count) : NULL);
    points->frames = cbw_job_must_stop(plan.job) ? 0 : points->frames;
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
        if (point->stop != CBW_RUNNING && round->plan.frames < round->source->block_frames)
            point->stop = CBW_STOPPED_ON_TIME; /* time chose its blocks */
    }
    curve->blocks++;
    return slowest;
}

static uint64_t frames_so_far(const Round *round) {
    return round->curve->points[round->running[0]].frames;
}

/* Merges as many of these blocks as end before the job must stop, and returns the progress. */
static double run_round(Round *round, size_t blocks, CbwJob job) {
    round->plan.job = &job;
    round->frames_left =
        round->stop.frames ? round->stop.frames - frames_so_far(round) : UINT64_MAX;
    blocks = MIN(blocks, (round->frames_left - 1) / round->plan.frames + 1);
    const size_t bytes = counts_bytes(round->plan.count, round->curve->cells);
    g_autofree char *records = cbw_job_map(&job, blocks, bytes, run_block, round);
    double fraction = 0;
    for (size_t block = 0; block < blocks; block++) {
        const CbwPoint *points = (const CbwPoint *)(records + block * bytes);
        if (!points->frames)
            break;
        fraction = merge_block(round, points);
    }
    round->plan.job = NULL;
    return fraction;
}

/* A block sends its words in turn, so one that is cut short is no sample, and is dropped. Where the
 * first does not end in half the time, short blocks get the rest, and the first of those always
 * ends. */
bool cbw_simulate(const CbwSource *source, const CbwSimulation *settings, const CbwJob *job,
                  CbwCurve *curve) {
    Round round = {.plan = {.seed = settings->seed,
                            .frames = source->block_frames,
                            .metrics = curve->metrics,
                            .esn0_db = round.esn0_db},
                   .curve = curve,
                   .stop = settings->stop,
                   .source = source};
    round.stop.watched &= source->possible;
    const double start = cbw_now() - curve->seconds, allowed = round.stop.seconds;
    const size_t workers = cbw_job_workers(job);
    for (size_t width = 1; gather_running(&round, settings);) {
        const bool first = !frames_so_far(&round), full = round.plan.frames == source->block_frames;
        CbwJob timed = {job->threads, job->cancel};
        if (allowed > 0 && (full || !first))
            timed.deadline = start + (first ? allowed / 2 : allowed);
        double fraction = run_round(&round, first && !full ? 1 : width * workers, timed);
        const double elapsed = cbw_job_elapsed(start), took = elapsed - curve->seconds;
        curve->seconds = elapsed;
        if (cbw_job_cancelled(job))
            return false;
        if (!frames_so_far(&round)) {
            round.plan.frames = SHORTEST_BLOCK;
            continue;
        }
        if (full && took < round_seconds &&
            2 * width * counts_bytes(round.plan.count, curve->cells) <= ROUND_BYTES)
            width *= 2;
        if (!full && took < allowed / 20 && 2 * round.plan.frames < source->block_frames)
            round.plan.frames *= 2;
        for (size_t i = 0; allowed > 0 && elapsed >= allowed && i < curve->count; i++)
            if (curve->points[i].stop == CBW_RUNNING)
                curve->points[i].stop = CBW_STOPPED_ON_TIME;
        fraction = fmin(1, fmax(fraction, allowed > 0 ? elapsed / allowed : 0));
        cbw_job_report(job, (CbwProgress){"simulating", fraction});
    }
    return true;
}
