#include "search/state.h"

#include "analysis/equivalence.h"
#include "search/verify.h"

/* nauty is too slow on larger books, so those of equal cost count as one. */
enum { MAX_WORDS_TO_TELL_APART = 1024 };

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

static bool is_listed(const CbwSearchState *state, const CbwFound *found, const CbwBook *book) {
    const CbwProblem *problem = state->problem;
    const bool labelled = !problem->spec.largest && !problem->spec.by_spectrum && book->carriers;
    for (guint i = 0; i < state->result->candidates->len; i++) {
        const CbwFound *listed = state->result->candidates->pdata[i];
        if (cbw_found_compare(problem, listed, found) != 0)
            continue;
        g_autoptr(CbwBook) other = cbw_problem_book(problem, listed->words, listed->size);
        if (book->size > MAX_WORDS_TO_TELL_APART ||
            cbw_equivalence_find(book, other, labelled, &(CbwIsometry){0}))
            return true;
    }
    return false;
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
    if (is_listed(state, found, book) || !passes_check(state, found, book, place == 0))
        return;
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
    g_free(result->reason);
    va_list arguments;
    va_start(arguments, how);
    result->reason = g_strdup_vprintf(how, arguments);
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
