#include "search/exact/pair_floor.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>

/* The relaxation's optimum can take a dimension for each message. */
enum { DIMENSIONS = CBW_MAX_PROOF_MESSAGES, SWEEPS = 200 };

/* A pair's line is drawn a little nearer than its places are, where most books have it. */
static const double nearer = 0.3;

typedef struct {
    const CbwProblem *problem;
    const uint32_t *messages;
    size_t count;
    double places[CBW_MAX_PROOF_MESSAGES][DIMENSIONS]; /* unit vectors in place of words */
    double slopes[CBW_MAX_PROOF_MESSAGES][CBW_MAX_PROOF_MESSAGES], pull[CBW_MAX_PROOF_MESSAGES];
} Layout;

static size_t pair_of(const Layout *layout, size_t a, size_t b) {
    return layout->messages[a] * layout->problem->size + layout->messages[b];
}

/* How fast a pair's cost falls near the distance of its places. */
static double slope_of(const Layout *layout, size_t a, size_t b) {
    const CbwObjective *objective = &layout->problem->objective;
    const double length = (double)objective->length,
                 cosine = cblas_ddot(DIMENSIONS, layout->places[a], 1, layout->places[b], 1),
                 at = CLAMP(length / 2 * (1 - cosine) - 0.5 - nearer, 0, length - 2);
    const size_t pair = pair_of(layout, a, b), d = (size_t)at;
    return cbw_pair_move(objective, pair, d + 1, d) * (1 - (at - (double)d)) +
           cbw_pair_move(objective, pair, d + 2, d + 1) * (at - (double)d);
}

/* Gradient descent on the places, as for the semidefinite relaxation. Each moves this share of the
 * way that its slopes ask for; more would swing, since the slopes are so steep. */
static void settle(Layout *layout) {
    static const double stride = 0.25;
    CbwRandom random = cbw_random_create(0, CBW_STREAM_SEARCH, 0);
    for (size_t sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t a = 0; a < layout->count; a++) {
            double sum[DIMENSIONS] = {0}, *place = layout->places[a], steepness = DBL_MIN;
            for (size_t k = 0; !sweep && k < DIMENSIONS; k++)
                place[k] = cbw_random_uniform(&random) - 0.5;
            for (size_t b = 0; sweep && b < layout->count; b++) {
                steepness += layout->slopes[a][b] = layout->slopes[b][a] = slope_of(layout, a, b);
                cblas_daxpy(DIMENSIONS, layout->slopes[a][b], layout->places[b], 1, sum, 1);
            }
            layout->pull[a] = cblas_dnrm2(DIMENSIONS, sum, 1) + steepness * 1e-3 + DBL_MIN;
            cblas_daxpy(DIMENSIONS, -stride / steepness, sum, 1, place, 1);
            cblas_dscal(DIMENSIONS, 1 / cblas_dnrm2(DIMENSIONS, place, 1), place, 1);
        }
}

/* The pulls times this, as a diagonal, make the slopes positive semidefinite. */
static double diagonal_factor(const Layout *layout) {
    const size_t count = layout->count;
    double scaled[CBW_MAX_PROOF_MESSAGES * CBW_MAX_PROOF_MESSAGES], values[CBW_MAX_PROOF_MESSAGES];
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            scaled[a * count + b] =
                layout->slopes[a][b] / sqrt(layout->pull[a]) / sqrt(layout->pull[b]);
    gsl_matrix_view matrix = gsl_matrix_view_array(scaled, count, count);
    gsl_vector_view eigenvalues = gsl_vector_view_array(values, count);
    gsl_eigen_symm_workspace *workspace = gsl_eigen_symm_alloc(count);
    gsl_eigen_symm(&matrix.matrix, &eigenvalues.vector, workspace);
    gsl_eigen_symm_free(workspace);
    return -gsl_vector_min(&eigenvalues.vector) * (1 + 1e-9);
}

/* Each pair costs at least a line in its distance, and a distance is (length - x_a . x_b) / 2. */
static void fill_floor(const Layout *layout, CbwPairFloor *floor) {
    const CbwProblem *problem = layout->problem;
    const double length = (double)problem->length, factor = diagonal_factor(layout);
    for (size_t a = 0; a < layout->count; a++) {
        floor->form[a][a] = factor * layout->pull[a] / 4;
        floor->constant -= length * floor->form[a][a];
        for (size_t b = 0; b < a; b++) {
            const size_t pair = pair_of(layout, a, b);
            double at_half = INFINITY;
            for (size_t d = MIN(problem->need[pair], problem->length); d <= problem->length; d++)
                at_half = fmin(at_half, cbw_pair_cost(&problem->objective, pair, d) +
                                            layout->slopes[a][b] * ((double)d - length / 2));
            floor->constant += at_half;
            floor->form[a][b] = floor->form[b][a] = layout->slopes[a][b] / 4;
        }
    }
}

CbwPairFloor *cbw_pair_floors(const CbwProblem *problem) {
    CbwPairFloor *floors = g_new0(CbwPairFloor, problem->free_count);
    for (size_t depth = 0; depth + 1 < problem->free_count; depth++) {
        Layout layout = {problem, problem->free + depth, problem->free_count - depth};
        settle(&layout);
        fill_floor(&layout, &floors[depth]);
    }
    return floors;
}
