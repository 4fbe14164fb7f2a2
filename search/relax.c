#include "search/relax.h"

/* A limit is lowered by one, by two, and then all the way: finer advice is not worth the wait. */
enum { LOOSER_STEPS = 3 };

/* Any book will do, so each try is short. A clock limits it only where one limits the job. */
static bool has_a_book(const CbwSearchSpec *spec, const CbwJob *job) {
    if (cbw_job_stopped(job))
        return false;
    const CbwSearchSettings quick = {
        .seconds = job->deadline > 0, .steps = 400000, .chains = 2, .keep = 1};
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwProblem *problem = cbw_problem_create(spec, pool, NULL);
    CbwSearchResult *result = cbw_search_result_create(pool);
    return problem && cbw_search(problem, &quick, job, result, NULL) && cbw_search_best(result);
}

/* Loosens the constraint in a copy of the specification until it has a book. */
static bool helps(CbwSearchSpec spec, CbwConstraint constraint, const CbwJob *job, size_t *looser) {
    if (constraint >= CBW_RELAX_PINS) {
        const CbwBook **books[] = {&spec.pins, &spec.forbidden, &spec.pool, &spec.base};
        return g_steal_pointer(books[constraint - CBW_RELAX_PINS]) && has_a_book(&spec, job);
    }
    size_t *limit = &spec.guard, lowest = 0;
    if (constraint != CBW_RELAX_GUARD) {
        const bool by_kind = constraint >= CBW_RELAX_KIND_DISTANCE;
        limit = by_kind ? &spec.kind_distances[constraint - CBW_RELAX_KIND_DISTANCE]
                        : &spec.min_distance;
        lowest = by_kind ? spec.min_distance : 1;
    }
    for (size_t step = 1; lowest < *limit; step++) {
        *looser = *limit = step < LOOSER_STEPS ? *limit - 1 : lowest;
        if (has_a_book(&spec, job))
            return true;
    }
    return false;
}

CbwRelaxations cbw_relax(const CbwSearchSpec *spec, const CbwJob *job) {
    CbwRelaxations all = {0};
    for (CbwConstraint c = 0; c < CBW_CONSTRAINTS && !(c == CBW_RELAX_POOL && all.count); c++) {
        size_t limit = 0;
        if (helps(*spec, c, job, &limit))
            all.found[all.count++] = (CbwRelaxation){c, limit};
    }
    all.out_of_time = cbw_job_stopped(job);
    return all;
}
