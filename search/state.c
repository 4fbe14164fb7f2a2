#include "search/state.h"

#include "analysis/union_bound.h"
#include "search/verify.h"

/* Larger books take too long to assess, so those of equal cost count as one. */
enum { MAX_WORDS_TO_TELL_APART = 1024 };

/* Books whose objectives differ by more than this share cannot have the same figures. */
static const double near = 0.01;

static void update_verdict(const CbwSearchState *state) {
    CbwSearchResult *result = state->result;
    const CbwFound *best = cbw_search_best(result);
    if (cbw_search_is_settled(result))
        return;
    if (result->bound >= cbw_found_cost_to_beat(state->problem, best))
        result->verdict = best ? CBW_OPTIMAL : CBW_IMPOSSIBLE;
    else
        result->verdict = best ? CBW_BEST_FOUND : CBW_UNDECIDED;
}

/* Its nearest pairs and its union bounds, to the digits that are printed. */
static char *figures_of(const CbwProblem *problem, const CbwFound *found) {
    if (found->size > MAX_WORDS_TO_TELL_APART)
        return g_strdup_printf("%g", found->cost);
    g_autoptr(CbwBook) book = cbw_problem_book(problem, found->words, found->size);
    const CbwSpectrum spectrum = cbw_spectrum_count(book);
    const size_t metrics = cbw_metric_count(book->carriers, false);
    g_autofree CbwWeightedSpectrum *weighted =
        cbw_spectrum_weigh(book, metrics, CBW_BY_SQUARED_EUCLIDEAN);
    const CbwBoundModel model = {problem->spec.branches, -INFINITY};
    GString *figures = g_string_new(NULL);
    g_string_printf(figures, "%zu %zu %" G_GUINT64_FORMAT, book->size, spectrum.min_distance,
                    spectrum.pairs[spectrum.min_distance]);
    for (CbwMetric metric = 0; metric < metrics; metric++)
        g_string_append_printf(
            figures, " %.3e", cbw_bound_rate(book, weighted, metric, model, problem->spec.esn0_db));
    return g_string_free(figures, false);
}

/* The place of the candidate with the same figures, or G_MAXUINT. */
static guint find_twin(const CbwSearchState *state, const CbwFound *found) {
    const CbwProblem *problem = state->problem;
    g_autofree char *own = figures_of(problem, found);
    for (guint i = 0; i < state->result->candidates->len; i++) {
        const CbwFound *listed = state->result->candidates->pdata[i];
        if (fabs(listed->cost - found->cost) > near * cbw_problem_value(problem, found->cost))
            continue;
        g_autofree char *other = figures_of(problem, listed);
        if (g_str_equal(own, other))
            return i;
    }
    return G_MAXUINT;
}

static bool passes_check(CbwSearchState *state, const CbwFound *found, const CbwBook *book,
                         bool leads) {
    const CbwProblem *problem = state->problem;
    const CbwFound *best = cbw_search_best(state->result);
    g_autoptr(CbwBook) leader = best && problem->spec.by_spectrum
                                    ? cbw_problem_book(problem, best->words, best->size)
                                    : NULL;
    if (cbw_verify_constraints(&problem->spec, book, NULL, &state->error) &&
        cbw_verify_value(&problem->spec, book, cbw_problem_value(problem, found->cost),
                         &state->error) &&
        (!leader || cbw_verify_order(leads ? book : leader, leads ? leader : book, &state->error)))
        return true;
    g_prefix_error(&state->error, "internal error: a book failed its check: ");
    return false;
}

void cbw_state_admit(CbwSearchState *state, const CbwFound *found) {
    CbwSearchResult *result = state->result;
    if (!found->size || state->error)
        return;
    guint place = result->candidates->len;
    while (place &&
           cbw_found_compare(state->problem, result->candidates->pdata[place - 1], found) > 0)
        place--;
    if (place >= state->settings->keep)
        return;
    g_autoptr(CbwBook) book = cbw_problem_book(state->problem, found->words, found->size);
    const guint twin = find_twin(state, found);
    if (twin < place || !passes_check(state, found, book, place == 0))
        return;
    if (twin != G_MAXUINT)
        g_ptr_array_remove_index(result->candidates, twin);
    g_ptr_array_insert(result->candidates, (int)place,
                       g_memdup2(found, cbw_found_bytes(found->size)));
    if (result->candidates->len > state->settings->keep)
        g_ptr_array_set_size(result->candidates, (int)state->settings->keep);
    if (place == 0)
        g_array_append_val(result->history, ((CbwImprovement){result->seconds, found->cost}));
    update_verdict(state);
}

void cbw_state_admit_all(CbwSearchState *state, void *records, size_t count) {
    const CbwFound *best = NULL;
    bool late = false;
    for (size_t i = 0; i < count; i++) {
        const CbwFound *found = cbw_found_at(records, state->capacity, i);
        late = late || (i >= CBW_LEAST_TRIALS && cbw_job_stopped(state->budget.job));
        if (!late)
            cbw_state_admit(state, found);
        else if (found->size && (!best || cbw_found_compare(state->problem, found, best) < 0))
            best = found;
    }
    if (best)
        cbw_state_admit(state, best);
}

void cbw_state_bound(CbwSearchState *state, double bound, const char *how, ...) {
    CbwSearchResult *result = state->result;
    if (bound <= result->bound)
        return;
    result->bound = bound;
    va_list arguments;
    va_start(arguments, how);
    result->reason = cbw_pool_own(result->pool, g_strdup_vprintf(how, arguments), g_free);
    va_end(arguments);
    update_verdict(state);
}

void cbw_state_settle(CbwSearchState *state, const char *how) {
    CbwSearchResult *result = state->result;
    const CbwFound *best = cbw_search_best(result);
    result->bound = -INFINITY;
    cbw_state_bound(state, best ? best->cost : INFINITY, "%s", how);
    result->verdict = best ? CBW_OPTIMAL : CBW_IMPOSSIBLE;
}

CbwStepBudget cbw_state_budget(const CbwSearchState *state, uint64_t usual) {
    const uint64_t steps = state->settings->steps;
    return (CbwStepBudget){state->budget.job, steps ? MIN(usual, steps) : usual};
}
