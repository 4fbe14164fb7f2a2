#include "experiment/assessment.h"

#include "experiment/thresholds.h"

#include <math.h>

static CbwAssessment assess_distances(const CbwBook *book, const CbwBook *base) {
    CbwAssessment found = {book, base, cbw_spectrum_count(book), .required_db = NAN,
                           .guard = SIZE_MAX};
    if (base) {
        g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, 0);
        found.compatible = !findings.mismatches->len;
        found.guard = findings.guard;
    }
    return found;
}

static void add_bounds(CbwAssessment *found) {
    const CbwBook *sent = found->link.sender;
    const CbwBoundModel model = found->model, without_threshold = {model.branches, -INFINITY};
    found->metrics = cbw_metric_count(sent->carriers, false);
    g_autofree CbwWeightedSpectrum *weighted =
        cbw_spectrum_weigh(sent, found->metrics, CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < found->metrics; metric++) {
        found->bounds[metric] = cbw_bound_rate(sent, weighted, metric, model, found->esn0_db);
        found->missed[metric] =
            found->bounds[metric] -
            cbw_bound_rate(sent, weighted, metric, without_threshold, found->esn0_db);
    }
    found->required_db = cbw_bound_needed(sent, weighted, CBW_MISDETECTION, model,
                                          cbw_metric_target(CBW_MISDETECTION));
}

static CbwChannel channel_of(size_t branches) {
    return (CbwChannel){branches ? CBW_RAYLEIGH : CBW_AWGN, .two_antennas = branches > 1};
}

CbwAssessment cbw_assess(CbwExperiment *experiment, const CbwLinkSettings *settings,
                         const CbwBook *book, const CbwBook *base, double esn0_db) {
    const CbwChannel *channel = &settings->link.channel;
    const size_t branches = cbw_channel_branches(channel);
    const CbwLinkSettings bounded = {{.channel = channel_of(branches), .pfa = settings->link.pfa},
                                     settings->traffic};
    const double usual_db = branches ? CBW_USUAL_FADING_SNR_DB : CBW_USUAL_SNR_DB;
    g_autoptr(GError) problem = NULL;
    CbwAssessment found = assess_distances(book, base);
    found.link = cbw_link_prepare(experiment->pool, &bounded, book, &problem);
    found.esn0_db = isnan(esn0_db) ? usual_db : esn0_db;
    found.model = (CbwBoundModel){
        branches, problem ? NAN : cbw_threshold_of(&found.link, &experiment->job, &problem)};
    if (!problem) {
        add_bounds(&found);
        return found;
    }
    found.problem = cbw_pool_printf(experiment->pool, "%s", problem->message);
    found.link = cbw_link_prepare(experiment->pool, &(CbwLinkSettings){bounded.link}, book,
                                  &(GError *){NULL});
    return found;
}

GArray *cbw_assess_all(CbwExperiment *experiment, const CbwLinkSettings *settings,
                       GPtrArray *books) {
    GArray *all = cbw_pool_array(experiment->pool, sizeof(CbwAssessment));
    cbw_pool_own(experiment->pool, books, g_ptr_array_unref);
    for (guint i = 0; i < books->len && cbw_experiment_ok(experiment); i++) {
        cbw_job_report(&experiment->job, (CbwProgress){"assessing books", (double)i / books->len});
        const CbwAssessment one = cbw_assess(experiment, settings, books->pdata[i], NULL, NAN);
        g_array_append_val(all, one);
        experiment->interrupted |= cbw_job_cancelled(&experiment->job);
    }
    return all;
}

CbwAssessment cbw_assess_for_search(const CbwSearchSpec *spec, const CbwBook *book,
                                    const CbwBook *base) {
    CbwAssessment found = assess_distances(book, base);
    found.link = (CbwLink){book, book, .channel = channel_of(spec->branches), .pfa = 1};
    found.esn0_db = spec->esn0_db;
    found.model = (CbwBoundModel){spec->branches, -INFINITY};
    add_bounds(&found);
    return found;
}
