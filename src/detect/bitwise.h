/* The bitwise receiver. It decides each transport block alone: not ACK where p(y | not ACK) over
 * p(y | ACK) reaches a ratio, each summed over all words with their priors; and then NACK or DTX,
 * whichever is the more probable. */
#pragma once

#include "detect/batch.h"
#include "detect/detector.h"
#include "detect/monte_carlo.h"

/* Fills the batch's marginals, likelihood ratios and, if asked, peaks, from its soft values. Under
 * the threshold a frame's ratios are infinite. */
void cbw_bitwise_weigh(const CbwDetector *detector, const CbwBatch *batch, size_t frames,
                       bool peaks);

CbwMessage cbw_bitwise_decide(const CbwDetector *detector, const CbwBatch *batch, size_t frame,
                              double ratio);

/* A batch at one point of a plan, weighed by the detector of its schedule. */
typedef struct {
    const CbwDetector *detector;
    const CbwBatch *batch;
    const uint32_t *sent; /* each frame's word */
    size_t frames, point;
} CbwWeighed;

/* Sends the frames of a plan, and hands them over batch by batch. */
typedef void CbwWeighedReader(void *reader, const CbwWeighed *weighed);
void cbw_bitwise_send(const CbwDetector *detector, const CbwBlockPlan *plan, CbwWeighedReader *read,
                      void *reader);

/* The `run` of a source whose context is a detector with a ratio. */
void cbw_bitwise_count(const void *context, const CbwBlockPlan *plan, CbwPoint *points,
                       uint64_t *confusion);

/* Whether each message that it can decide is in the book, as a confusion matrix needs. */
bool cbw_bitwise_stays_in_book(const CbwDetector *detector);
