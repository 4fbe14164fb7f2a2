#include "studies/study.h"

#include "store/built_in.h"

const CbwBook *cbw_study_book(const CbwStudy *study, const char *built_in) {
    return cbw_book_pooled(study->experiment->pool, cbw_built_in_open(built_in));
}

CbwSimulation cbw_study_sampling(double first, double step, double last, double frames) {
    CbwSimulation sampling = {(size_t)((last - first) / step) + 1, .stop.frames = (uint64_t)frames};
    for (size_t i = 0; i < sampling.count; i++)
        sampling.esn0_db[i] = first + step * (double)i;
    return sampling;
}

void cbw_study_assume(const CbwStudy *study, const char *assumption) {
    g_array_append_val(study->assumptions, assumption);
}

void cbw_study_add_case(CbwStudy *study) {
    g_array_append_val(study->cases, study->next);
    study->next = (CbwStudyCase){0};
}

CbwComparison *cbw_study_simulate(CbwStudy *study, CbwComparisonSettings settings) {
    settings.sampling.seed = study->seed;
    CbwComparison *comparison = cbw_experiment_ok(study->experiment)
                                    ? cbw_comparison_prepare(study->experiment, &settings)
                                    : NULL;
    if (comparison && settings.sampling.count)
        cbw_comparison_simulate(study->experiment, comparison, 1);
    study->next.comparison = comparison;
    cbw_study_add_case(study);
    return comparison;
}

const CbwComparison *cbw_study_compare(CbwStudy *study, CbwComparisonSettings settings,
                                       bool with_own_books) {
    const CbwBook **end = settings.books;
    while (*end)
        end++;
    CbwTraffic *traffic = &settings.link.traffic;
    for (size_t i = 0; with_own_books && study->own_books[i]; i++) {
        end[i] = study->own_books[i];
        /* The study's assumptions hold for the user's books too. */
        traffic->scenario = traffic->ack_bits ? CBW_SCENARIO_NR : settings.books[0]->scenario;
        traffic->scenario_stated |= !traffic->ack_bits && end[i]->scenario != traffic->scenario;
        if (end[i]->own_priors && !traffic->priors && !traffic->correlated)
            traffic->priors = &cbw_scenario_defaults[traffic->scenario].priors;
    }
    CbwComparison *comparison = cbw_study_simulate(study, settings);
    if (comparison)
        cbw_comparison_measure(study->experiment, comparison, 1);
    return comparison;
}

CbwFinding *cbw_study_find(const CbwStudy *study, const char *key, const char *what,
                           double published, CbwRequiredSnr ours) {
    const bool agrees =
        published > ours.low - CBW_READING_ERROR_DB && published < ours.high + CBW_READING_ERROR_DB;
    const bool too_wide = ours.high - ours.low > 2 * CBW_LEVEL_WITHIN_DB;
    CbwFinding finding = {key, what, study->assumptions->len - 1, published, ours};
    if (!isnan(ours.db - published) && !(agrees && too_wide))
        finding.agreement = agrees ? CBW_AGREES : CBW_DIFFERS;
    g_array_append_val(study->findings, finding);
    return &g_array_index(study->findings, CbwFinding, study->findings->len - 1);
}

void cbw_study_headline(const CbwStudy *study, const char *subject, const char *rival,
                        const char *count) {
    g_array_index(study->findings, CbwFinding, study->findings->len - 1).headline =
        (CbwHeadline){subject, rival, count};
}

void cbw_study_find_rate(const CbwStudy *study, const char *key, const char *what,
                         const char *published, const CbwComparison *simulation, CbwMetric metric) {
    CbwFinding *finding = cbw_study_find(study, key, what, NAN, (CbwRequiredSnr){0});
    finding->is_rate = true;
    finding->published_in_words = published;
    finding->point = simulation ? simulation->books->curves.counts->points : NULL;
    finding->metric = metric;
}

void cbw_study_find_own(const CbwStudy *study, const CbwComparison *comparison, size_t listed,
                        CbwMetric metric) {
    for (size_t i = listed; comparison && i < comparison->count; i++) {
        const char *own = comparison->books[i].curves.name, *first = comparison->books->curves.name;
        cbw_study_find(
            study, cbw_study_printf(study, "own_%zu", i - listed + 1),
            cbw_study_printf(study, "%s over %s, %s", own, first, cbw_metric_names[metric]), NAN,
            cbw_comparison_gain(comparison, 0, i, metric));
        cbw_study_headline(study, own, first, cbw_metric_names[metric]);
    }
}
