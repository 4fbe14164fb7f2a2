#include "detect/batch.h"

CbwBatch cbw_batch_create(const CbwReceiver *receiver, size_t noise_rows) {
    const size_t word = receiver->length * CBW_ROW, noise = noise_rows * CBW_ROW;
    const size_t rows =
        noise + 6 * word + (size_t)((CBW_BLOCK_STATES + 1) * CBW_MAX_BLOCKS + 2) * CBW_ROW;
    /* The scratch is enough for any of a kernel's calls on a book of this size. */
    const size_t fading = (size_t)2 * (CBW_MAX_TAPS + 2) * 2 * CBW_MAX_LENGTH;
    const size_t scratch = (fading + 3 * (receiver->size + CBW_TILE)) * CBW_LANES;
    CbwBatch batch = {.noise = g_aligned_alloc(rows + scratch, sizeof(float), 64)};
    memset(batch.noise, 0, rows * sizeof(float));
    batch.sent = batch.noise + noise;
    batch.received = batch.sent + word;
    batch.expected = batch.received + word;
    batch.signal = batch.expected + word;
    batch.spread = batch.signal + word;
    batch.estimated_gain = batch.spread + word;
    batch.marginals = batch.estimated_gain + word;
    batch.ratios = cbw_marginal(batch.marginals, CBW_MAX_BLOCKS, 0);
    batch.peaks = batch.ratios + (size_t)CBW_MAX_BLOCKS * CBW_ROW;
    batch.decisions = (int32_t *)(batch.peaks + CBW_ROW);
    batch.scratch = batch.decisions + CBW_ROW;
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
