/* The Viterbi job in libfec: 29 bits at rate 1/3, with none punctured. It prints its seconds and
 * its error rate.
 *   libfec_peer FRAMES ESN0_DB */
#include <fec.h>
#include <gsl/gsl_randist.h>

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BITS = 29, STEPS = BITS + 8, OUTPUTS = 3 };

/* Soft levels per standard deviation of the noise. libfec favours the known first state by only 63
 * levels, so a finer scale loses more frames at their start than it saves in rounding. */
static const double scale = 5;

static double now(void) {
    struct timespec moment;
    clock_gettime(CLOCK_MONOTONIC, &moment);
    return (double)moment.tv_sec + 1e-9 * (double)moment.tv_nsec;
}

int main(int count, char **words) {
    if (count != 3)
        return 2;
    const int64_t frames = strtoll(words[1], NULL, 10);
    const double amplitude = sqrt(2 * pow(10, strtod(words[2], NULL) / 10));
    int polynomials[OUTPUTS] = {V39POLYA, V39POLYB, V39POLYC}; /* 557, 663 and 711, reversed */
    set_viterbi39_polynomial(polynomials);
    void *const decoder = create_viterbi39(BITS);
    gsl_rng *const generator = gsl_rng_alloc(gsl_rng_taus2);
    int64_t errors = 0;
    const double start = now();
    for (int64_t frame = 0; frame < frames; frame++) {
        const uint32_t sent = (uint32_t)gsl_rng_get(generator) << (32 - BITS);
        uint8_t soft[STEPS * OUTPUTS], bytes[4];
        for (size_t step = 0; step < STEPS; step++) {
            const uint32_t state = (uint32_t)((uint64_t)sent << step >> 31);
            for (size_t k = 0; k < OUTPUTS; k++) {
                const double received =
                    amplitude * (2 * __builtin_parity(state & polynomials[k]) - 1) +
                    gsl_ran_gaussian_ziggurat(generator, 1);
                const int32_t level = (int32_t)(128 + scale * received);
                soft[step * OUTPUTS + k] = (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
            }
        }
        init_viterbi39(decoder, 0);
        update_viterbi39_blk(decoder, soft, STEPS);
        chainback_viterbi39(decoder, bytes, BITS, 0);
        errors += sent != ((uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3]);
    }
    printf("%g %g\n", now() - start, (double)errors / (double)frames);
    gsl_rng_free(generator);
    delete_viterbi39(decoder);
    return 0;
}
