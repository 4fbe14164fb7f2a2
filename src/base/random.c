#include "base/random.h"

#include <Random123/philox.h>
#include <gsl/gsl_randist.h>

CbwRandom cbw_random_create(uint64_t seed, CbwStream purpose, uint64_t index) {
    const philox4x64_ctr_t counter = {{index, 0, 0, 0}};
    const philox4x64_key_t key = {{seed, purpose}};
    const philox4x64_ctr_t block = philox4x64(counter, key);
    return (CbwRandom){{block.v[0], block.v[1], block.v[2], block.v[3]}};
}

static unsigned long next_integer(void *random) {
    return cbw_random_bits(random) >> 32;
}

static double next_uniform(void *random) {
    return cbw_random_uniform(random);
}

static const gsl_rng_type as_gsl = {
    .name = "cbw", .max = UINT32_MAX, .get = next_integer, .get_double = next_uniform};

double cbw_random_normal(CbwRandom *random) {
    return gsl_ran_gaussian_ziggurat(&(gsl_rng){&as_gsl, random}, 1);
}

double cbw_random_normal_tail(CbwRandom *random, double edge) {
    return gsl_ran_ugaussian_tail(&(gsl_rng){&as_gsl, random}, edge);
}

void cbw_random_multinomial(CbwRandom *random, size_t count, const double *weights, uint32_t total,
                            uint32_t *draws) {
    /* Halving keeps every share within 0..1, which a running remainder does not. */
    if (count == 1) {
        draws[0] = total;
        return;
    }
    const size_t half = count / 2;
    double sums[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        sums[i >= half] += weights[i];
    const uint32_t first =
        total ? gsl_ran_binomial(&(gsl_rng){&as_gsl, random}, sums[0] / (sums[0] + sums[1]), total)
              : 0;
    cbw_random_multinomial(random, half, weights, first, draws);
    cbw_random_multinomial(random, count - half, weights + half, total - first, draws + half);
}

void cbw_random_shuffle(CbwRandom *random, uint32_t *items, size_t count) {
    if (count > 1)
        gsl_ran_shuffle(&(gsl_rng){&as_gsl, random}, items, count, sizeof *items);
}
