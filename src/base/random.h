/* Seeded random streams. A stream is named by (seed, purpose, index), so work can be split in any
 * way among threads and ranks and still draw the same numbers. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    CBW_STREAM_NOISE,
    CBW_STREAM_MESSAGES,
    CBW_STREAM_THRESHOLD,
    CBW_STREAM_IMPORTANCE,
    CBW_STREAM_SEARCH,
    CBW_STREAM_SCHEDULES,
    CBW_STREAM_DESCENT,
} CbwStream;

/* xoshiro256**, keyed by Philox. */
typedef struct {
    uint64_t state[4];
} CbwRandom;

CbwRandom cbw_random_create(uint64_t seed, CbwStream purpose, uint64_t index);

static inline uint64_t cbw_random_bits(CbwRandom *random) {
    uint64_t *s = random->state;
    const uint64_t scaled = s[1] * 5, shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return (scaled << 7 | scaled >> 57) * 9;
}

/* Uniform on 0..count-1, for count up to 2^32. */
static inline size_t cbw_random_below(CbwRandom *random, size_t count) {
    return (size_t)((cbw_random_bits(random) >> 32) * count >> 32);
}

/* From 0..count-1, the lower the likelier. */
static inline size_t cbw_random_favouring_low(CbwRandom *random, size_t count) {
    return cbw_random_below(random, 1 + cbw_random_below(random, count));
}

/* Uniform on the open interval (0, 1). */
static inline double cbw_random_uniform(CbwRandom *random) {
    return ((double)(cbw_random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

double cbw_random_normal(CbwRandom *random);

/* A standard normal value, given that it exceeds `edge`. */
double cbw_random_normal_tail(CbwRandom *random, double edge);

/* Splits `total` draws among `count` outcomes with the given weights. */
void cbw_random_multinomial(CbwRandom *random, size_t count, const double *weights, uint32_t total,
                            uint32_t *draws);

void cbw_random_shuffle(CbwRandom *random, uint32_t *items, size_t count);
