/* One thread's memory for the kernels. */
#pragma once

#include "base/random.h"
#include "detect/kernels/kernel.h"

typedef struct {
    float *noise;                                                         /* the rows asked for */
    float *sent, *received, *expected, *signal, *spread, *estimated_gain; /* a row per symbol */
    float *marginals,
        *ratios; /* of the bitwise receiver: a row per block and state, and per block */
    float *peaks;
    int32_t *decisions;
    void *scratch;
} CbwBatch;

CbwBatch cbw_batch_create(const CbwReceiver *receiver, size_t noise_rows);
void cbw_batch_clear(CbwBatch *batch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwBatch, cbw_batch_clear)

CbwNoise cbw_noise_create(uint64_t seed, CbwStream purpose, uint64_t index);

/* Noise comes in pairs of rows. */
static inline size_t cbw_even(size_t rows) {
    return rows + rows % 2;
}
