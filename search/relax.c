#include "search/relax.h"

enum { STEPS_PER_TRY = 400000, LOOSER_STEPS = 3 };

static bool has_a_book(const CbwSearchSpec *spec, const CbwJob *job) {
    if (cbw_job_stopped(job))
        return false;
    g_autoptr(CbwProblem) problem = cbw_problem_create(spec, NULL);
    g_autoptr(CbwSearchResult) result = cbw_search_result_create();
    const CbwSearchSettings settings = {
        .seconds = 1, .steps = STEPS_PER_TRY, .chains = 2, .keep = 1};
    return problem && cbw_search(problem, &settings, job, result, NULL) && cbw_search_best(result);
}

/* `limit` points into the spec, and is put back. */
static void try_lowering(CbwSearchSpec *spec, size_t *limit, size_t lowest, const char *name,
                         const CbwJob *job, GString *advice) {
    const size_t asked = *limit;
    bool helps = false;
    for (size_t step = 0; !helps && step<LOOSER_STEPS && * limit> lowest; step++) {
        *limit = step + 1 < LOOSER_STEPS ? *limit - 1 : lowest;
        helps = has_a_book(spec, job);
    }
    if (helps)
        g_string_append_printf(advice, "%s %s%zu", advice->len ? ", or with" : "", name, *limit);
    *limit = asked;
}

static void try_without(CbwSearchSpec *spec, const CbwBook **book, const char *name,
                        const CbwJob *job, GString *advice) {
    const CbwBook *given = *book;
    *book = NULL;
    if (given && has_a_book(spec, job))
        g_string_append_printf(advice, "%s no %s", advice->len ? ", or with" : "", name);
    *book = given;
}

char *cbw_relax_advice(const CbwSearchSpec *spec, const CbwJob *job) {
    static const char *const kinds[] = {
        "--distance ack-nack=", "--distance ack-dtx=", "--distance nack-dtx="};
    CbwSearchSpec looser = *spec;
    g_autoptr(GString) advice = g_string_new(NULL);
    try_lowering(&looser, &looser.guard, 0, "--guard ", job, advice);
    try_lowering(&looser, &looser.min_distance, 1, "--min-distance ", job, advice);
    for (CbwErrorKind kind = 0; kind < CBW_ERROR_KINDS; kind++)
        try_lowering(&looser, &looser.kind_distances[kind], spec->min_distance, kinds[kind], job,
                     advice);
    try_without(&looser, &looser.pins, "--pin", job, advice);
    try_without(&looser, &looser.forbidden, "--forbid", job, advice);
    if (!advice->len) {
        try_without(&looser, &looser.pool, "--relabel", job, advice);
        try_without(&looser, &looser.base, "--base", job, advice);
    }
    return advice->len
               ? g_strdup_printf("Relax one constraint: a book exists with%s.", advice->str)
               : g_strdup(
                     cbw_job_stopped(job)
                         ? "There was no time to find a constraint to relax; allow more --time."
                         : "Relaxing any one constraint gave no book: relax several, or raise "
                           "--length.");
}
