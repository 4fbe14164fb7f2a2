/* The threshold proof's part in a search: how much of the work it gets, and what it settles. */
#include "search/strategy.h"

enum {
    SUBTREES_PER_CHAIN = 4,      /* they differ much in size, so each worker should have several */
    STEPS_PER_SUBTREE = 1 << 19, /* far more than it takes to walk down to one */
    STEPS_PER_TURN_STEP = 64     /* so that one turn does not overrun a small budget */
};

/* Trials gain less and less, so the proof's steps for each of theirs grow with the steps that they
 * have had. A budget in steps counts the trials alone, and the proof adds at most half to it. */
static const double steps_until_even = 2e8, least_share = 0.125, most_share = 4,
                    most_share_of_steps = 0.5;

/* A bound under this share of the best cost is too far off to be worth more than the least. */
static const double hopeless = 0.2;

bool cbw_bounding_is_due(const CbwSearchState *state) {
    const CbwSearchResult *result = state->result;
    const CbwFound *best = cbw_search_best(result);
    if (!best || !(best->cost > 0) || state->settings->method != CBW_AUTO ||
        state->settings->books_only || state->all_sets->len || !cbw_proof_suits(state->problem))
        return false;
    const double steps = (double)result->steps,
                 most = result->bound < hopeless * best->cost ? least_share
                        : state->settings->steps              ? most_share_of_steps
                                                              : most_share;
    return (double)result->proof.all_steps <
           steps * CLAMP(steps / steps_until_even, least_share, most);
}

void cbw_bounding_turn(CbwSearchState *state) {
    CbwSearchResult *result = state->result;
    CbwProof *proof = &result->proof;
    if (!state->floors)
        state->floors = cbw_pair_floors(state->problem);
    if (!proof->subtrees->len)
        cbw_proof_begin_pass(proof, state->problem, result->bound, cbw_search_best(result)->cost);
    proof->threshold = fmin(proof->threshold, cbw_search_best(result)->cost);
    const CbwStepBudget budget = {state->budget.job,
                                  MIN(STEPS_PER_SUBTREE, result->steps / STEPS_PER_TURN_STEP)};
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(state->capacity));
    cbw_proof_advance(proof, state->problem, state->floors,
                      SUBTREES_PER_CHAIN * state->settings->chains, &budget, found);
    cbw_state_admit(state, found);
    if (proof->subtrees->len)
        return;
    if (proof->threshold >= cbw_search_best(result)->cost)
        cbw_state_settle(state, "A complete search found no better book.");
    else
        cbw_state_bound(state, proof->threshold,
                        "A complete search found no book under the bound.");
}
