#include "search/found.h"

/* Shares of a cost: differences that count as none, and the most that rounding makes. */
static const double tie = 1e-9, rounding = 1e-10;

static int compare_spectra(const CbwProblem *problem, const uint32_t *a, const uint32_t *b) {
    const CbwPairCounts first = cbw_objective_spectrum(&problem->objective, a),
                        second = cbw_objective_spectrum(&problem->objective, b);
    return cbw_pairs_compare(&first, &second);
}

static bool costs_tie(double a, double b) {
    return fabs(a - b) <= tie * fabs(b);
}

void cbw_found_offer(CbwFound *found, const CbwProblem *problem, const uint32_t *words) {
    const CbwScore score = cbw_problem_score(problem, words);
    if (score.shortfall ||
        (found->size && (problem->spec.by_spectrum && costs_tie(score.cost, found->cost)
                             ? compare_spectra(problem, words, found->words) >= 0
                             : score.cost >= found->cost)))
        return;
    found->cost = score.cost;
    found->size = problem->size;
    memcpy(found->words, words, problem->size * sizeof *words);
}

int cbw_found_compare(const CbwProblem *problem, const CbwFound *a, const CbwFound *b) {
    if (!costs_tie(a->cost, b->cost))
        return a->cost < b->cost ? -1 : 1;
    return problem->spec.by_spectrum ? compare_spectra(problem, a->words, b->words) : 0;
}

/* Where the step to a better spectrum is lost in rounding, the result is above the book's own cost,
 * and no bound can reach it. */
double cbw_found_cost_to_beat(const CbwProblem *problem, const CbwFound *found) {
    if (!found)
        return INFINITY;
    if (!problem->spec.by_spectrum)
        return found->cost - tie * fabs(found->cost);
    return found->cost * (1 + rounding) -
           cbw_objective_spectrum_step(&problem->objective, found->words);
}
