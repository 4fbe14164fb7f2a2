#include "search/search.h"

#include "analysis/equivalence.h"
#include "search/strategy.h"
#include "search/verify.h"

const char *const cbw_method_names[] = {"auto", "anneal", "tabu", "ilp", "enumerate", NULL};
const char *const cbw_verdict_names[] = {"undecided", "best found", "optimal", "impossible", NULL};

enum {
    PAIRS_PER_TRIAL = 1 << 24,
    MAX_WORDS_TO_TELL_APART = 1024,
    /* A trial costs about this much to start, so a small budget has fewer than the chains asked. */
    LEAST_TRIAL_STEPS = 1 << 15,
    LEAST_TRIALS = 8,
    LEAST_MESSAGES_IN_ALL = 2048 /* which allow fewer trials of a large problem */
};

CbwSearchResult *cbw_search_result_create(void) {
    const CbwSearchResult result = {.reason = g_strdup(""),
                                    .candidates = g_ptr_array_new_with_free_func(g_free),
                                    .bound = -INFINITY,
                                    .word_sets = -1,
                                    .packed = g_array_new(false, false, sizeof(uint32_t)),
                                    .history = g_array_new(false, false, sizeof(CbwImprovement))};
    return g_memdup2(&result, sizeof result);
}

void cbw_search_result_destroy(CbwSearchResult *result) {
    if (!result)
        return;
    g_free(result->reason);
    g_ptr_array_unref(result->candidates);
    g_array_unref(result->packed);
    g_array_unref(result->history);
    g_free(result);
}

const CbwFound *cbw_search_best(const CbwSearchResult *result) {
    return result->candidates->len ? result->candidates->pdata[0] : NULL;
}

static bool is_settled(const CbwSearchResult *result) {
    return result->verdict == CBW_OPTIMAL || result->verdict == CBW_IMPOSSIBLE;
}

static void update_verdict(const CbwCampaign *campaign) {
    CbwSearchResult *result = campaign->result;
    const CbwFound *best = cbw_search_best(result);
    if (is_settled(result))
        return;
    if (result->bound >= cbw_found_cost_to_beat(campaign->problem, best))
        result->verdict = best ? CBW_OPTIMAL : CBW_IMPOSSIBLE;
    else
        result->verdict = best ? CBW_BEST_FOUND : CBW_UNDECIDED;
}

static bool is_listed(const CbwCampaign *campaign, const CbwFound *found, const CbwBook *book) {
    const CbwProblem *problem = campaign->problem;
    const bool labelled = !problem->spec.largest && !problem->spec.by_spectrum && book->carriers;
    for (guint i = 0; i < campaign->result->candidates->len; i++) {
        const CbwFound *listed = campaign->result->candidates->pdata[i];
        if (cbw_found_compare(problem, listed, found) != 0)
            continue;
        g_autoptr(CbwBook) other = cbw_problem_book(problem, listed->words, listed->size);
        if (book->size > MAX_WORDS_TO_TELL_APART ||
            cbw_equivalence_find(book, other, labelled, &(CbwIsometry){0}))
            return true;
    }
    return false;
}

static bool passes_check(CbwCampaign *campaign, const CbwFound *found, const CbwBook *book,
                         bool leads) {
    const CbwProblem *problem = campaign->problem;
    const CbwFound *best = cbw_search_best(campaign->result);
    g_autoptr(CbwBook) leader = best && problem->spec.by_spectrum
                                    ? cbw_problem_book(problem, best->words, best->size)
                                    : NULL;
    if (cbw_verify_constraints(&problem->spec, book, NULL, &campaign->error) &&
        cbw_verify_value(&problem->spec, book, cbw_problem_value(problem, found->cost),
                         &campaign->error) &&
        (!leader ||
         cbw_verify_order(leads ? book : leader, leads ? leader : book, &campaign->error)))
        return true;
    g_prefix_error(&campaign->error, "internal error: a book failed its check: ");
    return false;
}

void cbw_campaign_admit(CbwCampaign *campaign, const CbwFound *found) {
    CbwSearchResult *result = campaign->result;
    if (!found->size || campaign->error)
        return;
    guint place = result->candidates->len;
    while (place &&
           cbw_found_compare(campaign->problem, result->candidates->pdata[place - 1], found) > 0)
        place--;
    if (place >= campaign->settings->keep)
        return;
    g_autoptr(CbwBook) book = cbw_problem_book(campaign->problem, found->words, found->size);
    if (is_listed(campaign, found, book) || !passes_check(campaign, found, book, place == 0))
        return;
    g_ptr_array_insert(result->candidates, (int)place,
                       g_memdup2(found, cbw_found_bytes(found->size)));
    if (result->candidates->len > campaign->settings->keep)
        g_ptr_array_set_size(result->candidates, (int)campaign->settings->keep);
    if (place == 0)
        g_array_append_val(result->history, ((CbwImprovement){result->seconds, found->cost}));
    update_verdict(campaign);
}

void cbw_campaign_admit_all(CbwCampaign *campaign, const void *records, size_t count) {
    const size_t bytes = cbw_found_bytes(campaign->capacity);
    const CbwFound *best = NULL;
    bool late = false;
    for (size_t i = 0; i < count; i++) {
        const CbwFound *found = (const CbwFound *)((const char *)records + i * bytes);
        late = late || (i >= LEAST_TRIALS && cbw_job_stopped(campaign->effort.job));
        if (!late)
            cbw_campaign_admit(campaign, found);
        else if (found->size && (!best || cbw_found_compare(campaign->problem, found, best) < 0))
            best = found;
    }
    if (best)
        cbw_campaign_admit(campaign, best);
}

void cbw_campaign_bound(CbwCampaign *campaign, double bound, const char *how, ...) {
    CbwSearchResult *result = campaign->result;
    if (bound <= result->bound)
        return;
    result->bound = bound;
    g_free(result->reason);
    va_list arguments;
    va_start(arguments, how);
    result->reason = g_strdup_vprintf(how, arguments);
    va_end(arguments);
    update_verdict(campaign);
}

void cbw_campaign_settle(CbwCampaign *campaign, const char *how) {
    CbwSearchResult *result = campaign->result;
    const CbwFound *best = cbw_search_best(result);
    result->bound = -INFINITY;
    cbw_campaign_bound(campaign, best ? best->cost : INFINITY, "%s", how);
    result->verdict = best ? CBW_OPTIMAL : CBW_IMPOSSIBLE;
}

CbwEffort cbw_campaign_effort(const CbwCampaign *campaign, uint64_t usual) {
    const uint64_t budget = campaign->settings->steps;
    return (CbwEffort){campaign->effort.job, budget ? MIN(usual, budget) : usual};
}

typedef struct {
    const CbwGraph *graph;
    const CbwEffort *effort;
    size_t size, most;
} Listing;

typedef struct {
    uint32_t complete, count, vertices[];
} Listed;

static void list_sets(const void *context, G_GNUC_UNUSED size_t index, void *record) {
    const Listing *listing = context;
    Listed *listed = record;
    g_autoptr(GArray) sets = g_array_sized_new(false, false, sizeof(uint32_t), 1);
    listed->complete =
        cbw_graph_enumerate(listing->graph, listing->size, listing->most, listing->effort, sets);
    listed->count = sets->len;
    memcpy(listed->vertices, sets->data, sets->len * sizeof(uint32_t));
}

bool cbw_campaign_enumerate(const CbwCampaign *campaign, size_t size, size_t most,
                            const CbwEffort *effort, GArray *words) {
    if (!campaign->graph.count)
        return false;
    g_autofree Listed *listed =
        cbw_job_map(effort->job, 1, sizeof(Listed) + size * most * sizeof(uint32_t), list_sets,
                    &(Listing){&campaign->graph, effort, size, most});
    for (size_t i = 0; i < listed->count; i++)
        g_array_append_val(
            words, g_array_index(campaign->problem->open_words, uint32_t, listed->vertices[i]));
    return listed->complete;
}

static const CbwStrategy *strategy_for(const CbwProblem *problem) {
    return problem->spec.largest ? &cbw_strategy_largest : &cbw_strategy_best;
}

static void run_trial(const void *context, size_t chain, void *record) {
    const CbwCampaign *campaign = context;
    if (chain && cbw_effort_interrupted(&campaign->effort))
        return;
    const uint64_t number = campaign->result->generation * campaign->settings->chains + chain;
    CbwRandom random = cbw_random_create(campaign->settings->seed, CBW_STREAM_SEARCH, number + 1);
    strategy_for(campaign->problem)->trial(campaign, number, &random, record);
}

static size_t trial_count(const CbwCampaign *campaign) {
    const CbwSearchSettings *settings = campaign->settings;
    const uint64_t affordable = (settings->steps - campaign->result->steps) / LEAST_TRIAL_STEPS;
    const size_t least = MIN(LEAST_TRIALS, LEAST_MESSAGES_IN_ALL / MAX(1, campaign->problem->size));
    return settings->steps ? MIN(settings->chains, MAX(least, affordable)) : settings->chains;
}

static uint64_t trial_steps(const CbwCampaign *campaign, size_t trials) {
    const CbwSearchSettings *settings = campaign->settings;
    const uint64_t usual = PAIRS_PER_TRIAL / MAX(campaign->problem->size, 26) *
                           (campaign->result->generation ? campaign->stretch : 1);
    return settings->steps ? MIN(usual, (settings->steps - campaign->result->steps) / trials + 1)
                           : usual;
}

static bool run_generation(CbwCampaign *campaign, double start) {
    const CbwJob *job = campaign->effort.job;
    CbwSearchResult *result = campaign->result;
    const size_t trials = trial_count(campaign);
    campaign->effort.steps = trial_steps(campaign, trials);
    g_autofree void *records =
        cbw_job_map(job, trials, cbw_found_bytes(campaign->capacity), run_trial, campaign);
    result->seconds = cbw_job_elapsed(start);
    cbw_campaign_admit_all(campaign, records, trials);
    const uint64_t done = result->generation + 1;
    CbwEffort proving = campaign->effort;
    proving.steps = result->steps + trials * campaign->effort.steps;
    if (!cbw_job_cancelled(job) && !is_settled(result) && (done & (done - 1)) == 0)
        strategy_for(campaign->problem)->prove(campaign, &proving);
    if (cbw_job_cancelled(job))
        return false;
    result->generation = done;
    result->steps = proving.steps;
    return true;
}

static void check_fixed_words(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    g_autoptr(CbwBook) book = cbw_problem_book(problem, problem->words, problem->size);
    g_autoptr(GError) clash = NULL;
    if (!cbw_verify_constraints(&problem->spec, book, problem->fixed, &clash))
        cbw_campaign_bound(campaign, INFINITY, "The given words already break the constraints: %s.",
                           clash->message);
}

static double share_spent(const CbwCampaign *campaign) {
    const CbwSearchSettings *settings = campaign->settings;
    return fmin(
        1, fmax(settings->seconds > 0 ? campaign->result->seconds / settings->seconds : 0,
                settings->steps ? (double)campaign->result->steps / (double)settings->steps : 0));
}

static bool must_go_on(const CbwCampaign *campaign) {
    return !is_settled(campaign->result) && !campaign->error &&
           (!campaign->result->generation ||
            (share_spent(campaign) < 1 && !cbw_job_stopped(campaign->effort.job)));
}

bool cbw_search(const CbwProblem *problem, const CbwSearchSettings *settings, const CbwJob *job,
                CbwSearchResult *result, GError **error) {
    const double start = cbw_now() - result->seconds;
    const CbwJob timed = cbw_job_until(job, settings->seconds > 0 ? start + settings->seconds : 0);
    CbwCampaign campaign = {.problem = problem,
                            .settings = settings,
                            .result = result,
                            .effort = {&timed},
                            .stretch = 1,
                            .capacity = problem->size,
                            .graph = cbw_graph_of_open_words(problem),
                            .all_sets = g_array_new(false, false, sizeof(uint32_t))};
    cbw_job_report(job, (CbwProgress){"searching", 0});
    check_fixed_words(&campaign);
    if (must_go_on(&campaign))
        strategy_for(problem)->prepare(&campaign);
    while (must_go_on(&campaign) && run_generation(&campaign, start)) {
        result->seconds = cbw_job_elapsed(start);
        cbw_job_report(job, (CbwProgress){"searching", share_spent(&campaign)});
    }
    result->seconds = cbw_job_elapsed(start);
    cbw_graph_clear(&campaign.graph);
    g_array_unref(campaign.all_sets);
    if (campaign.error)
        g_propagate_error(error, campaign.error);
    return !campaign.error;
}
