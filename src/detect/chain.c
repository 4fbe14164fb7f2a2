#include "detect/chain.h"

#include "base/clones.h"

CbwBatch cbw_batch_create(const CbwDetector *detector) {
    const CbwReceiver *receiver = &detector->receiver;
    const CbwFading *fading = &detector->fading;
    const bool coherent = detector->link.estimator->coherent;
    const size_t length = receiver->length, branches = cbw_branches(fading);
    CbwBatch batch = {0};
    const struct {
        float **first;
        size_t rows;
    } parts[] = {{&batch.noise, cbw_even(length)},
                 {&batch.tie_breaks, receiver->ties ? 2 : 0},
                 {&batch.draws, cbw_draw_row(fading, branches)},
                 {&batch.own_noise, detector->estimator.noise_rows},
                 {&batch.sent, length},
                 {&batch.gains, cbw_gain_row(fading, branches, 0)},
                 {&batch.estimates, detector->estimator.rows},
                 {&batch.signal, length},
                 {&batch.spread, length},
                 {&batch.estimated_gain, length},
                 {&batch.received, length},
                 {&batch.expected, length},
                 {&batch.metrics, coherent ? 0 : receiver->size},
                 {&batch.marginals, (size_t)CBW_BLOCK_STATES * CBW_MAX_BLOCKS},
                 {&batch.ratios, CBW_MAX_BLOCKS},
                 {&batch.peaks, 2}};
    size_t floats = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        floats += parts[i].rows * CBW_ROW;
    /* The scratch is enough for any of a kernel's calls on a book of this size. */
    const size_t sums = (size_t)CBW_MAX_CHUNKS * (CBW_CHUNK_SYMBOLS + CBW_CHUNK_SUMS),
                 scratch = (sums + 3 * (receiver->size + CBW_TILE)) * CBW_LANES;
    float *next =
        memset(g_aligned_alloc(floats + scratch, sizeof *next, 64), 0, floats * sizeof *next);
    for (size_t i = 0; i < G_N_ELEMENTS(parts); next += parts[i++].rows * CBW_ROW)
        *parts[i].first = next;
    batch.noise_rows = (size_t)(batch.sent - batch.noise) / CBW_ROW;
    batch.metrics = coherent ? NULL : batch.metrics;
    batch.decisions = (int32_t *)(batch.peaks + CBW_ROW);
    batch.scratch = next;
    return batch;
}

void cbw_batch_clear(CbwBatch *batch) {
    g_aligned_free(batch->noise);
}

CbwNoise cbw_noise_create(uint64_t seed, CbwStream purpose, uint64_t index) {
    CbwRandom random = cbw_random_create(seed, purpose, index);
    CbwNoise noise;
    for (size_t part = 0; part < 4; part++)
        for (size_t lane = 0; lane < CBW_LANES; lane++)
            noise.state[part][lane] = (uint32_t)(cbw_random_bits(&random) >> 32);
    return noise;
}

/* Few frames have the same word in a large book, so batches mix words where the tally allows. */
void cbw_chain_send_words(const CbwDetector *detector, const CbwBlockPlan *plan,
                          const uint32_t *counts, CbwNoise noise, CbwFramesReader *read,
                          void *reader) {
    g_auto(CbwBatch) batch = cbw_batch_create(detector);
    CbwFrames frames = {detector, plan, &batch};
    for (size_t place = 0, unsent = plan->frames; place < detector->sender->size; place++)
        for (size_t left = counts[place]; left;) {
            const size_t first = frames.count, taken = MIN(left, CBW_BATCH - first);
            frames.count += taken;
            frames.runs[frames.run_count++] = (CbwRun){detector->order[place], first, frames.count};
            left -= taken;
            unsent -= taken;
            if (frames.count < CBW_BATCH && unsent && cbw_link_is_bitwise(&detector->link))
                continue;
            if (cbw_job_must_stop(plan->job))
                return;
            frames.of_word = left ? 0 : counts[place];
            detector->kernel->noise(&noise, batch.noise, batch.noise_rows, frames.count);
            read(reader, &frames);
            frames.count = frames.run_count = 0;
        }
}

/* Schedules share the frames by their chances, and each has noise of its own. */
void cbw_chain_send(const CbwDetector *detector, const CbwBlockPlan *plan, CbwFramesReader *read,
                    void *reader) {
    const size_t schedules = detector->schedule_count,
                 choices = schedules ? schedules : detector->sender->size;
    g_autofree double *chances = g_new(double, choices);
    g_autofree uint32_t *counts = g_new(uint32_t, choices);
    for (size_t i = 0; i < choices; i++)
        chances[i] = schedules ? detector->schedules[i].chance
                               : detector->sender->entries[detector->order[i]].prior;
    CbwRandom random = cbw_random_create(
        plan->seed, schedules ? CBW_STREAM_SCHEDULES : CBW_STREAM_MESSAGES, plan->index);
    cbw_random_multinomial(&random, choices, chances, plan->frames, counts);
    for (size_t s = 0; s < schedules; s++) {
        CbwBlockPlan share = *plan;
        share.index = plan->index * schedules + s;
        share.frames = counts[s];
        cbw_chain_send(detector->by_schedule[s], &share, read, reader);
    }
    if (!schedules)
        cbw_chain_send_words(detector, plan, counts,
                             cbw_noise_create(plan->seed, CBW_STREAM_NOISE, plan->index), read,
                             reader);
}

void cbw_chain_find_peaks(const CbwDetector *detector, CbwBatch batch, size_t frames) {
    batch.decisions = NULL;
    detector->kernel->judge(&detector->receiver, &batch, frames);
}

/* A whole vector is written at a time, and the next run writes over the excess. */
CBW_USES_VECTORS
static void place_words(const CbwFrames *frames) {
    const size_t length = frames->detector->sender->length;
    for (const CbwRun *run = frames->runs; run < frames->runs + frames->run_count; run++)
        for (size_t k = 0; k < length; k++) {
            const float symbol = frames->detector->sent_symbols[run->word * length + k];
            float *row = frames->batch->sent + k * CBW_ROW;
            for (size_t f = run->first; f < run->end; f += CBW_LANES)
#pragma omp simd
                for (size_t lane = 0; lane < CBW_LANES; lane++)
                    row[f + lane] = symbol;
        }
}

bool cbw_chain_receive(const CbwFrames *frames, size_t point) {
    const CbwLink *link = &frames->detector->link;
    if (!cbw_chain_is_due(frames, point))
        return false;
    if (!point) {
        place_words(frames);
        link->channel.model->draw(frames->detector, frames->batch, frames->count);
    }
    link->estimator->receive(frames->detector, frames->batch, frames->plan->esn0_db[point],
                             frames->count, point);
    return true;
}
