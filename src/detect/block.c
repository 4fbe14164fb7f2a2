/* Counts the errors of a detector in a block of frames. */
#include "detect/detector.h"

typedef struct {
    const CbwDetector *whole; /* over all schedules */
    CbwPoint *points;
    uint64_t *confusion;
    uint32_t *decided;                /* [point][decision], for the word being sent */
    float amplitudes[CBW_MAX_POINTS]; /* per point, as sent */
} Block;

static uint32_t *decided_at(const Block *block, const CbwFrames *frames, size_t point) {
    return block->decided + point * (frames->detector->candidates->size + 1);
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
static void decide_point_by_point(const Block *block, const CbwFrames *frames, CbwSent sent,
                                  size_t left) {
    const CbwDetector *detector = frames->detector;
    const CbwBatch *batch = frames->batch;
    float *passing = batch->peaks;
    for (size_t point = 0, weak = 0; left + weak && cbw_chain_is_due(frames, point); point++) {
        sent.amplitude = block->amplitudes[point];
        const CbwErrors errors =
            detector->kernel->decide(&detector->nearest, &sent, batch->noise, left,
                                     batch->decisions, passing + weak, batch->scratch);
        const size_t silent = count_above(passing, weak, sent.amplitude) + errors.weak +
                              errors.frames - errors.misread;
        uint32_t *decided = decided_at(block, frames, point);
        decided[detector->candidates->size] += (uint32_t)silent;
        cbw_count_listed(batch->decisions, errors.misread, decided);
        left = errors.frames;
        weak = silent + left ? weak + errors.weak : 0;
    }
}

/* The fast case, in place of estimator, metrics and rule. */
static void run_tuned(const Block *block, const CbwFrames *frames) {
    const CbwDetector *detector = frames->detector;
    const CbwBatch *batch = frames->batch;
    const CbwNearest *book = &detector->nearest;
    const size_t word = frames->runs->word;
    const CbwSent sent = {detector->sent_symbols + word * book->length, detector->right[word],
                          block->amplitudes[0], !cbw_channel_is_plain(&detector->link.channel)};
    if (sent.faded) {
        detector->link.channel.model->draw(detector, batch, frames->count);
        detector->kernel->combine(&detector->fading,
                                  &(CbwCombining){.signal = batch->noise + book->length * CBW_ROW},
                                  batch, frames->count);
    }
    const size_t doubtful = detector->kernel->screen(book, &sent, batch->noise, frames->count);
    const CbwSweep curve = {block->amplitudes, frames->plan->count, sent.faded, block->decided};
    if (book->rings)
        detector->kernel->sweep(book, &book->rings[sent.index], &curve, batch->noise, doubtful,
                                batch->scratch);
    else
        decide_point_by_point(block, frames, sent, doubtful);
}

/* The size of the book if it lacks the message, as it does silence. */
static size_t index_of(const CbwBook *book, CbwMessage message) {
    size_t i = 0;
    while (i < book->size && cbw_message_key(book->entries[i].message) != cbw_message_key(message))
        i++;
    return i;
}

/* Adds the frames and trials of a word, and returns its row of the confusion matrix, or NULL. */
static uint64_t *tally_sent(const Block *block, const CbwFrames *frames, size_t point, size_t word,
                            size_t count) {
    const CbwDetector *whole = block->whole;
    const CbwMessage sent = frames->detector->sender->entries[word].message;
    block->points[point].frames += count;
    for (CbwMetric metric = 0; metric < frames->plan->metrics; metric++)
        block->points[point].tallies[metric].trials +=
            count * cbw_metric_trials(metric, sent, whole->carriers);
    if (!block->confusion)
        return NULL;
    const size_t row = whole->schedule_count ? index_of(whole->sender, sent) : word;
    return block->confusion + (point * whole->sender->size + row) * (whole->candidates->size + 1);
}

/* Books the decisions on one word at one point, and clears them for the next word. */
static void tally_word(const Block *block, const CbwFrames *frames, size_t point) {
    const CbwDetector *detector = frames->detector, *whole = block->whole;
    const size_t word = frames->runs->word, dtx = detector->candidates->size,
                 right = (size_t)detector->right[word];
    CbwTally *tallies = block->points[point].tallies;
    uint32_t *decided = decided_at(block, frames, point), wrong = 0;
    if (right <= dtx)
        decided[right] = 0;
    for (size_t decision = 0; detector->carriers && decision <= dtx; decision++)
        for (CbwMetric metric = 0; decided[decision] && metric < frames->plan->metrics; metric++)
            cbw_tally_add(&tallies[metric], cbw_detector_events(detector, metric, word, decision),
                          decided[decision]);
#pragma omp simd reduction(+ : wrong)
    for (size_t decision = 0; decision < dtx + 1; decision++)
        wrong += decided[decision];
    if (!detector->carriers)
        cbw_tally_add(&tallies[CBW_MISDETECTION], 1, wrong);
    if (right <= dtx)
        decided[right] = (uint32_t)frames->of_word - wrong;
    uint64_t *confusion = tally_sent(block, frames, point, word, frames->of_word);
    for (size_t read = 0; confusion && read <= dtx; read++)
        confusion[!whole->schedule_count ? read
                  : read == dtx
                      ? whole->candidates->size
                      : index_of(whole->candidates, detector->candidates->entries[read].message)] +=
            decided[read];
    memset(decided, 0, (dtx + 1) * sizeof *decided);
}

static void count_words(void *reader, const CbwFrames *frames) {
    const Block *block = reader;
    const CbwDetector *detector = frames->detector;
    const bool tuned =
        detector->nearest.places && cbw_detector_expects(detector, frames->runs->word);
    if (tuned)
        run_tuned(block, frames);
    for (size_t point = 0; !tuned && cbw_chain_receive(frames, point); point++) {
        detector->link.rule->decide(detector, frames->batch, frames->count);
        cbw_count_listed(frames->batch->decisions, frames->count, decided_at(block, frames, point));
    }
    for (size_t point = 0; frames->of_word && point < frames->plan->count; point++)
        tally_word(block, frames, point);
}

static void tally_messages(const Block *block, const CbwFrames *frames, size_t point, CbwRun run) {
    const CbwDetector *detector = frames->detector, *whole = block->whole;
    const CbwMessage sent = detector->sender->entries[run.word].message;
    uint64_t *confusion = tally_sent(block, frames, point, run.word, run.end - run.first);
    for (size_t f = run.first; f < run.end; f++) {
        const CbwMessage read =
            whole->link.rule->read(detector, frames->batch, f, whole->link.ratio);
        const bool wrong = cbw_message_key(sent) != cbw_message_key(read);
        for (CbwMetric metric = 0; wrong && metric < frames->plan->metrics; metric++)
            cbw_tally_add(&block->points[point].tallies[metric],
                          cbw_metric_events(metric, cbw_message_cut(sent, whole->carriers),
                                            cbw_message_cut(read, whole->carriers)),
                          1);
        if (confusion)
            confusion[index_of(whole->candidates, read)]++;
    }
}

static void count_messages(void *reader, const CbwFrames *frames) {
    for (size_t point = 0; cbw_chain_receive(frames, point); point++) {
        frames->detector->link.rule->decide(frames->detector, frames->batch, frames->count);
        for (size_t run = 0; run < frames->run_count; run++)
            tally_messages(reader, frames, point, frames->runs[run]);
    }
}

static void run_block(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                      uint64_t *confusion) {
    const CbwDetector *detector = context;
    g_autofree uint32_t *decided = g_new0(uint32_t, plan->count * (detector->candidates->size + 1));
    Block block = {detector, points, .decided = decided};
    block.confusion = confusion;
    for (size_t point = 0; point < plan->count; point++)
        block.amplitudes[point] =
            (float)cbw_amplitude(detector->sender, plan->esn0_db[point] + detector->link.offset_db);
    cbw_chain_send(detector, plan,
                   cbw_link_is_bitwise(&detector->link) ? count_messages : count_words, &block);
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
        .run = run_block,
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
