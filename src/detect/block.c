#include "detect/block.h"

#include "base/decibel.h"
#include "detect/batch.h"
#include "detect/tables.h"

/* The noise rows of a batch: symbols, then a pair to break ties, then the channel's draws. */
typedef struct {
    const CbwDetector *detector;
    const CbwBlockPlan *plan;
    CbwBatch batch;
    size_t tie_break_row, draws_row, rows;
    float symbols[CBW_MAX_LENGTH];    /* of the word being sent */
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

static void combine(const Block *block, double esn0_db, size_t frames, float *signal) {
    const CbwDetector *detector = block->detector;
    const CbwChannel *channel = &detector->link.channel;
    const double esn0 = cbw_from_db(esn0_db);
    CbwCombining combining = {
        .draws = block->batch.noise + block->draws_row * CBW_ROW,
        .estimate_deviation = channel->pilot > 0 ? (float)sqrt(0.5 / (channel->pilot * esn0)) : 0,
        .interference = (float)fmin(channel->own_cell * esn0, 1e20),
        .spread = block->batch.spread,
        .estimated_gain = block->batch.estimated_gain};
    combining.signal = signal;
    detector->kernel->fade(&detector->fading, &combining, frames, block->batch.scratch);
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
        combine(block, 0, frames, batch->noise + detector->sender->length * CBW_ROW);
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
    const CbwChannel *channel = &detector->link.channel;
    const CbwBatch *batch = &block->batch;
    const CbwJudgement judgement = {batch->received, batch->expected,
                                    batch->noise + block->tie_break_row * CBW_ROW, batch->decisions,
                                    batch->peaks};
    for (size_t point = 0; is_due(block, point); point++) {
        const double esn0_db = block->plan->esn0_db[point];
        if (point == 0 || channel->pilot > 0 || channel->own_cell > 0)
            combine(block, esn0_db, frames, batch->signal);
        const float expected = (float)cbw_amplitude(detector->candidates, esn0_db);
        for (size_t k = 0; k < detector->sender->length; k++) {
            const size_t row = k * CBW_ROW, gains = detector->fading.symbols > 1 ? row : 0;
            const float sent = block->amplitudes[point] * block->symbols[k];
#pragma omp simd
            for (size_t f = 0; f < frames; f++) {
                batch->received[row + f] = batch->signal[gains + f] * sent +
                                           batch->spread[gains + f] * batch->noise[row + f];
                batch->expected[row + f] = batch->estimated_gain[gains + f] * expected;
            }
        }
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
    for (size_t k = 0; k < detector->sender->length; k++)
        block->symbols[k] = (float)cbw_word_symbol(&detector->sender->entries[word].word, k);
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
    g_autofree double *priors = g_new(double, words);
    g_autofree uint32_t *draws = g_new(uint32_t, words);
    for (size_t i = 0; i < words; i++)
        priors[i] = detector->sender->entries[detector->order[i]].prior;
    CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_MESSAGES, plan->index);
    cbw_random_multinomial(&random, words, priors, plan->frames, draws);

    g_autofree uint32_t *decided = g_new0(uint32_t, plan->count * decisions);
    Block block = {.detector = detector, .plan = plan, .decided = decided};
    for (size_t point = 0; point < plan->count; point++)
        block.amplitudes[point] =
            (float)cbw_amplitude(detector->sender, plan->esn0_db[point] + detector->link.offset_db);
    block.tie_break_row = cbw_even(detector->sender->length);
    block.draws_row = block.tie_break_row + (detector->receiver.ties ? 2 : 0);
    block.rows = block.draws_row + cbw_fading_row(&detector->fading, detector->fading.antennas, 0);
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

/* The schedules share the frames by their chances, and each has noise of its own. */
static void run_schedules(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                          uint64_t *confusion) {
    const CbwDetector *detector = context;
    const size_t count = detector->schedule_count;
    double chances[1 << CBW_MAX_CARRIERS];
    uint32_t draws[1 << CBW_MAX_CARRIERS];
    for (size_t s = 0; s < count; s++)
        chances[s] = detector->schedules[s].chance;
    CbwRandom random = cbw_random_create(plan->seed, CBW_STREAM_SCHEDULES, plan->index);
    cbw_random_multinomial(&random, count, chances, plan->frames, draws);
    for (size_t s = 0; s < count; s++) {
        const CbwDetector *part = detector->by_schedule[s];
        const size_t cells = part->sender->size * (part->candidates->size + 1);
        g_autofree uint64_t *counts = confusion ? g_new0(uint64_t, plan->count * cells) : NULL;
        CbwBlockPlan share = *plan;
        share.index = plan->index * count + s;
        share.frames = draws[s];
        run_block(part, &share, points, counts);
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
        .run = detector->schedule_count ? run_schedules : run_block,
        .per_schedule = detector->schedule_count,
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
