#include "detect/batch.h"

/* Enough for any of a kernel's calls on a book of this size. */
static size_t scratch_bytes(size_t words) {
    const size_t fading = (size_t)2 * (CBW_MAX_TAPS + 2) * 2 * CBW_MAX_LENGTH;
    return (fading + 2 * (words + CBW_WORD_GROUP)) * CBW_LANES * sizeof(float);
}

CbwBatch cbw_batch_create(const CbwReceiver *receiver, size_t noise_rows) {
    const size_t word = receiver->length * CBW_ROW, noise = noise_rows * CBW_ROW;
    const size_t rows_size = (noise + 5 * word + (size_t)2 * CBW_ROW) * sizeof(float);
    float *memory = g_aligned_alloc(rows_size + scratch_bytes(receiver->size), 1, 64);
    memset(memory, 0, rows_size);
    float *words = memory + noise, *singles = words + 5 * word;
    return (CbwBatch){.noise = memory,
                      .received = words,
                      .expected = words + word,
                      .signal = words + 2 * word,
                      .spread = words + 3 * word,
                      .estimated_gain = words + 4 * word,
                      .peaks = singles,
                      .decisions = (int32_t *)(singles + CBW_ROW),
                      .scratch = (char *)memory + rows_size};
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
