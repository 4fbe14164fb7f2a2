#include "experiment/rounds.h"

#include "store/built_in.h"

enum { SEARCHES = 9 };

/* Bounds that differ by less than this share may print alike. */
static const double tie = 1e-3;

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
            g_array_append_vals(all, (CbwAssessment[]){cbw_assess_for_search(spec, book, NULL)}, 1);
    }
    return all;
}

const CbwSearchOutcome *cbw_pareto_search(CbwExperiment *experiment, CbwSearchOutcome *outcome) {
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(CbwCandidate));
    CbwBookSearchSettings round = outcome->settings;
    round.effort.seconds /= SEARCHES;
    const CbwSearchOutcome *part = NULL;
    for (size_t i = 0; i < SEARCHES && (!i || (part && all->len)); i++) {
        round.spec.weights[CBW_MISDETECTION] = pow((double)(SEARCHES - 1 - i), 2);
        round.spec.weights[CBW_PHY] = 0;
        round.spec.weights[CBW_RLC] = pow((double)i, 2);
        part = cbw_search_round(experiment, round, i, SEARCHES);
        if (part)
            g_array_append_vals(all, part->candidates->data, part->candidates->len);
    }
    keep_front(all, outcome->candidates);
    outcome->published =
        assess_published(experiment, &outcome->settings.spec, &round.judging.link.traffic);
    return part;
}
