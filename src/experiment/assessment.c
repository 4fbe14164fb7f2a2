#include "experiment/assessment.h"

#include <math.h>

CbwAssessment cbw_assess(const CbwBook *book, const CbwBook *base, size_t branches,
                         double esn0_db) {
    CbwAssessment found = {book, base, cbw_spectrum_count(book),
                           cbw_metric_count(book->carriers, false), .guard = SIZE_MAX};
    const CbwBoundModel model = {branches, -INFINITY};
    g_autofree CbwWeightedSpectrum *weighted =
        cbw_spectrum_weigh(book, found.metrics, CBW_BY_SQUARED_EUCLIDEAN);
    for (CbwMetric metric = 0; metric < found.metrics; metric++)
        found.bounds[metric] = cbw_bound_rate(book, weighted, metric, model, esn0_db);
    found.required_db = cbw_bound_needed(book, weighted, CBW_MISDETECTION, model,
                                         cbw_metric_target(CBW_MISDETECTION));
    if (base) {
        g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, 0);
        found.compatible = !findings.mismatches->len;
        found.guard = findings.guard;
    }
    return found;
}

GArray *cbw_assess_all(CbwPool *pool, GPtrArray *books) {
    GArray *all = cbw_pool_array(pool, sizeof(CbwAssessment));
    cbw_pool_own(pool, books, g_ptr_array_unref);
    for (guint i = 0; i < books->len; i++) {
        const CbwAssessment one = cbw_assess(books->pdata[i], NULL, 0, CBW_USUAL_SNR_DB);
        g_array_append_val(all, one);
    }
    return all;
}
