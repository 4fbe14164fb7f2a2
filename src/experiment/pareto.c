#include "experiment/pareto.h"

#include "store/built_in.h"

enum { SEARCHES = 9 };

/* Bounds that differ by less than this share differ only by rounding. */
static const double tie = 1e-9;

static int by_misdetection(const void *a, const void *b) {
    const double *x = ((const CbwCandidate *)a)->assessed.bounds,
                 *y = ((const CbwCandidate *)b)->assessed.bounds;
    const CbwMetric metric =
        x[CBW_MISDETECTION] != y[CBW_MISDETECTION] ? CBW_MISDETECTION : CBW_RLC;
    return (x[metric] > y[metric]) - (x[metric] < y[metric]);
}

static void keep_front(GArray *all, GArray *front) {
    g_array_sort(all, by_misdetection);
    double least = INFINITY;
    for (guint i = 0; i < all->len; i++) {
        const CbwCandidate candidate = {g_array_index(all, CbwCandidate, i).assessed, NAN};
        if (candidate.assessed.bounds[CBW_RLC] < least * (1 - tie))
            g_array_append_val(front, candidate);
        least = fmin(least, candidate.assessed.bounds[CBW_RLC]);
    }
}

static GArray *assess_published(CbwExperiment *experiment, const CbwSearchSpec *spec,
                                const CbwTraffic *traffic) {
    GArray *all = cbw_pool_array(experiment->pool, sizeof(CbwAssessment));
    const GPtrArray *books = cbw_pool_own(
        experiment->pool, cbw_built_in_published_like(spec->messages), g_ptr_array_unref);
    for (guint i = 0; i < books->len; i++) {
        const CbwBook *book =
            cbw_traffic_apply(experiment->pool, traffic, books->pdata[i], experiment->error);
        if (book)
            g_array_append_vals(
                all, (CbwAssessment[]){cbw_assess(book, NULL, spec->branches, spec->esn0_db)}, 1);
    }
    return all;
}

void cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                       CbwSearchSettings settings, const CbwTraffic *traffic) {
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(CbwCandidate));
    settings.seconds /= SEARCHES;
    settings.steps = (settings.steps + SEARCHES - 1) / SEARCHES;
    for (size_t i = 0; i < SEARCHES && cbw_experiment_ok(experiment); i++) {
        CbwSearchSpec spec = outcome->problem->spec;
        spec.weights[CBW_MISDETECTION] = pow((double)(SEARCHES - 1 - i), 2);
        spec.weights[CBW_PHY] = 0;
        spec.weights[CBW_RLC] = pow((double)i, 2);
        CbwSearchOutcome *part = cbw_book_search_prepare(experiment, &spec, outcome->source);
        if (!part)
            return;
        g_autofree char *stage = g_strdup_printf("searching %zu of %d", i + 1, SEARCHES);
        cbw_book_search_collect(experiment->pool, part,
                                cbw_step_search(experiment, stage, part->problem, &settings));
        if (!g_array_append_vals(all, part->candidates->data, part->candidates->len)->len) {
            *outcome = *part;
            cbw_book_search_conclude(experiment, outcome);
            return;
        }
        if (experiment->budget > 0 && cbw_job_elapsed(experiment->began) > experiment->budget)
            break;
    }
    keep_front(all, outcome->candidates);
    outcome->verdict = CBW_BEST_FOUND;
    outcome->published = assess_published(experiment, &outcome->problem->spec, traffic);
}
