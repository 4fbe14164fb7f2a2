/* The strategy for the best book of given messages. */
#include "analysis/size.h"
#include "search/bath.h"
#include "search/descent.h"
#include "search/exact.h"
#include "search/ilp.h"
#include "search/lexicode.h"
#include "search/strategy.h"
#include "search/tabu.h"

enum {
    MAX_SETS = 4096,
    LISTING_STEPS = 1 << 23,
    PACKING_STEPS = 1 << 26,
    SETS_PER_TRIAL = 16,
    BATH_STRETCH = 9,
    MAX_TABU_MESSAGES = 128
};

static bool has_all_sets(const CbwCampaign *campaign) {
    return campaign->all_sets->len;
}

static GArray *known_sets(const CbwCampaign *campaign) {
    return has_all_sets(campaign) ? campaign->all_sets : campaign->result->packed;
}

static size_t set_count(const CbwCampaign *campaign) {
    return known_sets(campaign)->len / MAX(1, campaign->problem->free_count);
}

static const uint32_t *set_at(const CbwCampaign *campaign, size_t index) {
    return &g_array_index(known_sets(campaign), uint32_t, index * campaign->problem->free_count);
}

static bool suits_branching(const CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    return problem->free_count <= CBW_MAX_EXACT_MESSAGES &&
           (has_all_sets(campaign) ||
            (problem->open_words &&
             (problem->open_words->len <= CBW_MAX_EXACT_WORDS || problem->free_count <= 1)));
}

static bool bathes(const CbwCampaign *campaign) {
    const CbwMethod method = campaign->settings->method;
    return (method == CBW_AUTO || method == CBW_ANNEAL) && !has_all_sets(campaign) &&
           cbw_bath_suits(campaign->problem);
}

static void declare_too_few(CbwCampaign *campaign, size_t fit, const char *proof) {
    cbw_campaign_bound(campaign, INFINITY,
                       "At most %zu of the %zu new words fit beside the %zu given, by %s.", fit,
                       campaign->problem->free_count,
                       campaign->problem->size - campaign->problem->free_count, proof);
}

static size_t pack_words(const CbwCampaign *campaign, const CbwEffort *effort, CbwRandom *random,
                         bool *chosen) {
    return cbw_graph_pack(&campaign->graph, campaign->problem->free_count, effort, random, chosen);
}

static void append_chosen(const CbwCampaign *campaign, const bool *chosen, GArray *words) {
    const guint end = words->len + (guint)campaign->problem->free_count;
    for (size_t v = 0; v < campaign->graph.count && words->len < end; v++)
        if (chosen[v])
            g_array_append_val(words, g_array_index(campaign->problem->open_words, uint32_t, v));
    if (words->len < end)
        g_array_set_size(words, end - (guint)campaign->problem->free_count);
}

static void pack_by_ilp(CbwCampaign *campaign, const CbwEffort *effort) {
    g_autofree bool *chosen = g_new0(bool, campaign->graph.count + 1);
    CbwRandom random = cbw_random_create(campaign->settings->seed, CBW_STREAM_SEARCH, 0);
    pack_words(campaign, &(CbwEffort){.job = effort->job}, &random, chosen);
    const size_t fit =
        cbw_ilp_pack(campaign->problem, campaign->problem->free_count, effort, chosen);
    if (fit < campaign->problem->free_count)
        declare_too_few(campaign, fit, "integer programming");
    append_chosen(campaign, chosen, campaign->result->packed);
}

/* Where the space is too large for a graph, a part of a shifted lexicode gives a first set. */
static void pack_by_lexicode(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    g_autoptr(GArray) code = cbw_lexicode(problem->length, problem->least_need, CBW_MAX_WORDS);
    CbwRandom random = cbw_random_create(campaign->settings->seed, CBW_STREAM_SEARCH, 0);
    cbw_random_shuffle(&random, (uint32_t *)code->data, code->len);
    uint32_t shift = 0;
    for (size_t i = 0; i < problem->size; i++)
        shift = problem->fixed[i] ? problem->words[i] : shift;
    for (guint c = 0; c < code->len && !set_count(campaign); c++) {
        const uint32_t word = g_array_index(code, uint32_t, c) ^ shift;
        bool fits = cbw_problem_permits(problem, word);
        for (size_t i = 0; fits && i < problem->size; i++)
            fits =
                !problem->fixed[i] || cbw_distance(word, problem->words[i]) >= problem->least_need;
        if (fits)
            g_array_append_val(campaign->result->packed, word);
    }
    if (!set_count(campaign))
        g_array_set_size(campaign->result->packed, 0);
}

static void list_word_sets(CbwCampaign *campaign) {
    const CbwEffort effort = {campaign->effort.job, LISTING_STEPS};
    size_t fit = campaign->problem->free_count;
    g_autoptr(GArray) sets = g_array_new(false, false, sizeof(uint32_t));
    if (!cbw_campaign_enumerate(campaign, fit, MAX_SETS, &effort, sets))
        return;
    g_array_append_vals(campaign->all_sets, sets->data, sets->len);
    campaign->result->word_sets = (int64_t)(sets->len / fit);
    if (has_all_sets(campaign))
        return;
    fit = MIN(fit - 1, campaign->graph.count);
    while (fit && cbw_campaign_enumerate(campaign, fit, 1, &effort, sets))
        fit--;
    declare_too_few(campaign, fit, "complete enumeration");
}

static void prepare(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    const CbwMethod method = campaign->settings->method;
    const size_t spaced = problem->size - !!cbw_book_find(problem->spec.messages, "PRE") -
                          !!cbw_book_find(problem->spec.messages, "POST");
    const CbwEffort packing = cbw_campaign_effort(campaign, PACKING_STEPS);
    const CbwSizeBounds sizes = cbw_size_bounds(problem->length, problem->spec.min_distance);
    cbw_campaign_bound(campaign, cbw_exact_plain_bound(problem),
                       "The bound counts the distance that the positions can give in all.");
    if (sizes.least < spaced)
        cbw_campaign_bound(
            campaign, INFINITY,
            "At most %" G_GUINT64_FORMAT
            " words of length %zu keep distance %zu, by the %s bound; %zu are needed.",
            sizes.least, problem->length, problem->spec.min_distance, sizes.least_name, spaced);
    else if (problem->open_words && problem->open_words->len < problem->free_count)
        declare_too_few(campaign, problem->open_words->len, "counting the words left");
    else if (problem->free_count && (method == CBW_AUTO || method == CBW_ENUMERATE))
        list_word_sets(campaign);
    else if (problem->free_count && method == CBW_ILP && !set_count(campaign))
        pack_by_ilp(campaign, &packing);
    campaign->stretch = bathes(campaign) ? BATH_STRETCH : 1;
    if (method == CBW_ENUMERATE && campaign->result->verdict != CBW_IMPOSSIBLE &&
        !suits_branching(campaign) && !cbw_job_stopped(campaign->effort.job))
        cbw_fail(&campaign->error,
                 "the limit for enumeration is %d free messages and %d open words",
                 CBW_MAX_EXACT_MESSAGES, CBW_MAX_EXACT_WORDS);
}

typedef struct {
    const CbwCampaign *campaign;
    CbwEffort effort;
} Branching;

static void branch(const void *context, size_t index, void *record) {
    const Branching *branching = context;
    const CbwCampaign *campaign = branching->campaign;
    const CbwProblem *problem = campaign->problem;
    if (cbw_effort_interrupted(&branching->effort))
        return;
    const bool by_set = has_all_sets(campaign);
    cbw_exact_assign(problem,
                     by_set ? set_at(campaign, index) : (const uint32_t *)problem->open_words->data,
                     by_set ? problem->free_count : problem->open_words->len,
                     cbw_search_best(campaign->result), &branching->effort, record);
}

/* The spectrum does not depend on the labels, so no book beats the best set. But that set may lack
 * labels that meet the distances by kind. */
static void rank_sets(CbwCampaign *campaign) {
    const CbwProblem *problem = campaign->problem;
    const size_t bytes = cbw_found_bytes(campaign->capacity);
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    g_autofree char *records = g_malloc0_n(set_count(campaign), bytes);
    CbwPairCounts fewest = {{UINT32_MAX}};
    for (size_t i = 0; i < set_count(campaign); i++) {
        for (size_t f = 0; f < problem->free_count; f++)
            words[problem->free[f]] = set_at(campaign, i)[f];
        cbw_found_offer((CbwFound *)(records + i * bytes), problem, words);
        const CbwPairCounts pairs = cbw_problem_pairs(problem, words);
        fewest = cbw_pairs_compare(&pairs, &fewest) < 0 ? pairs : fewest;
    }
    cbw_campaign_admit_all(campaign, records, set_count(campaign));
    const CbwFound *best = cbw_search_best(campaign->result);
    const CbwPairCounts reached =
        best ? cbw_problem_pairs(problem, best->words) : (CbwPairCounts){{UINT32_MAX}};
    if (cbw_pairs_compare(&reached, &fewest) <= 0)
        cbw_campaign_settle(campaign, "No set of words that fits has a better spectrum.");
}

static void prove(CbwCampaign *campaign, const CbwEffort *effort) {
    const CbwMethod method = campaign->settings->method;
    if (has_all_sets(campaign) && campaign->problem->spec.by_spectrum)
        rank_sets(campaign);
    const bool bookless = !cbw_search_best(campaign->result) && !has_all_sets(campaign);
    if (bookless && !campaign->graph.count && !set_count(campaign))
        pack_by_lexicode(campaign);
    if (bookless && method == CBW_AUTO)
        pack_by_ilp(campaign, effort);
    if (!suits_branching(campaign) || campaign->result->verdict >= CBW_OPTIMAL)
        return;
    const size_t count = has_all_sets(campaign) ? set_count(campaign) : 1;
    const size_t bytes = cbw_found_bytes(campaign->capacity);
    Branching branching = {campaign, *effort};
    if (method != CBW_ENUMERATE)
        branching.effort.steps = method != CBW_AUTO ? 0
                                 : count > 1        ? effort->steps / 4
                                                    : effort->steps / 32;
    if (campaign->problem->free_count == 1)
        branching.effort.steps = effort->steps + campaign->problem->open_words->len;
    g_autofree char *records = cbw_job_map(effort->job, count, bytes, branch, &branching);
    cbw_campaign_admit_all(campaign, records, count);
    double bound = INFINITY;
    bool complete = true;
    for (size_t i = 0; i < count; i++) {
        const CbwFound *found = (const CbwFound *)(records + i * bytes);
        bound = fmin(bound, found->bound);
        complete &= found->complete;
    }
    if (complete)
        cbw_campaign_settle(campaign,
                            "Branch and bound covered every way to give the messages their words.");
    else
        cbw_campaign_bound(campaign, bound, "The bound comes from an unfinished branch and bound.");
}

static void deal_words(const CbwProblem *problem, const uint32_t *set, CbwRandom *random,
                       uint32_t *words) {
    g_autofree uint32_t *shuffled = g_memdup2(set, problem->free_count * sizeof *set);
    cbw_random_shuffle(random, shuffled, problem->free_count);
    for (size_t f = 0; f < problem->free_count; f++)
        words[problem->free[f]] = shuffled[f];
}

/* Words that keep their distance where packing finds some; else any, for the method to repair. */
static void start_afresh(const CbwCampaign *campaign, CbwRandom *random, uint32_t *words) {
    const CbwProblem *problem = campaign->problem;
    g_autoptr(GArray) set = g_array_new(false, false, sizeof(uint32_t));
    g_autofree bool *chosen = g_new0(bool, campaign->graph.count + 1);
    if (set_count(campaign))
        g_array_append_vals(set, set_at(campaign, cbw_random_below(random, set_count(campaign))),
                            (guint)problem->free_count);
    else if (pack_words(campaign, &campaign->effort, random, chosen) >= problem->free_count)
        append_chosen(campaign, chosen, set);
    while (set->len < problem->free_count) {
        const uint32_t word = cbw_random_word(problem, random);
        g_array_append_val(set, word);
    }
    deal_words(problem, (const uint32_t *)set->data, random, words);
}

static double log_uniform(CbwRandom *random, double low, double high) {
    return low * pow(high / low, cbw_random_uniform(random));
}

static void relabel_sets(const CbwCampaign *campaign, uint64_t number, CbwRandom *random,
                         uint32_t *words, CbwFound *found) {
    CbwEffort effort = campaign->effort;
    effort.steps /= SETS_PER_TRIAL;
    for (size_t i = 0; i < SETS_PER_TRIAL; i++) {
        deal_words(campaign->problem,
                   set_at(campaign, (number * SETS_PER_TRIAL + i) % set_count(campaign)), random,
                   words);
        cbw_anneal(campaign->problem, (CbwAnnealing){1, 1, true}, &effort, random, words, found);
    }
}

/* Trials take turns to start afresh and to go on from a leading candidate. */
static void trial(const CbwCampaign *campaign, uint64_t number, CbwRandom *random,
                  CbwFound *found) {
    const CbwProblem *problem = campaign->problem;
    const CbwMethod method = campaign->settings->method;
    const GPtrArray *leaders = campaign->result->candidates;
    g_autofree uint32_t *words = g_memdup2(problem->words, problem->size * sizeof *words);
    if (method == CBW_ENUMERATE && problem->free_count)
        return;
    if (has_all_sets(campaign)) {
        relabel_sets(campaign, number, random, words, found);
        return;
    }
    const bool afresh =
        !leaders->len ||
        ((bathes(campaign) ? campaign->result->generation < 2 || number % 4 : number % 2 == 0) &&
         problem->size <= MAX_TABU_MESSAGES);
    if (afresh) {
        start_afresh(campaign, random, words);
    } else {
        const CbwFound *leader =
            leaders->pdata[cbw_random_below(random, 1 + cbw_random_below(random, leaders->len))];
        memcpy(words, leader->words, problem->size * sizeof *words);
    }
    const bool repair = method == CBW_ILP && cbw_problem_score(problem, words).shortfall;

    if (bathes(campaign) && number % 16 != 6) {
        cbw_bath_anneal(problem, afresh, &campaign->effort, random, words, found);
    } else if (method == CBW_AUTO || method == CBW_ANNEAL || repair) {
        const CbwAnnealing annealing = {.heat = afresh ? 2 : log_uniform(random, 0.01, 1),
                                        .penalty =
                                            log_uniform(random, 0.5, 50) / (double)problem->size};
        cbw_anneal(problem, annealing, &campaign->effort, random, words, found);
    }
    CbwEffort rest = campaign->effort;
    rest.steps /= method == CBW_AUTO ? 8 * campaign->stretch : 1;
    if (found->size && (method == CBW_ILP || number % 4 > 0))
        memcpy(words, found->words, problem->size * sizeof *words);
    if (method == CBW_ILP && number == 0 && cbw_ilp_solves_whole(problem))
        cbw_ilp_solve_whole(problem, &rest, words, found);
    else if (method == CBW_ILP || (method == CBW_AUTO && number % 8 == 7))
        cbw_ilp_resolve(problem, &rest, random, words, found);
    else if (method == CBW_TABU || (method == CBW_AUTO && problem->size <= MAX_TABU_MESSAGES))
        cbw_tabu(problem, &rest, random, words, found);
    if (problem->spec.by_spectrum && found->size)
        cbw_descend_spectrum(problem, &campaign->effort, found);
}

const CbwStrategy cbw_strategy_best = {prepare, prove, trial};
