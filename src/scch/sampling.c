#include "scch/sampling.h"

#include "detect/chain.h"

const char *const cbw_scch_metric_names[] = {"error", "miss", "failure", NULL};

enum { SHARES = 16, BINS = 8192, FRAMES = 128 };

typedef struct {
    const CbwTrellis *code;
    const CbwKernel *kernel;
    size_t batches; /* per share */
    double bin_width;
} Calibration;

static void sample_peaks(const void *context, size_t share, void *record) {
    const Calibration *calibration = context;
    const CbwTrellis *code = calibration->code;
    g_auto(CbwDecoding) decoding = cbw_decoding_create(code);
    CbwNoise noise = cbw_noise_create(0, CBW_STREAM_THRESHOLD, share);
    for (size_t batch = 0; batch < calibration->batches; batch++) {
        calibration->kernel->noise(&noise, decoding.received, cbw_even(code->coded), FRAMES);
        calibration->kernel->viterbi(code, &decoding, FRAMES);
        for (size_t f = 0; f < FRAMES; f++)
            ((uint32_t *)record)[(size_t)CLAMP(
                decoding.correlations[f] / calibration->bin_width + BINS / 2.0, 0, BINS - 1)]++;
    }
}

size_t cbw_scch_calibration_frames(const CbwTrellis *code, double pfa, double seconds) {
    const double trellis_steps_a_second = 3e7;
    const double affordable =
        (1 + seconds) * trellis_steps_a_second / (double)(code->bits + CBW_TAIL);
    return (size_t)CLAMP(fmin(1e4 / pfa, affordable), 1e5, 4e6);
}

double cbw_scch_threshold(const CbwTrellis *code, const CbwKernel *kernel, double pfa,
                          size_t frames, const CbwJob *job) {
    if (pfa >= 1)
        return -INFINITY;
    const double norm = sqrt((double)code->coded);
    const Calibration calibration = {code, kernel, frames / SHARES / FRAMES,
                                     2 * norm * (norm + 8) / BINS};
    g_autofree uint32_t *counts =
        cbw_job_map(job, SHARES, BINS * sizeof *counts, sample_peaks, &calibration);
    double wanted = pfa * SHARES * FRAMES * (double)calibration.batches, inside = 0;
    size_t bin = BINS;
    for (; bin > 0 && inside < wanted; bin--) {
        wanted -= inside;
        inside = 0;
        for (size_t share = 0; share < SHARES; share++)
            inside += counts[share * BINS + bin - 1];
    }
    return ((double)bin + 1 - wanted / inside - BINS / 2.0) * calibration.bin_width / norm;
}

typedef struct {
    const CbwScchLink *link;
    const CbwBlockPlan *plan;
    CbwRandom random;
    CbwNoise generators;
    CbwDecoding decoding;
    uint8_t *bits, *coded;
    float *noise;
    float *rivals; /* [point][frame]: the best correlation on any other channel */
} Batch;

static void add_random_word(Batch *batch, const CbwTrellis *code) {
    for (size_t i = 0; i < code->bits; i++)
        for (size_t f = 0; f < FRAMES; f += sizeof(uint64_t)) {
            const uint64_t eight = cbw_random_bits(&batch->random) & UINT64_C(0x0101010101010101);
            memcpy(batch->bits + i * CBW_ROW + f, &eight, sizeof eight);
        }
    cbw_code_encode(code, batch->bits, batch->coded, CBW_ROW, FRAMES);
}

/* With the UE's own mask taken off, another UE's channel keeps the mask of their difference. */
static void transmit(Batch *batch, bool own) {
    const CbwTrellis *code = &batch->link->code;
    memset(batch->coded, 0, code->coded * CBW_ROW);
    if (!own) {
        const CbwTrellis mask = cbw_code_of_mask();
        add_random_word(batch, &mask);
    }
    add_random_word(batch, code);
    batch->link->kernel->noise(&batch->generators, batch->noise, cbw_even(code->coded), FRAMES);
}

static void receive(const Batch *batch, size_t point) {
    const CbwTrellis *code = &batch->link->code;
    const float amplitude = (float)sqrt(2 * cbw_from_db(batch->plan->esn0_db[point]));
    for (size_t row = 0; row < code->coded * CBW_ROW; row += CBW_ROW) {
        const uint8_t *coded = batch->coded + row;
        const float *noise = batch->noise + row;
        float *received = batch->decoding.received + row;
#pragma omp simd
        for (size_t f = 0; f < FRAMES; f++)
            received[f] = noise[f] + amplitude * (float)(1 - 2 * coded[f]);
    }
    batch->link->kernel->viterbi(code, &batch->decoding, FRAMES);
}

static void count(const Batch *batch, const float *rivals, size_t frames, CbwPoint *point) {
    uint8_t wrong[FRAMES] = {0};
    for (size_t row = 0; row < batch->link->code.bits * CBW_ROW; row += CBW_ROW)
        for (size_t f = 0; f < FRAMES; f++)
            wrong[f] |= batch->bits[row + f] ^ batch->decoding.bits[row + f];
    uint64_t events[CBW_SCCH_METRICS] = {0};
    for (size_t f = 0; f < frames; f++) {
        const bool missed = batch->decoding.correlations[f] < rivals[f];
        events[CBW_SCCH_ERROR] += wrong[f];
        events[CBW_SCCH_MISS] += missed;
        events[CBW_SCCH_FAILURE] += wrong[f] || missed;
    }
    point->frames += frames;
    for (size_t metric = 0; metric < CBW_SCCH_METRICS; metric++) {
        point->tallies[metric].trials += frames;
        cbw_tally_add(&point->tallies[metric], 1, events[metric]);
    }
}

static void run_batch(Batch *batch, size_t frames, CbwPoint *points) {
    const CbwScchLink *link = batch->link;
    for (size_t i = 0; i < batch->plan->count * FRAMES; i++)
        batch->rivals[i] = (float)(link->threshold * sqrt((double)link->code.coded));
    for (size_t channel = 0; channel <= link->others; channel++) {
        const bool own = channel == link->others;
        transmit(batch, own);
        for (size_t point = 0; point < batch->plan->count && !cbw_job_must_stop(batch->plan->job);
             point++) {
            float *rivals = batch->rivals + point * FRAMES;
            receive(batch, point);
            if (own)
                count(batch, rivals, frames, &points[point]);
            for (size_t f = 0; !own && f < FRAMES; f++)
                rivals[f] = MAX(rivals[f], batch->decoding.correlations[f]);
        }
    }
}

static void run_block(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                      G_GNUC_UNUSED uint64_t *confusion) {
    const CbwScchLink *link = context;
    g_auto(CbwDecoding) decoding = cbw_decoding_create(&link->code);
    g_autofree uint8_t *bits = g_malloc((link->code.bits + CBW_IDENTITY_BITS) * CBW_ROW),
                       *coded = g_malloc(link->code.coded * CBW_ROW);
    g_autofree float *rivals = g_new(float, plan->count *FRAMES);
    float *noise = g_aligned_alloc(cbw_even(link->code.coded) * CBW_ROW, sizeof(float), 64);
    const CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_MESSAGES, plan->index);
    const CbwNoise generators = cbw_noise_create(plan->seed, CBW_STREAM_NOISE, plan->index);
    Batch batch = {link, plan, random, generators, decoding, bits, coded, noise, rivals};
    for (size_t done = 0; done < plan->frames && !cbw_job_must_stop(plan->job); done += FRAMES)
        run_batch(&batch, MIN(FRAMES, plan->frames - done), points);
    g_aligned_free(noise);
}

CbwSource cbw_scch_source(const CbwScchLink *link) {
    const size_t metrics = isfinite(link->threshold) || link->others ? CBW_SCCH_METRICS : 1;
    return (CbwSource){link, run_block, 1 << 14, metrics, (1U << metrics) - 1, 0};
}
