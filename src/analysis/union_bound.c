#include "analysis/union_bound.h"

#include "analysis/euclid.h"
#include "base/clones.h"
#include "base/decibel.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>

static double on_one_branch(double snr) {
    return 0.5 / ((1 + snr) * (1 + sqrt(snr / (1 + snr))));
}

double cbw_bound_pairwise(double squared_distance, double esn0, size_t branches) {
    const double snr = squared_distance / 4 * esn0;
    if (!branches)
        return gsl_cdf_ugaussian_Q(sqrt(2 * snr));
    /* Maximal-ratio combining errs like a majority vote of 2L - 1 single branches. */
    return gsl_cdf_beta_P(on_one_branch(snr), (double)branches, (double)branches);
}

typedef struct {
    double word_snr;
    CbwBoundModel model;
} Miss;

/* The density of the noise at the threshold minus `room`, times the chance of a weaker signal. */
static double miss_density(double room, void *parameters) {
    const Miss *miss = parameters;
    return gsl_ran_ugaussian_pdf(miss->model.threshold - room) *
           gsl_cdf_gamma_P(room * room / (2 * miss->word_snr), (double)miss->model.branches, 1);
}

/* The chance that the correlation with the word sent falls under the threshold. */
static double miss_probability(double word_snr, CbwBoundModel model) {
    if (!model.branches || word_snr <= 0)
        return gsl_cdf_ugaussian_P(model.threshold - sqrt(2 * word_snr));
    Miss miss = {word_snr, model};
    const gsl_function density = {miss_density, &miss};
    const double reach = fmin(fmax(model.threshold, 0) + 12, sqrt(2 * word_snr * 60));
    double inside = 0, uncertainty = 0;
    size_t evaluations = 0;
    gsl_integration_qng(&density, 0, reach, 0, 1e-10, &inside, &uncertainty, &evaluations);
    return inside + gsl_cdf_ugaussian_P(model.threshold - reach);
}

static double threshold_term(CbwTerms energies, CbwBoundModel model, double esn0) {
    double total = 0;
    for (const CbwTerm *term = energies.terms; term < energies.terms + energies.count; term++)
        total += term->weight * (term->at > 0 ? miss_probability(term->at * esn0, model) : 1);
    return total;
}

/* There are thousands of terms, so the majority of one branch or two is taken in closed form. */
static double pair_term(CbwTerms distances, size_t branches, double esn0) {
    double total = 0;
    for (size_t i = 0; i < distances.count; i++) {
        const CbwTerm term = distances.terms[i];
        const double single = branches ? on_one_branch(term.at / 4 * esn0) : 0;
        total += term.weight * (branches == 1   ? single
                                : branches == 2 ? single * single * (3 - 2 * single)
                                                : cbw_bound_pairwise(term.at, esn0, branches));
    }
    return total;
}

double cbw_bound_rate(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                      CbwBoundModel model, double esn0_db) {
    const double esn0 = cbw_from_db(esn0_db) * book->symbol_energy;
    double rate =
        isfinite(model.threshold) ? threshold_term(spectrum->energies[metric], model, esn0) : 0;
    rate += pair_term(spectrum->distances[metric], model.branches, esn0);
    for (size_t distance = 0; distance <= 4 * book->length; distance++)
        if (spectrum->weight[metric][distance] > 0)
            rate += spectrum->weight[metric][distance] *
                    cbw_bound_pairwise((double)distance, esn0, model.branches);
    return rate;
}

double cbw_bound_needed(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                        CbwBoundModel model, double target) {
    double low = CBW_MIN_SNR_DB, high = CBW_MAX_SNR_DB;
    if (cbw_bound_rate(book, spectrum, metric, model, high) > target ||
        cbw_bound_rate(book, spectrum, metric, model, low) < target)
        return NAN;
    while (high - low > 1e-6) {
        const double middle = (low + high) / 2;
        *(cbw_bound_rate(book, spectrum, metric, model, middle) > target ? &low : &high) = middle;
    }
    return high;
}

typedef struct {
    CbwPairTerm *terms;
    size_t count, capacity;
    size_t branches;
} Ranking;

static double rate_to_beat(const Ranking *ranking) {
    return ranking->count == ranking->capacity ? ranking->terms[ranking->count - 1].rate : 0;
}

static void rank_pair(Ranking *ranking, const CbwBook *book, CbwPairTerm term) {
    if (term.sent == term.read || cbw_book_is_dtx(book, term.read))
        return;
    size_t place = ranking->count < ranking->capacity ? ranking->count++ : ranking->count - 1;
    for (; place > 0 && ranking->terms[place - 1].rate < term.rate; place--)
        ranking->terms[place] = ranking->terms[place - 1];
    term.distance =
        cbw_word_distance(&book->entries[term.sent].word, &book->entries[term.read].word);
    ranking->terms[place] = term;
}

static double pair_rate(const CbwBook *book, CbwMetric metric, size_t sent, size_t read,
                        double pairwise) {
    const CbwEntry *entries = book->entries;
    return entries[sent].prior * cbw_book_rivalry(book, sent, read) * pairwise *
           (metric ? cbw_metric_events(metric, entries[sent].message, entries[read].message) : 1);
}

CBW_USES_POPCOUNT
static void rank_unshaped(Ranking *ranking, const CbwBook *book, CbwMetric metric, double esn0,
                          double trials) {
    double pairwise[4 * CBW_MAX_LENGTH + 1] = {0};
    for (size_t distance = 0; distance <= 4 * book->length; distance++)
        pairwise[distance] = cbw_bound_pairwise((double)distance, esn0, ranking->branches) / trials;
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < book->size; j++) {
            const size_t distance =
                cbw_word_squared_distance(&book->entries[i].word, &book->entries[j].word);
            const double rate = pair_rate(book, metric, i, j, pairwise[distance]);
            if (rate > rate_to_beat(ranking))
                rank_pair(ranking, book, (CbwPairTerm){i, j, 0, rate, (double)distance});
        }
}

/* Chernoff's bound tells how far a word's rivals can be and still count. */
static void rank_shaped(Ranking *ranking, const CbwBook *book, CbwMetric metric, double esn0,
                        double trials) {
    g_auto(CbwPoints) points = cbw_points_of(book);
    for (size_t i = 0; i < book->size; i++) {
        const double most = book->entries[i].prior * 2 * CBW_MAX_CARRIERS / trials,
                     ratio = most / fmax(rate_to_beat(ranking), 1e-300);
        const double reach =
            4 / esn0 *
            (ranking->branches ? pow(ratio, 1 / (double)ranking->branches) - 1 : log(ratio));
        const double *distances = reach > 0 ? cbw_points_distances(&points, i, book->size) : NULL;
        for (size_t j = 0; distances && j < book->size; j++) {
            if (distances[j] > reach)
                continue;
            const double rate =
                pair_rate(book, metric, i, j,
                          cbw_bound_pairwise(distances[j], esn0, ranking->branches) / trials);
            if (rate > rate_to_beat(ranking))
                rank_pair(ranking, book, (CbwPairTerm){i, j, 0, rate, distances[j]});
        }
    }
}

size_t cbw_bound_worst_pairs(const CbwBook *book, CbwMetric metric, size_t branches, double esn0_db,
                             CbwPairTerm *terms, size_t capacity) {
    const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
    Ranking ranking = {terms, 0, capacity, branches};
    if (trials > 0)
        (book->shaped ? rank_shaped : rank_unshaped)(
            &ranking, book, metric, cbw_from_db(esn0_db) * book->symbol_energy, trials);
    return ranking.count;
}
