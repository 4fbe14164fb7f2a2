/* The bitwise receiver. It decides each transport block alone: not ACK where p(y | not ACK) over
 * p(y | ACK) reaches a ratio, each summed over all words with their priors; and then NACK or DTX,
 * whichever is the more probable. */
#include "detect/chain.h"

/* Under the threshold a frame's ratios are infinite. */
static void weigh(const CbwDetector *detector, const CbwBatch *batch, size_t frames) {
    const CbwPosterior *posterior = &detector->posterior;
    const bool thresholded = isfinite(detector->threshold);
    if (thresholded)
        cbw_chain_find_peaks(detector, *batch, frames);
    detector->kernel->marginalise(posterior, batch, frames);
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

static CbwMessage read_blocks(const CbwDetector *detector, const CbwBatch *batch, size_t frame,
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

const CbwRule cbw_rule_bitwise = {"bitwise", "bitwise receiver", weigh, read_blocks};
