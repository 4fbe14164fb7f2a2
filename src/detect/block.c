#include "detect/block.h"

#include "detect/bitwise.h"
#include "detect/frames.h"
#include "detect/tables.h"

#include <math.h>

typedef struct {
    const CbwDetector *detector;
    const CbwBlockPlan *plan;
    CbwBatch batch;
    size_t rows;                      /* of noise */
    const float *symbols;             /* of the word being sent */
    CbwRings rings;                   /* around it, in a small book */
    float amplitudes[CBW_MAX_POINTS]; /* per point, as sent */
    uint32_t *decided;                /* [point][decision], for the word being sent */
} Block;

/* One batch of a large book can take seconds over a long curve. */
static bool is_due(const Block *block, size_t point) {
    return point < block->plan->count && (!point || !cbw_job_must_stop(block->plan->job));
}

static void count_decisions(const Block *block, size_t point, size_t listed, size_t silent) {
    const size_t words = block->detector->candidates->size;
    uint32_t *decided = block->decided + point * (words + 1);
    decided[words] += (uint32_t)silent;
    cbw_count_listed(block->batch.decisions, listed, decided);
}

static size_t count_above(const float *values, size_t count, float level) {
    uint32_t above = 0;
#pragma omp simd reduction(+ : above)
    for (size_t i = 0; i < count; i++)
        above += values[i] > level;
    return above;
}

/* For a large book. Once the word sent has the best correlation it keeps it at every higher SNR. So
 * such a frame is not decided again: it is DTX up to the amplitude at which it passes the
 * threshold. */
static void decide_point_by_point(const Block *block, CbwSent sent, size_t frames) {
    const CbwDetector *detector = block->detector;
    const CbwBatch *batch = &block->batch;
    float *passing = batch->peaks;
    for (size_t point = 0, weak = 0; frames + weak && is_due(block, point); point++) {
        sent.amplitude = block->amplitudes[point];
        const CbwErrors errors =
            detector->kernel->decide(&detector->nearest, &sent, batch->noise, frames,
                                     batch->decisions, passing + weak, batch->scratch);
        const size_t silent = count_above(passing, weak, sent.amplitude) + errors.weak +
                              errors.frames - errors.misread;
        count_decisions(block, point, errors.misread, silent);
        frames = errors.frames;
        weak = silent + frames ? weak + errors.weak : 0;
    }
}

static void run_tuned(const Block *block, int32_t index, size_t frames) {
    const CbwDetector *detector = block->detector;
    const CbwBatch *batch = &block->batch;
    const CbwSent sent = {block->symbols, index, block->amplitudes[0],
                          !cbw_channel_is_plain(&detector->link.channel)};
    if (sent.faded)
        cbw_frames_combine(detector, batch, 0, frames,
                           batch->noise + detector->sender->length * CBW_ROW);
    frames = detector->kernel->screen(&detector->nearest, &sent, batch->noise, frames);
    const CbwSweep curve = {block->amplitudes, block->plan->count, sent.faded, block->decided};
    if (detector->nearest.size <= CBW_SMALL_BOOK)
        detector->kernel->sweep(&detector->nearest, &block->rings, &curve, batch->noise, frames,
                                batch->scratch);
    else
        decide_point_by_point(block, sent, frames);
}

static void run_general(const Block *block, size_t frames) {
    const CbwDetector *detector = block->detector;
    const CbwBatch *batch = &block->batch;
    const CbwJudgement judgement = {batch->received, batch->expected,
                                    batch->noise + cbw_even(detector->sender->length) * CBW_ROW,
                                    batch->decisions, batch->peaks};
    for (size_t point = 0; is_due(block, point); point++) {
        cbw_frames_receive(detector, batch, block->plan->esn0_db[point], frames, point);
        detector->kernel->judge(&detector->receiver, &judgement, frames, batch->scratch);
        count_decisions(block, point, frames, 0);
    }
}

/* Books the decisions on one word at one point, and clears them for the next word. */
static void tally_word(const Block *block, size_t word, uint32_t frames, uint32_t *decided,
                       CbwPoint *point, uint64_t *confusion) {
    const CbwDetector *detector = block->detector;
    const CbwBlockPlan *plan = block->plan;
    const CbwMessage sent = detector->sender->entries[word].message;
    const size_t decisions = detector->candidates->size + 1, right = (size_t)detector->right[word];
    uint32_t wrong = 0;
    if (right < decisions)
        decided[right] = 0;
    for (size_t decision = 0; detector->carriers && decision < decisions; decision++)
        for (CbwMetric metric = 0; decided[decision] && metric < plan->metrics; metric++)
            cbw_tally_add(&point->tallies[metric],
                          cbw_detector_events(detector, metric, word, decision), decided[decision]);
#pragma omp simd reduction(+ : wrong)
    for (size_t decision = 0; decision < decisions; decision++)
        wrong += decided[decision];
    if (!detector->carriers)
        cbw_tally_add(&point->tallies[CBW_MISDETECTION], 1, wrong);
    if (right < decisions)
        decided[right] = frames - wrong;
    for (size_t decision = 0; confusion && decision < decisions; decision++)
        confusion[decision] += decided[decision];
    memset(decided, 0, decisions * sizeof *decided);
    point->frames += frames;
    for (CbwMetric metric = 0; metric < plan->metrics; metric++)
        point->tallies[metric].trials +=
            (uint64_t)frames * cbw_metric_trials(metric, sent, detector->carriers);
}

static void send_word(Block *block, CbwNoise *noise, size_t word, uint32_t frames) {
    const CbwDetector *detector = block->detector;
    const bool tuned = detector->nearest.places && cbw_detector_expects(detector, word);
    block->symbols = detector->sent_symbols + word * detector->sender->length;
    for (size_t k = 0; !tuned && k < detector->sender->length; k++)
        for (size_t f = 0; f < MIN(frames, CBW_BATCH); f++)
            block->batch.sent[k * CBW_ROW + f] = block->symbols[k];
    if (tuned && detector->nearest.size <= CBW_SMALL_BOOK)
        block->rings = cbw_nearest_rings(&detector->nearest, detector->candidates,
                                         (size_t)detector->right[word]);
    for (size_t done = 0; done < frames && !cbw_job_must_stop(block->plan->job);
         done += CBW_BATCH) {
        const size_t count = MIN(CBW_BATCH, frames - done);
        detector->kernel->noise(noise, block->batch.noise, block->rows, count);
        if (tuned)
            run_tuned(block, detector->right[word], count);
        else
            run_general(block, count);
    }
}

static void run_block(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                      uint64_t *confusion) {
    const CbwDetector *detector = context;
    const size_t words = detector->sender->size, decisions = detector->candidates->size + 1;
    g_autofree uint32_t *draws = cbw_frames_draw_words(detector, plan);
    g_autofree uint32_t *decided = g_new0(uint32_t, plan->count * decisions);
    Block block = {.detector = detector,
                   .plan = plan,
                   .rows = cbw_frames_noise_rows(detector),
                   .decided = decided};
    for (size_t point = 0; point < plan->count; point++)
        block.amplitudes[point] =
            (float)cbw_amplitude(detector->sender, plan->esn0_db[point] + detector->link.offset_db);
    block.batch = cbw_batch_create(&detector->receiver, block.rows + 1);

    CbwNoise noise = cbw_noise_create(plan->seed, CBW_STREAM_NOISE, plan->index);
    for (size_t i = 0; i < words && !cbw_job_must_stop(plan->job); i++) {
        const size_t word = detector->order[i];
        send_word(&block, &noise, word, draws[i]);
        for (size_t point = 0; draws[i] && point < plan->count; point++)
            tally_word(&block, word, draws[i], decided + point * decisions, &points[point],
                       confusion ? confusion + (point * words + word) * decisions : NULL);
    }
    cbw_batch_clear(&block.batch);
}

/* Adds the confusions under one schedule to those of the whole book. */
static void add_confusion(const CbwDetector *whole, const CbwDetector *part, size_t points,
                          const uint64_t *counts, uint64_t *confusion) {
    const size_t words = whole->sender->size, decisions = whole->candidates->size + 1;
    size_t row[CBW_MAX_CONFUSION_WORDS], column[CBW_MAX_CONFUSION_WORDS + 1];
    column[part->candidates->size] = decisions - 1;
    for (size_t i = 0; i < part->sender->size; i++) {
        row[i] = (size_t)(cbw_book_find(whole->sender, part->sender->entries[i].label) -
                          whole->sender->entries);
        column[part->right[i]] = (size_t)whole->right[row[i]];
    }
    for (size_t point = 0; point < points; point++)
        for (size_t sent = 0; sent < part->sender->size; sent++)
            for (size_t read = 0; read <= part->candidates->size; read++)
                confusion[(point * words + row[sent]) * decisions + column[read]] += *counts++;
}

static void run_schedules(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                          uint64_t *confusion) {
    const CbwDetector *detector = context;
    g_autofree CbwBlockPlan *shares = cbw_frames_share(detector, plan);
    for (size_t s = 0; s < detector->schedule_count; s++) {
        const CbwDetector *part = detector->by_schedule[s];
        const size_t cells = part->sender->size * (part->candidates->size + 1);
        g_autofree uint64_t *counts = confusion ? g_new0(uint64_t, plan->count * cells) : NULL;
        run_block(part, &shares[s], points, counts);
        if (counts)
            add_confusion(detector, part, plan->count, counts, confusion);
    }
}

static bool can_occur(const CbwDetector *detector, CbwMetric metric) {
    const size_t decisions = detector->candidates->size + (isfinite(detector->threshold) != 0);
    for (size_t i = 0; i < detector->sender->size; i++)
        for (size_t decision = 0; detector->sender->entries[i].prior > 0 && decision < decisions;
             decision++)
            if (cbw_detector_events(detector, metric, i, decision))
                return true;
    return false;
}

CbwSource cbw_detector_source(const CbwDetector *detector, bool all_readings, bool confusion) {
    CbwSource source = {
        .context = detector,
        .run = detector->link.rule == CBW_RULE_BITWISE ? cbw_bitwise_count
               : detector->schedule_count              ? run_schedules
                                                       : run_block,
        .per_schedule = detector->schedule_count,
        .offset_db = detector->link.offset_db,
        .block_frames =
            (detector->schedule_count ? *detector->by_schedule : detector)->nearest.places
                ? 1 << 18
                : 1 << 15,
        .metrics = cbw_metric_count(detector->carriers, all_readings),
        .cells = confusion ? detector->sender->size * (detector->candidates->size + 1) : 0};
    for (CbwMetric metric = 0; metric < source.metrics; metric++)
        source.possible |= (uint32_t)can_occur(detector, metric) << metric;
    return source;
}
