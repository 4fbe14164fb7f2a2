#include "experiment/assessment.h"

#include "detect/detector.h"
#include "store/memo.h"

#include <math.h>

/* From this size on, the pairs of a book take long enough to be worth remembering. */
enum { MANY_WORDS = 1024 };

static double threshold_of(const CbwLink *link, const CbwJob *job, CbwStore *store,
                           GError **error) {
    const CbwMemo memo = {"threshold", link->receiver, false, {link->pfa}};
    double threshold = -INFINITY;
    if (link->pfa >= 1 || cbw_memo_recall(store, &memo, &threshold, sizeof threshold))
        return threshold;
    g_autoptr(CbwDetector) detector = cbw_detector_create(link, NULL, job, error);
    if (!detector)
        return NAN;
    cbw_memo_keep(store, &memo, &detector->threshold, sizeof threshold);
    return detector->threshold;
}

static CbwSpectrum spectrum_of(const CbwBook *book, CbwStore *store) {
    const CbwMemo memo = {"spectrum", book, false, {book->real, book->shaped}};
    CbwSpectrum spectrum;
    if (!store || book->size < MANY_WORDS)
        return cbw_spectrum_count(book);
    if (!cbw_memo_recall(store, &memo, &spectrum, sizeof spectrum)) {
        spectrum = cbw_spectrum_count(book);
        cbw_memo_keep(store, &memo, &spectrum, sizeof spectrum);
    }
    return spectrum;
}

static CbwAssessment assess_distances(const CbwBook *book, const CbwBook *base, CbwStore *store) {
    CbwAssessment found = {book, base, spectrum_of(book, store), .required_db = NAN,
                           .guard = SIZE_MAX};
    if (base) {
        g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, 0);
        found.compatible = !findings.mismatches->len;
        found.guard = findings.guard;
    }
    return found;
}

typedef struct {
    double rates[CBW_HEADLINE_METRICS], missed[CBW_HEADLINE_METRICS], required_db;
} Bounds;

static Bounds bounds_of(const CbwAssessment *found, double target) {
    const CbwBook *sent = found->link.sender;
    const CbwBoundModel model = found->model, without_threshold = {model.branches, -INFINITY};
    g_autofree CbwWeightedSpectrum *weighted =
        cbw_spectrum_weigh(sent, found->metrics, CBW_BY_SQUARED_EUCLIDEAN);
    Bounds bounds = {.required_db =
                         cbw_bound_needed(sent, weighted, CBW_MISDETECTION, model, target)};
    for (CbwMetric metric = 0; metric < found->metrics; metric++) {
        bounds.rates[metric] = cbw_bound_rate(sent, weighted, metric, model, found->esn0_db);
        bounds.missed[metric] =
            bounds.rates[metric] -
            cbw_bound_rate(sent, weighted, metric, without_threshold, found->esn0_db);
    }
    return bounds;
}

static void add_bounds(CbwAssessment *found, CbwStore *store) {
    const CbwBook *sent = found->link.sender;
    const double target = cbw_metric_target(CBW_MISDETECTION);
    const CbwMemo memo = {
        "bounds",
        sent,
        true,
        {(double)found->model.branches, found->model.threshold, found->esn0_db, target}};
    const bool remembers = store && sent->size >= MANY_WORDS;
    Bounds bounds;
    found->metrics = cbw_metric_count(sent->carriers, false);
    if (!remembers || !cbw_memo_recall(store, &memo, &bounds, sizeof bounds)) {
        bounds = bounds_of(found, target);
        if (remembers)
            cbw_memo_keep(store, &memo, &bounds, sizeof bounds);
    }
    memcpy(found->bounds, bounds.rates, sizeof bounds.rates);
    memcpy(found->missed, bounds.missed, sizeof bounds.missed);
    found->required_db = bounds.required_db;
}

static CbwChannel channel_of(size_t branches) {
    return (CbwChannel){branches ? &cbw_channel_rayleigh : &cbw_channel_awgn, .antennas = branches};
}

static CbwAssessment assess(CbwExperiment *experiment, const CbwLinkSettings *settings,
                            const CbwBook *book, const CbwBook *base, double esn0_db,
                            CbwStore *store) {
    const CbwChannel *channel = &settings->link.channel;
    const size_t branches = cbw_channel_branches(channel);
    const CbwLinkSettings bounded = {{.channel = channel_of(branches), .pfa = settings->link.pfa},
                                     settings->traffic};
    const double usual_db = branches ? CBW_USUAL_FADING_SNR_DB : CBW_USUAL_SNR_DB;
    g_autoptr(GError) problem = NULL;
    CbwAssessment found = assess_distances(book, base, store);
    found.link = cbw_link_prepare(experiment->pool, &bounded, book, &problem);
    found.esn0_db = isnan(esn0_db) ? usual_db : esn0_db;
    found.model = (CbwBoundModel){
        branches, problem ? NAN : threshold_of(&found.link, &experiment->job, store, &problem)};
    if (!problem) {
        add_bounds(&found, store);
        return found;
    }
    found.problem = cbw_pool_printf(experiment->pool, "%s", problem->message);
    found.link = cbw_link_prepare(experiment->pool, &(CbwLinkSettings){bounded.link}, book,
                                  &(GError *){NULL});
    return found;
}

CbwAssessment cbw_assess(CbwExperiment *experiment, const CbwLinkSettings *settings,
                         const CbwBook *book, const CbwBook *base, double esn0_db) {
    return assess(experiment, settings, book, base, esn0_db, NULL);
}

CbwAssessment cbw_assess_listed(CbwExperiment *experiment, const CbwLinkSettings *settings,
                                const CbwBook *book, const CbwBook *base, CbwStore *store) {
    return assess(experiment, settings, book, base, NAN, store);
}

CbwAssessment cbw_assess_for_search(const CbwSearchSpec *spec, const CbwBook *book,
                                    const CbwBook *base) {
    CbwAssessment found = assess_distances(book, base, NULL);
    found.link = (CbwLink){book, book, .channel = channel_of(spec->branches), .pfa = 1};
    found.esn0_db = spec->esn0_db;
    found.model = (CbwBoundModel){spec->branches, -INFINITY};
    add_bounds(&found, NULL);
    return found;
}
