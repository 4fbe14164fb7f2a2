#include "detect/bitwise.h"

#include "detect/frames.h"

#include <math.h>

void cbw_bitwise_weigh(const CbwDetector *detector, const CbwBatch *batch, size_t frames,
                       bool peaks) {
    const CbwPosterior *posterior = &detector->posterior;
    const bool thresholded = isfinite(detector->threshold);
    if (peaks || thresholded)
        detector->kernel->judge(&detector->receiver,
                                &(CbwJudgement){.received = batch->received, .peaks = batch->peaks},
                                frames, batch->scratch);
    detector->kernel->marginalise(
        posterior, &(CbwSoftValues){batch->received, batch->expected, batch->marginals}, frames,
        batch->scratch);
    for (size_t block = 0; block < posterior->blocks; block++) {
        const float *ack = cbw_marginal(batch->marginals, block, CBW_ACK),
                    *nack = cbw_marginal(batch->marginals, block, CBW_NACK),
                    *dtx = cbw_marginal(batch->marginals, block, CBW_DTX),
                    odds = posterior->ack_odds[block];
        float *ratios = batch->ratios + block * CBW_ROW;
#pragma omp simd
        for (size_t f = 0; f < frames; f++)
            ratios[f] = (nack[f] + dtx[f]) / ack[f] * odds;
        for (size_t f = 0; thresholded && f < frames; f++)
            ratios[f] = batch->peaks[f] < detector->receiver.threshold ? INFINITY : ratios[f];
    }
}

CbwMessage cbw_bitwise_decide(const CbwDetector *detector, const CbwBatch *batch, size_t frame,
                              double ratio) {
    CbwMessage read = {CBW_FEEDBACK, (uint8_t)detector->candidates->carriers};
    if (batch->peaks[frame] < detector->receiver.threshold)
        return read;
    for (size_t block = 0; block < detector->posterior.blocks; block++) {
        const uint32_t bit = detector->posterior.block_bits[block];
        const bool ack = batch->ratios[block * CBW_ROW + frame] < (float)ratio;
        const bool nack = cbw_marginal(batch->marginals, block, CBW_NACK)[frame] >
                          cbw_marginal(batch->marginals, block, CBW_DTX)[frame];
        read.ack |= bit * ack;
        read.nack |= bit * (nack & !ack);
    }
    return read;
}

/* Few frames have the same word in a large book, so a batch mixes words. */
static void send_batch(const CbwBlockPlan *plan, CbwWeighed weighed, CbwWeighedReader *read,
                       void *reader) {
    const CbwDetector *detector = weighed.detector;
    const CbwBatch *batch = weighed.batch;
    const size_t length = detector->sender->length;
    for (size_t f = 0; f < weighed.frames; f++)
        for (size_t k = 0; k < length; k++)
            batch->sent[k * CBW_ROW + f] = detector->sent_symbols[weighed.sent[f] * length + k];
    for (; weighed.point < plan->count && !cbw_job_must_stop(plan->job); weighed.point++) {
        cbw_frames_receive(detector, batch, plan->esn0_db[weighed.point], weighed.frames,
                           weighed.point);
        cbw_bitwise_weigh(detector, batch, weighed.frames, false);
        read(reader, &weighed);
    }
}

static void send_schedule(const CbwDetector *detector, const CbwBlockPlan *plan,
                          CbwWeighedReader *read, void *reader) {
    const size_t rows = cbw_frames_noise_rows(detector);
    g_autofree uint32_t *draws = cbw_frames_draw_words(detector, plan);
    g_auto(CbwBatch) batch = cbw_batch_create(&detector->receiver, rows + 1);
    CbwNoise noise = cbw_noise_create(plan->seed, CBW_STREAM_NOISE, plan->index);
    for (size_t done = 0, place = 0; done < plan->frames && !cbw_job_must_stop(plan->job);
         done += CBW_BATCH) {
        const size_t frames = MIN(CBW_BATCH, plan->frames - done);
        uint32_t sent[CBW_BATCH];
        for (size_t f = 0; f < frames; f++, draws[place]--) {
            while (!draws[place])
                place++;
            sent[f] = (uint32_t)detector->order[place];
        }
        detector->kernel->noise(&noise, batch.noise, rows, frames);
        send_batch(plan, (CbwWeighed){detector, &batch, sent, frames}, read, reader);
    }
}

void cbw_bitwise_send(const CbwDetector *detector, const CbwBlockPlan *plan, CbwWeighedReader *read,
                      void *reader) {
    g_autofree CbwBlockPlan *shares =
        detector->schedule_count ? cbw_frames_share(detector, plan) : NULL;
    for (size_t s = 0; shares && s < detector->schedule_count; s++)
        send_schedule(detector->by_schedule[s], &shares[s], read, reader);
    if (!shares)
        send_schedule(detector, plan, read, reader);
}

typedef struct {
    const CbwDetector *whole;
    size_t metrics;
    CbwPoint *points;
    uint64_t *confusion;
} Counting;

/* The size of the book if it lacks the message, as it does silence. */
static size_t index_of(const CbwBook *book, CbwMessage message) {
    size_t i = 0;
    while (i < book->size && cbw_message_key(book->entries[i].message) != cbw_message_key(message))
        i++;
    return i;
}

static void count_batch(void *reader, const CbwWeighed *weighed) {
    const Counting *counting = reader;
    const CbwDetector *whole = counting->whole, *part = weighed->detector;
    const size_t carriers = whole->carriers;
    CbwPoint *point = &counting->points[weighed->point];
    point->frames += weighed->frames;
    for (size_t f = 0, first = 0; f < weighed->frames; f++) {
        const uint32_t word = weighed->sent[f];
        const CbwMessage sent = part->sender->entries[word].message,
                         read = cbw_bitwise_decide(part, weighed->batch, f, whole->link.ratio);
        const bool wrong = cbw_message_key(sent) != cbw_message_key(read),
                   last = f + 1 == weighed->frames || weighed->sent[f + 1] != word;
        for (CbwMetric metric = 0; wrong && metric < counting->metrics; metric++)
            cbw_tally_add(&point->tallies[metric],
                          cbw_metric_events(metric, cbw_message_cut(sent, carriers),
                                            cbw_message_cut(read, carriers)),
                          1);
        for (CbwMetric metric = 0; last && metric < counting->metrics; metric++)
            point->tallies[metric].trials +=
                (f + 1 - first) * cbw_metric_trials(metric, sent, carriers);
        first = last ? f + 1 : first;
        if (counting->confusion) {
            const size_t row = weighed->point * whole->sender->size +
                               (part == whole ? word : index_of(whole->sender, sent));
            counting->confusion[row * (whole->candidates->size + 1) +
                                index_of(whole->candidates, read)]++;
        }
    }
}

void cbw_bitwise_count(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                       uint64_t *confusion) {
    Counting counting = {context, plan->metrics, points};
    counting.confusion = confusion;
    cbw_bitwise_send(context, plan, count_batch, &counting);
}

bool cbw_bitwise_stays_in_book(const CbwDetector *detector) {
    const CbwPosterior *posterior = &detector->posterior;
    double decidable = 1, held = 0;
    bool can_be_silent = true;
    for (size_t block = 0; block < posterior->blocks; block++) {
        const size_t *ends = posterior->member_ends + CBW_BLOCK_STATES * block;
        const bool dtx = ends[CBW_DTX] > ends[CBW_NACK];
        decidable *=
            (ends[CBW_ACK] > (block ? ends[-1] : 0)) + (ends[CBW_NACK] > ends[CBW_ACK]) + dtx;
        can_be_silent &= dtx;
    }
    for (size_t i = 0; i < detector->candidates->size; i++) {
        const CbwMessage message = detector->candidates->entries[i].message;
        held += message.ack || message.nack;
    }
    return !detector->schedule_count && held + can_be_silent == decidable;
}
