#include "search/objective.h"

#include "analysis/union_bound.h"
#include "base/decibel.h"

#include <gsl/gsl_sort_double.h>

/* The given pairs are left out once they would take three digits from the others' differences. */
static const double far_above = 1e3;

/* Scaled factors stay well inside single precision, and clear of its slow subnormal numbers. */
static const double least_factor = 1e-20, greatest_factor = 1e30;

static double metric_weight(const CbwBook *book, CbwMetric metric, size_t i, size_t j) {
    const CbwEntry *a = &book->entries[i], *b = &book->entries[j];
    return i == j ? 0
                  : (a->prior * cbw_book_rivalry(book, i, j) *
                         cbw_metric_events(metric, a->message, b->message) +
                     b->prior * cbw_book_rivalry(book, j, i) *
                         cbw_metric_events(metric, b->message, a->message)) /
                        cbw_metric_trials(metric, a->message, book->carriers);
}

static double pairwise_at(const CbwSearchSpec *spec, size_t distance, double esn0_db) {
    return cbw_bound_pairwise(4.0 * (double)distance,
                              cbw_from_db(esn0_db) * spec->messages->symbol_energy, spec->branches);
}

/* Each bound is measured against its value for a book whose words are all equally far apart, so
 * that equal weights give the rare rlc errors an equal say. */
static bool weigh_union_bounds(CbwObjective *objective, const CbwSearchSpec *spec, GError **error) {
    const size_t size = objective->size,
                 metrics = cbw_metric_count(spec->messages->carriers, false);
    double totals[CBW_HEADLINE_METRICS] = {0}, in_all = 0, unit = 0;
    for (CbwMetric metric = (CbwMetric)metrics; metric-- > 0;) {
        for (size_t pair = 0; pair < size * size; pair++)
            totals[metric] += metric_weight(spec->messages, metric, pair / size, pair % size);
        if (totals[metric] > 0 && spec->weights[metric] > 0) {
            in_all += spec->weights[metric];
            unit = totals[metric];
        }
    }
    for (CbwMetric metric = 0; in_all > 0 && metric < metrics; metric++) {
        const double scale =
            totals[metric] > 0 ? spec->weights[metric] / in_all * unit / totals[metric] : 0;
        for (size_t pair = 0; pair < size * size; pair++)
            objective->weight[pair] +=
                scale * metric_weight(spec->messages, metric, pair / size, pair % size);
    }
    for (size_t d = 0; d <= objective->length; d++)
        objective->pairwise[d] = pairwise_at(spec, d, spec->esn0_db);
    return in_all > 0 ||
           cbw_fail(error, "the objective's errors cannot occur with these messages and priors");
}

/* One pair outweighs all pairs at any greater distance. */
static void weigh_spectrum(CbwObjective *objective, const CbwSearchSpec *spec) {
    const double pairs = (double)(objective->size * (objective->size - 1)) / 2;
    for (size_t i = 0; i < objective->size; i++)
        for (size_t j = 0; j < objective->size; j++)
            objective->weight[i * objective->size + j] =
                i != j && cbw_book_rivalry(spec->messages, i, j) > 0;
    for (size_t d = 0; d <= objective->length; d++)
        objective->pairwise[d] = pow(pairs + 1, (double)spec->min_distance - (double)d);
}

/* No choice of words changes the cost of a pair of given words. Where that cost is far above the
 * least that the other pairs can have, it would hide their differences in rounding. */
static void count_given_pairs(CbwObjective *objective, const bool *fixed, const uint32_t *words) {
    const size_t size = objective->size;
    double given = 0, least_of_others = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (fixed[i] && fixed[j])
                given += cbw_pair_cost(objective, i * size + j, cbw_distance(words[i], words[j]));
            else
                least_of_others += cbw_pair_cost(objective, i * size + j, objective->length);
    const bool left_out = given > far_above * least_of_others;
    *(left_out ? &objective->cost_left_out : &objective->given_cost) = given;
    for (size_t pair = 0; left_out && pair < size * size; pair++)
        if (fixed[pair / size] && fixed[pair % size])
            objective->weight[pair] = 0;
}

bool cbw_objective_init(CbwObjective *objective, const CbwSearchSpec *spec, const bool *fixed,
                        const uint32_t *words, CbwPool *memory, GError **error) {
    const size_t size = spec->messages->size;
    *objective = (CbwObjective){size, spec->messages->length,
                                .load = cbw_pool_zeros(memory, double, size + 1),
                                .weight = cbw_pool_zeros(memory, double, size *size + 1)};
    if (spec->by_spectrum || spec->largest)
        weigh_spectrum(objective, spec);
    else if (!weigh_union_bounds(objective, spec, error))
        return false;
    if (!spec->largest)
        count_given_pairs(objective, fixed, words);
    for (size_t pair = 0; pair < size * size; pair++) {
        objective->load[pair / size] += objective->weight[pair];
        objective->total_load += objective->weight[pair];
    }
    return true;
}

void cbw_objective_scale(const CbwObjective *objective, double unit, float *factors) {
    for (size_t d = 0; d <= objective->length; d++) {
        const double share = fmin(objective->pairwise[d] / (unit + DBL_MIN), greatest_factor);
        factors[d] = share > least_factor ? (float)share : 0;
    }
}

CBW_USES_POPCOUNT
CbwPairCounts cbw_objective_spectrum(const CbwObjective *objective, const uint32_t *words) {
    CbwPairCounts counts = {0};
    for (size_t i = 0; i < objective->size; i++)
        for (size_t j = 0; j < i; j++)
            counts.at[cbw_distance(words[i], words[j])] +=
                objective->weight[i * objective->size + j] > 0;
    return counts;
}

int cbw_pairs_compare(const CbwPairCounts *a, const CbwPairCounts *b) {
    for (size_t distance = 0; distance < G_N_ELEMENTS(a->at); distance++)
        if (a->at[distance] != b->at[distance])
            return a->at[distance] < b->at[distance] ? -1 : 1;
    return 0;
}

/* Any better spectrum saves at least what moving one of the farthest pairs farther would. */
double cbw_objective_spectrum_step(const CbwObjective *objective, const uint32_t *words) {
    const CbwPairCounts pairs = cbw_objective_spectrum(objective, words);
    size_t farthest = objective->length;
    while (farthest && !pairs.at[farthest])
        farthest--;
    return objective->pairwise[farthest] / 2;
}

double cbw_objective_gap_db(const CbwSearchSpec *spec, const uint32_t *words, double bound) {
    const size_t size = spec->messages->size;
    if (spec->by_spectrum || spec->largest || !(bound > 0))
        return NAN;
    g_autofree double *weight = g_new0(double, size *size);
    CbwObjective whole = {size, spec->messages->length, .weight = weight};
    weigh_union_bounds(&whole, spec, NULL);
    double by_distance[CBW_MAX_SEARCH_LENGTH + 1] = {0}, gap = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            by_distance[cbw_distance(words[i], words[j])] += weight[i * size + j];
    for (int bit = 7; bit > -20; bit--) {
        double cost = 0;
        for (size_t d = 0; d <= whole.length; d++)
            cost += by_distance[d] * pairwise_at(spec, d, spec->esn0_db + gap + ldexp(1, bit));
        gap += cost > bound ? ldexp(1, bit) : 0;
    }
    return gap;
}

double *cbw_objective_rank_weights(const CbwObjective *objective, const uint32_t *messages,
                                   size_t count) {
    double *sums = g_new0(double, count *count);
    for (size_t t = 0; t < count; t++) {
        double *row = sums + t * count;
        for (size_t k = 1; t + k < count; k++)
            row[k] = -objective->weight[messages[t] * objective->size + messages[t + k]];
        gsl_sort(row + 1, 1, count - 1 - t); /* negated, so the greatest come first */
        for (size_t k = 1; t + k < count; k++)
            row[k] = row[k - 1] - row[k];
    }
    return sums;
}

/* A position adds to the distance of at most half the words against the other half (Plotkin), and
 * the pairwise cost is convex in the distance. That bounds the weight which all pairs with a free
 * word share. */
double cbw_objective_plotkin_bound(const CbwObjective *objective, const bool *fixed,
                                   const uint32_t *words) {
    const size_t size = objective->size, length = objective->length;
    size_t pairs = 0, distances = length * (size * size / 4);
    double shared = INFINITY, total = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (fixed[i] && fixed[j]) {
                distances -= cbw_distance(words[i], words[j]);
            } else {
                shared = fmin(shared, objective->weight[i * size + j]);
                total += objective->weight[i * size + j];
                pairs++;
            }
    if (!pairs)
        return objective->given_cost;
    const size_t mean = distances / pairs;
    const double farther = (double)(distances % pairs);
    const double even = ((double)pairs - farther) * objective->pairwise[MIN(mean, length)] +
                        farther * objective->pairwise[MIN(mean + 1, length)];
    return objective->given_cost + shared * even +
           fmax(0, total - shared * (double)pairs) * objective->pairwise[length];
}
