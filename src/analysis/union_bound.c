#include "analysis/union_bound.h"

#include "base/clones.h"
#include "base/decibel.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>

double cbw_bound_pairwise(double squared_distance, double esn0, size_t branches) {
    const double snr = squared_distance / 4 * esn0;
    if (!branches)
        return gsl_cdf_ugaussian_Q(sqrt(2 * snr));
    /* Maximal-ratio combining errs like a majority vote of 2L - 1 single branches. */
    const double single = 0.5 / ((1 + snr) * (1 + sqrt(snr / (1 + snr))));
    return gsl_cdf_beta_P(single, (double)branches, (double)branches);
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

static double threshold_term(const CbwBook *book, CbwMetric metric, CbwBoundModel model,
                             double esn0) {
    double by_energy[CBW_MAX_LENGTH + 1] = {0}, total = 0;
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *sent = &book->entries[i];
        by_energy[cbw_word_energy(&sent->word, book->length)] +=
            sent->prior * cbw_metric_events(metric, sent->message, cbw_silence);
    }
    for (size_t energy = 0; energy <= book->length; energy++)
        if (by_energy[energy] > 0)
            total +=
                by_energy[energy] * (energy ? miss_probability((double)energy * esn0, model) : 1);
    return total > 0 ? total / cbw_metric_mean_trials(metric, book, book->carriers) : 0;
}

double cbw_bound_rate(const CbwBook *book, const CbwWeightedSpectrum *spectrum, CbwMetric metric,
                      CbwBoundModel model, double esn0_db) {
    const double esn0 = cbw_from_db(esn0_db) * book->symbol_energy;
    double rate = isfinite(model.threshold) ? threshold_term(book, metric, model, esn0) : 0;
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

CBW_USES_POPCOUNT
size_t cbw_bound_worst_pairs(const CbwBook *book, CbwMetric metric, size_t branches, double esn0_db,
                             CbwPairTerm *terms, size_t capacity) {
    const double trials = cbw_metric_mean_trials(metric, book, book->carriers);
    const double esn0 = cbw_from_db(esn0_db) * book->symbol_energy;
    double pairwise[4 * CBW_MAX_LENGTH + 1] = {0};
    for (size_t distance = 0; trials > 0 && distance <= 4 * book->length; distance++)
        pairwise[distance] = cbw_bound_pairwise((double)distance, esn0, branches) / trials;
    size_t count = 0;
    for (size_t i = 0; i < book->size; i++)
        for (size_t j = 0; j < book->size; j++) {
            const CbwEntry *sent = &book->entries[i], *read = &book->entries[j];
            double rate = sent->prior * cbw_book_rivalry(book, i, j) *
                          pairwise[cbw_word_squared_distance(&sent->word, &read->word)];
            rate *= metric ? cbw_metric_events(metric, sent->message, read->message) : 1;
            if (rate <= (count == capacity ? terms[count - 1].rate : 0) || i == j ||
                cbw_book_is_dtx(book, j))
                continue;
            size_t place = count < capacity ? count++ : count - 1;
            for (; place > 0 && terms[place - 1].rate < rate; place--)
                terms[place] = terms[place - 1];
            terms[place] = (CbwPairTerm){i, j, cbw_word_distance(&sent->word, &read->word), rate};
        }
    return count;
}
