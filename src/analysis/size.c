#include "analysis/size.h"

#include "analysis/glpk.h"
#include "base/capacity.h"

#include <gmp.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

static int64_t choose(size_t n, size_t k) {
    return k > n ? 0 : llround(gsl_sf_choose((unsigned)n, (unsigned)k));
}

static int64_t krawtchouk(size_t n, size_t k, size_t x) {
    int64_t sum = 0;
    for (size_t j = 0; j <= k; j++)
        sum += (j % 2 ? -1 : 1) * choose(x, j) * choose(n - x, k - j);
    return sum;
}

/* For an even distance. Each position past 2d at most doubles the size. */
static uint64_t plotkin(size_t n, size_t d) {
    return n < 2 * d ? MAX(1, 2 * (d / (2 * d - n))) : (uint64_t)4 * d << (n - 2 * d);
}

static uint64_t hamming(size_t n, size_t d) {
    uint64_t ball = 1;
    for (size_t radius = 1; 2 * radius < d; radius++)
        ball += (uint64_t)choose(n, radius);
    return (UINT64_C(1) << n) / ball;
}

static void combine_exactly(mpq_t sum, size_t n, const double *multipliers, size_t x) {
    mpq_t term, factor;
    mpq_inits(term, factor, NULL);
    mpq_set_ui(sum, 0, 1);
    for (size_t k = 1; k <= n / 2; k++) {
        mpq_set_d(term, fmax(0, multipliers[k - 1]) / (double)choose(n, k));
        mpq_set_si(factor, krawtchouk(n, k, x), 1);
        mpq_mul(term, term, factor);
        mpq_add(sum, sum, term);
    }
    mpq_clears(term, factor, NULL);
}

/* Any f = sum of b_k K_k with b_k >= 0 that is at most -m < 0 at every allowed distance proves
 * A <= 1 + f(0) / m. GLPK only proposes the b_k; the proof is this check in rationals. */
static uint64_t certify(size_t n, size_t d, const double *multipliers) {
    mpq_t value, highest;
    mpq_inits(value, highest, NULL);
    for (size_t x = d; x <= n; x += 2) {
        combine_exactly(value, n, multipliers, x);
        if (x == d || mpq_cmp(value, highest) > 0)
            mpq_set(highest, value);
    }
    uint64_t bound = UINT64_MAX;
    if (mpq_sgn(highest) < 0) {
        combine_exactly(value, n, multipliers, 0);
        mpq_neg(highest, highest);
        mpq_div(value, value, highest);
        mpz_fdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        bound = 1 + mpz_get_ui(mpq_numref(value));
    }
    mpq_clears(value, highest, NULL);
    return bound;
}

/* For an even distance, where all distances can be taken even. */
static uint64_t delsarte(size_t n, size_t d) {
    g_autoptr(CbwProgram) program = cbw_program_create(false);
    for (size_t k = 1; k <= n / 2; k++)
        cbw_program_column(program, NULL, 1, false);
    for (size_t x = d; x <= n; x += 2) {
        const size_t row = cbw_program_row(program, CBW_AT_MOST, -1);
        for (size_t k = 1; k <= n / 2; k++)
            cbw_program_term(program, row, k - 1,
                             (double)krawtchouk(n, k, x) / (double)choose(n, k));
    }
    double multipliers[CBW_MAX_SEARCH_LENGTH] = {0};
    return cbw_program_solve(program, (CbwSolving){0}, multipliers).found
               ? certify(n, d, multipliers)
               : UINT64_MAX;
}

CbwSizeBounds cbw_size_bounds(size_t length, size_t distance) {
    /* A parity bit shows that A(n, d) = A(n + 1, d + 1) for odd d. */
    const size_t n = length + distance % 2, d = distance + distance % 2;
    CbwSizeBounds bounds = {.plotkin = plotkin(n, d),
                            .hamming = hamming(n - 1, d - 1),
                            .delsarte = d <= n ? delsarte(n, d) : UINT64_MAX};
    bounds.least = MIN(bounds.plotkin, MIN(bounds.hamming, bounds.delsarte));
    bounds.least_name = bounds.least == bounds.plotkin   ? "Plotkin"
                        : bounds.least == bounds.hamming ? "Hamming"
                                                         : "Delsarte";
    return bounds;
}
