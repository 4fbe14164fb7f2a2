/* The strategy for as many words as fit. */
#include "analysis/size.h"
#include "base/clones.h"
#include "search/ilp.h"
#include "search/lexicode.h"
#include "search/orbits.h"
#include "search/strategy.h"

enum { PACKING_STEPS = 1 << 26 };

static void add_word(const CbwCampaign *campaign, CbwFound *found, uint32_t word) {
    if (found->size < campaign->capacity)
        found->words[found->size++] = word;
    found->cost = -(double)found->size;
}

static void start_with_fixed(const CbwCampaign *campaign, CbwFound *found) {
    for (size_t i = 0; i < campaign->problem->size; i++)
        add_word(campaign, found, campaign->problem->words[i]);
}

static void add_chosen(const CbwCampaign *campaign, const bool *chosen, CbwFound *found) {
    start_with_fixed(campaign, found);
    for (size_t v = 0; v < campaign->graph.count; v++)
        if (chosen[v])
            add_word(campaign, found, g_array_index(campaign->problem->open_words, uint32_t, v));
}

static void build_lexicode(const CbwCampaign *campaign, CbwFound *found) {
    g_autoptr(GArray) words =
        cbw_lexicode(campaign->problem->length, campaign->problem->least_need, campaign->capacity);
    for (guint i = 0; i < words->len; i++)
        add_word(campaign, found, g_array_index(words, uint32_t, i));
}

/* Each next permitted word that fits, counting up from `first`. */
CBW_USES_POPCOUNT
static void build_greedily(const CbwCampaign *campaign, uint32_t first, CbwFound *found) {
    const CbwProblem *problem = campaign->problem;
    start_with_fixed(campaign, found);
    const uint64_t affordable =
        cbw_campaign_effort(campaign, UINT64_MAX).steps / campaign->settings->chains;
    for (uint32_t step = 0; step >> problem->length == 0 && found->size < campaign->capacity;
         step++) {
        if (step % 4096 == 4095 && (step > affordable || cbw_effort_interrupted(&campaign->effort)))
            break;
        const uint32_t word = step ^ first;
        bool fits = cbw_problem_permits(problem, word);
        for (size_t i = found->size; fits && i-- > 0;)
            fits = cbw_distance(word, found->words[i]) >= problem->least_need;
        if (fits)
            add_word(campaign, found, word);
    }
}

static void pack_by_ilp(CbwCampaign *campaign, const CbwEffort *effort) {
    const CbwProblem *problem = campaign->problem;
    const CbwFound *best = cbw_search_best(campaign->result);
    g_autofree bool *chosen = g_new0(bool, campaign->graph.count + 1);
    for (size_t v = 0; best && v < campaign->graph.count; v++)
        for (size_t i = problem->size; i < best->size; i++)
            chosen[v] |= best->words[i] == g_array_index(problem->open_words, uint32_t, v);
    const size_t fit = cbw_ilp_pack(problem, campaign->capacity - problem->size, effort, chosen);
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(campaign->capacity));
    add_chosen(campaign, chosen, found);
    cbw_campaign_admit(campaign, found);
    if (fit != SIZE_MAX)
        cbw_campaign_bound(campaign, -(double)(problem->size + fit),
                           "Integer programming shows that at most %zu words fit.",
                           problem->size + fit);
}

/* Asks for one word more than the best has, until there is none to be had or no effort left. */
static void outgrow_by_enumeration(CbwCampaign *campaign, const CbwEffort *effort) {
    while (campaign->result->verdict == CBW_BEST_FOUND && !campaign->error) {
        const size_t size = cbw_search_best(campaign->result)->size;
        g_autoptr(GArray) words = g_array_new(false, false, sizeof(uint32_t));
        if (size == campaign->capacity)
            return;
        if (cbw_campaign_enumerate(campaign, size + 1 - campaign->problem->size, 1, effort, words))
            cbw_campaign_bound(campaign, -(double)size,
                               "Complete enumeration finds no book of %zu words.", size + 1);
        if (!words->len)
            return;
        g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(campaign->capacity));
        start_with_fixed(campaign, found);
        for (guint i = 0; i < words->len; i++)
            add_word(campaign, found, g_array_index(words, uint32_t, i));
        cbw_campaign_admit(campaign, found);
    }
}

static void prepare(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    const CbwSizeBounds sizes = cbw_size_bounds(problem->length, problem->least_need);
    campaign->capacity = MIN(sizes.least, CBW_MAX_WORDS);
    cbw_campaign_bound(campaign, -(double)sizes.least,
                       "The %s bound allows at most %" G_GUINT64_FORMAT " words.", sizes.least_name,
                       sizes.least);
    if (problem->open_words && !problem->open_words->len)
        cbw_campaign_bound(campaign, problem->size ? -(double)problem->size : INFINITY,
                           "No further word is open.");
    g_autofree CbwFound *found = g_malloc0(cbw_found_bytes(campaign->capacity));
    if (problem->symmetric)
        build_lexicode(campaign, found);
    else
        add_chosen(campaign, (bool[CBW_MAX_VERTICES]){false}, found);
    const CbwMethod method = campaign->settings->method;
    if (problem->symmetric && found->size == CBW_MAX_WORDS && sizes.least > CBW_MAX_WORDS)
        cbw_fail(&campaign->error, "the largest such book is past the limit of %d words",
                 CBW_MAX_WORDS);
    else if (method == CBW_ILP && problem->length > CBW_MAX_PACKING_LENGTH)
        cbw_fail(&campaign->error, "the limit for the integer program is length %d",
                 CBW_MAX_PACKING_LENGTH);
    else if (method == CBW_ANNEAL)
        cbw_fail(&campaign->error,
                 "annealing lowers a cost; for the largest book use auto, tabu, ilp or enumerate");
    cbw_campaign_admit(campaign, found);
}

static void prove(CbwCampaign *campaign, const CbwEffort *effort) {
    const CbwMethod method = campaign->settings->method;
    CbwEffort share = *effort;
    share.steps = method == CBW_ILP
                      ? cbw_campaign_effort(campaign, PACKING_STEPS).steps + effort->steps
                  : method == CBW_AUTO ? effort->steps / 8
                                       : effort->steps;
    if (method == CBW_AUTO || method == CBW_ENUMERATE)
        outgrow_by_enumeration(campaign, &share);
    const bool lp_knows_more = !campaign->problem->symmetric && campaign->graph.count <= 1024;
    if (campaign->result->verdict != CBW_OPTIMAL &&
        (method == CBW_ILP || (method == CBW_AUTO && lp_knows_more)))
        pack_by_ilp(campaign, &share);
}

static void trial(const CbwCampaign *campaign, uint64_t number, CbwRandom *random,
                  CbwFound *found) {
    const CbwProblem *problem = campaign->problem;
    const CbwMethod method = campaign->settings->method;
    const bool heuristic = method == CBW_AUTO || method == CBW_TABU;
    if (heuristic && problem->symmetric && problem->length <= CBW_MAX_LISTED_LENGTH &&
        (number % 8 || !campaign->graph.count)) {
        cbw_orbits_pack(problem->length, problem->least_need, campaign->capacity, &campaign->effort,
                        random, found);
    } else if (heuristic && campaign->graph.count) {
        g_autofree bool *chosen = g_new(bool, campaign->graph.count);
        cbw_graph_pack(&campaign->graph, campaign->capacity - problem->size, &campaign->effort,
                       random, chosen);
        add_chosen(campaign, chosen, found);
    } else {
        build_greedily(campaign, (uint32_t)cbw_random_below(random, (size_t)1 << problem->length),
                       found);
    }
}

const CbwStrategy cbw_strategy_largest = {prepare, prove, trial};
