#include "search/result.h"

const char *const cbw_verdict_names[] = {"undecided", "best found", "optimal", "impossible", NULL};

CbwSearchResult *cbw_search_result_create(CbwPool *pool) {
    GPtrArray *candidates = g_ptr_array_new_with_free_func(g_free);
    const CbwSearchResult result = {.reason = "",
                                    .candidates = cbw_pool_own(pool, candidates, g_ptr_array_unref),
                                    .bound = -INFINITY,
                                    .word_sets = -1,
                                    .packed = cbw_pool_array(pool, sizeof(uint32_t)),
                                    .proof.subtrees = cbw_pool_array(pool, sizeof(CbwSubtree)),
                                    .history = cbw_pool_array(pool, sizeof(CbwImprovement)),
                                    .pool = pool};
    return cbw_pool_copy(pool, &result, 1);
}
