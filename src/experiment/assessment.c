#include "experiment/assessment.h"

#include "store/memo.h"

/* From this size on, the pairs of a book take long enough to be worth remembering. */
enum { MANY_WORDS = 1024 };

static double threshold_of(const CbwExperiment *experiment, const CbwLink *link, GError **error) {
    double threshold = -INFINITY;
    const CbwMemo memo = {&threshold, sizeof threshold, link->receiver, NULL, {link->pfa}};
    if (link->pfa >= 1 || cbw_memo_recall(experiment->memory, &memo))
        return threshold;
    g_autoptr(CbwDetector) detector = cbw_detector_create(link, NULL, &experiment->job, error);
    if (!detector)
        return NAN;
    threshold = detector->threshold;
    cbw_memo_keep(experiment->memory, &memo);
    return threshold;
}

static CbwAssessment beside_base(const CbwBook *book, const CbwBook *base) {
    CbwAssessment found = {book, base, .required_db = NAN, .guard = SIZE_MAX};
    if (base) {
        g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, 0);
        found.compatible = !findings.mismatches->len;
        found.guard = findings.guard;
    }
    return found;
}

static void add_figures(CbwAssessment *found, CbwStore *memory) {
    const CbwBook *sent = found->link.sender;
    const CbwBoundModel model = found->model, without_threshold = {model.branches, -INFINITY};
    const double target = cbw_metric_target(CBW_MISDETECTION);
    const size_t size = offsetof(CbwAssessment, compatible) - offsetof(CbwAssessment, spectrum);
    const CbwMemo memo = {&found->spectrum,
                          size,
                          found->book,
                          sent,
                          {(double)model.branches, model.threshold, found->esn0_db, target}};
    const bool remembers = memory && found->book->size >= MANY_WORDS;
    found->metrics = cbw_metric_count(sent->carriers, false);
    if (remembers && cbw_memo_recall(memory, &memo))
        return;
    found->spectrum = cbw_spectrum_count(found->book);
    g_autofree CbwWeightedSpectrum *weighted =
        cbw_spectrum_weigh(sent, found->metrics, CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < found->metrics; metric++) {
        found->bounds[metric] = cbw_bound_rate(sent, weighted, metric, model, found->esn0_db);
        found->missed[metric] =
            found->bounds[metric] -
            cbw_bound_rate(sent, weighted, metric, without_threshold, found->esn0_db);
    }
    found->required_db = cbw_bound_needed(sent, weighted, CBW_MISDETECTION, model, target);
    if (remembers)
        cbw_memo_keep(memory, &memo);
}

static CbwChannel channel_of(size_t branches) {
    return (CbwChannel){branches ? &cbw_channel_rayleigh : &cbw_channel_awgn, .antennas = branches};
}

CbwAssessment cbw_assess(CbwExperiment *experiment, const CbwLinkSettings *settings,
                         const CbwBook *book, const CbwBook *base, double esn0_db) {
    const CbwChannel *channel = &settings->link.channel;
    const size_t branches = cbw_channel_branches(channel);
    const CbwLinkSettings bounded = {{.channel = channel_of(branches), .pfa = settings->link.pfa},
                                     settings->traffic};
    const double usual_db = branches ? CBW_USUAL_FADING_SNR_DB : CBW_USUAL_SNR_DB;
    g_autoptr(GError) problem = NULL;
    CbwAssessment found = beside_base(book, base);
    found.link = cbw_link_prepare(experiment->pool, &bounded, book, &problem);
    found.esn0_db = isnan(esn0_db) ? usual_db : esn0_db;
    found.model =
        (CbwBoundModel){branches, problem ? NAN : threshold_of(experiment, &found.link, &problem)};
    if (!problem) {
        add_figures(&found, experiment->memory);
        return found;
    }
    found.spectrum = cbw_spectrum_count(book);
    found.problem = cbw_pool_printf(experiment->pool, "%s", problem->message);
    found.link = cbw_link_prepare(experiment->pool, &(CbwLinkSettings){bounded.link}, book,
                                  &(GError *){NULL});
    return found;
}

CbwAssessment cbw_assess_for_search(const CbwSearchSpec *spec, const CbwBook *book,
                                    const CbwBook *base) {
    CbwAssessment found = beside_base(book, base);
    found.link = (CbwLink){book, book, .channel = channel_of(spec->branches), .pfa = 1};
    found.esn0_db = spec->esn0_db;
    found.model = (CbwBoundModel){spec->branches, -INFINITY};
    add_figures(&found, NULL);
    return found;
}
