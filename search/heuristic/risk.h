/* The errors of the bitwise receiver on a book of ACK bits in AWGN, and their gradient.
 *
 * That receiver takes the decision of least expected cost, if a missed ACK costs 1 and a NACK read
 * as ACK costs the prior odds of ACK over the ratio. With u and v as the expected costs of
 * the two decisions, the *risk* of a bit is a soft minimum of them, uv / (u + v). Unlike a count of
 * errors it is smooth in the words, and every frame adds to its gradient. */
#pragma once

#include "base/job.h"
#include "detect/kernels/kernel.h"

typedef struct CbwRisk CbwRisk;

/* Words and gradients are [message][stride], with zeros past the length. */
static inline size_t cbw_risk_stride(const CbwBook *messages) {
    return (messages->length + CBW_LANES - 1) / CBW_LANES * CBW_LANES;
}

typedef struct {
    double esn0_db, ratio; /* the SNR is that of a symbol of power 1 */
    uint64_t seed, index;  /* of the noise */
    size_t shares, frames; /* the units of parallel work, and the frames in each */
    float negligible;      /* a word's smaller part in a frame's gradient is left out */
    bool softer;           /* takes 2uv / (sqrt(u) + sqrt(v))^2, which reaches further */
} CbwRiskSample;

typedef struct {
    double risk;     /* per frame */
    double rates[2]; /* ack_missed and nack_as_ack */
} CbwRiskEstimate;

/* The messages are those of cbw_ack_bits_messages, with any priors. The pool owns the result. */
CbwRisk *cbw_risk_create(const CbwBook *messages, const CbwKernel *kernel, CbwPool *pool);

/* Collective. */
CbwRiskEstimate cbw_risk_estimate(CbwRisk *risk, const float *words, const CbwRiskSample *sample,
                                  const CbwJob *job, float *gradient);
