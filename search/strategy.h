/* How the generations of one kind of search are spent. Internal to the search. */
#pragma once

#include "search/graph.h"
#include "search/search.h"

typedef struct {
    const CbwProblem *problem;
    const CbwSearchSettings *settings;
    CbwSearchResult *result;
    CbwEffort effort; /* of one trial */
    uint64_t stretch; /* how many times longer the trials are after the first generation */
    size_t capacity;  /* the most words in a book */
    CbwGraph graph;   /* of the open words */
    GArray *all_sets; /* uint32_t, free_count at a time: the sets of new words that fit; or empty */
    GError *error;
} CbwCampaign;

typedef struct {
    /* Collective; both may admit books and settle the verdict. `prove` follows generations 1, 2, 4,
     * and so on, with as much effort as all the trials so far. */
    void (*prepare)(CbwCampaign *campaign);
    void (*prove)(CbwCampaign *campaign, const CbwEffort *effort);
    /* On a worker. */
    void (*trial)(const CbwCampaign *campaign, uint64_t number, CbwRandom *random, CbwFound *found);
} CbwStrategy;

extern const CbwStrategy cbw_strategy_best, cbw_strategy_largest;

/* Checks a book and ranks it among the candidates, unless an equivalent one is there. */
void cbw_campaign_admit(CbwCampaign *campaign, const CbwFound *found);

/* Collective: the same for the records of a job's map. Out of time, it takes only their best. */
void cbw_campaign_admit_all(CbwCampaign *campaign, const void *records, size_t count);

/* Raises the bound. Where that settles the search, `how` becomes the reason. */
void cbw_campaign_bound(CbwCampaign *campaign, double bound, const char *how, ...)
    G_GNUC_PRINTF(3, 4);

/* Declares the best book optimal, or the problem impossible if there is none. */
void cbw_campaign_settle(CbwCampaign *campaign, const char *how);

/* The effort for a task outside the trials: `usual` steps, or fewer within a small budget. */
CbwEffort cbw_campaign_effort(const CbwCampaign *campaign, uint64_t usual);

/* Collective: an enumeration of the campaign's graph that ends alike on all ranks. */
bool cbw_campaign_enumerate(const CbwCampaign *campaign, size_t size, size_t most,
                            const CbwEffort *effort, GArray *words);
