#include "search/search.h"

#include "analysis/equivalence.h"
#include "search/strategy.h"
#include "search/verify.h"

const char *const cbw_method_names[] = {"auto", "anneal", "tabu", "ilp", "enumerate", NULL};
const char *const cbw_verdict_names[] = {"undecided", "best found", "optimal", "impossible", NULL};

enum { PAIRS_PER_TRIAL = 1 << 24, MAX_WORDS_TO_TELL_APART = 1024 };

static const double tolerance = 1e-9;

CbwSearchResult *cbw_search_result_create(void) {
    const CbwSearchResult result = {.reason = g_strdup(""),
                                    .candidates = g_ptr_array_new_with_free_func(g_free),
                                    .bound = -INFINITY,
                                    .word_sets = -1,
                                    .history = g_array_new(false, false, sizeof(CbwImprovement))};
    return g_memdup2(&result, sizeof result);
}

void cbw_search_result_destroy(CbwSearchResult *result) {
    if (!result)
        return;
    g_free(result->reason);
    g_ptr_array_unref(result->candidates);
    g_array_unref(result->history);
    g_free(result);
}

const CbwFound *cbw_search_best(const CbwSearchResult *result) {
    return result->candidates->len ? result->candidates->pdata[0] : NULL;
}

static bool is_settled(const CbwSearchResult *result) {
    return result->verdict == CBW_OPTIMAL || result->verdict == CBW_IMPOSSIBLE;
}

static void update_verdict(CbwSearchResult *result) {
    const CbwFound *best = cbw_search_best(result);
    if (!best)
        result->verdict = result->bound == INFINITY ? CBW_IMPOSSIBLE : CBW_UNDECIDED;
    else
        result->verdict = best->cost - result->bound <= tolerance * fabs(best->cost)
                              ? CBW_OPTIMAL
                              : CBW_BEST_FOUND;
}

static bool is_listed(const CbwCampaign *campaign, const CbwFound *found, const CbwBook *book) {
    const CbwProblem *problem = campaign->problem;
    const bool labelled = !problem->brief.largest && !problem->brief.by_spectrum && book->carriers;
    for (guint i = 0; i < campaign->result->candidates->len; i++) {
        const CbwFound *listed = campaign->result->candidates->pdata[i];
        if (fabs(listed->cost - found->cost) > tolerance * fabs(found->cost))
            continue;
        g_autoptr(CbwBook) other = cbw_problem_book(problem, listed->words, listed->size);
        if (book->size > MAX_WORDS_TO_TELL_APART ||
            cbw_equivalence_find(book, other, labelled, &(CbwIsometry){0}))
            return true;
    }
    return false;
}

void cbw_campaign_admit(CbwCampaign *campaign, const CbwFound *found) {
    CbwSearchResult *result = campaign->result;
    guint place = 0;
    while (place < result->candidates->len &&
           ((CbwFound *)result->candidates->pdata[place])->cost <=
               found->cost + tolerance * fabs(found->cost))
        place++;
    if (!found->size || place >= campaign->settings->keep || campaign->error)
        return;
    g_autoptr(CbwBook) book = cbw_problem_book(campaign->problem, found->words, found->size);
    if (is_listed(campaign, found, book))
        return;
    if (!cbw_verify_constraints(&campaign->problem->brief, book, NULL, &campaign->error) ||
        !cbw_verify_cost(campaign->problem, book, found->cost, &campaign->error)) {
        g_prefix_error(&campaign->error, "internal error: a book failed its check: ");
        return;
    }
    g_ptr_array_insert(result->candidates, (int)place,
                       g_memdup2(found, cbw_found_bytes(found->size)));
    if (result->candidates->len > campaign->settings->keep)
        g_ptr_array_set_size(result->candidates, (int)campaign->settings->keep);
    if (place == 0)
        g_array_append_val(result->history, ((CbwImprovement){result->seconds, found->cost}));
    update_verdict(result);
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
    update_verdict(result);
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
    return problem->brief.largest ? &cbw_strategy_largest : &cbw_strategy_best;
}

static void run_trial(const void *context, size_t chain, void *record) {
    const CbwCampaign *campaign = context;
    const uint64_t number = campaign->result->generation * campaign->settings->chains + chain;
    CbwRandom random = cbw_random_create(campaign->settings->seed, CBW_STREAM_SEARCH, number + 1);
    strategy_for(campaign->problem)->trial(campaign, number, &random, record);
}

static uint64_t trial_steps(const CbwCampaign *campaign) {
    const CbwSearchSettings *settings = campaign->settings;
    const uint64_t usual = PAIRS_PER_TRIAL / MAX(campaign->problem->size, 26) *
                           (campaign->result->generation ? campaign->stretch : 1);
    return settings->steps
               ? MIN(usual, (settings->steps - campaign->result->steps) / settings->chains + 1)
               : usual;
}

/* A cancelled generation is dropped whole, unless it holds the first book. */
static bool run_generation(CbwCampaign *campaign, double start) {
    const CbwJob *job = campaign->effort.job;
    CbwSearchResult *result = campaign->result;
    const size_t chains = campaign->settings->chains, bytes = cbw_found_bytes(campaign->capacity);
    campaign->effort.steps = trial_steps(campaign);
    g_autofree char *records = cbw_job_map(job, chains, bytes, run_trial, campaign);
    const bool cancelled = cbw_job_cancelled(job), first = !cbw_search_best(result);
    result->seconds = cbw_job_elapsed(start);
    for (size_t chain = 0; chain < chains && (first || !cancelled); chain++)
        cbw_campaign_admit(campaign, (const CbwFound *)(records + chain * bytes));
    const uint64_t done = result->generation + 1;
    CbwEffort proving = campaign->effort;
    proving.steps = result->steps + chains * campaign->effort.steps;
    if (!cancelled && !is_settled(result) && (done & (done - 1)) == 0)
        strategy_for(campaign->problem)->prove(campaign, &proving);
    if (cbw_job_cancelled(job))
        return false;
    result->generation = done;
    result->steps += campaign->effort.steps * chains;
    return true;
}

static void check_fixed_words(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    g_autoptr(CbwBook) book = cbw_problem_book(problem, problem->words, problem->size);
    g_autoptr(GError) clash = NULL;
    if (!cbw_verify_constraints(&problem->brief, book, problem->fixed, &clash))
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
           (!campaign->result->generation || share_spent(campaign) < 1);
}

bool cbw_search(const CbwProblem *problem, const CbwSearchSettings *settings, const CbwJob *job,
                CbwSearchResult *result, GError **error) {
    const double start = cbw_now() - result->seconds;

    CbwCampaign campaign = {.problem = problem,
                            .settings = settings,
                            .result = result,
                            .effort = {job, settings->seconds > 0 ? start + settings->seconds : 0},
                            .stretch = 1,
                            .capacity = problem->size,
                            .graph = cbw_graph_of_open_words(problem),
                            .sets = g_array_new(false, false, sizeof(uint32_t))};
    cbw_job_report(job, (CbwProgress){"searching", 0, .search = result});
    check_fixed_words(&campaign);
    if (must_go_on(&campaign))
        strategy_for(problem)->prepare(&campaign);
    while (must_go_on(&campaign) && run_generation(&campaign, start)) {
        result->seconds = cbw_job_elapsed(start);
        cbw_job_report(job, (CbwProgress){"searching", share_spent(&campaign), .search = result});
    }
    result->seconds = cbw_job_elapsed(start);
    cbw_graph_clear(&campaign.graph);
    g_array_unref(campaign.sets);
    if (campaign.error)
        g_propagate_error(error, campaign.error);
    return !campaign.error;
}
