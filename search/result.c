#include "search/result.h"

const char *const cbw_verdict_names[] = {"undecided", "best found", "optimal", "impossible", NULL};

CbwSearchResult *cbw_search_result_create(void) {
    const CbwSearchResult result = {.reason = g_strdup(""),
                                    .candidates = g_ptr_array_new_with_free_func(g_free),
                                    .bound = -INFINITY,
                                    .word_sets = -1,
                                    .packed = g_array_new(false, false, sizeof(uint32_t)),
                                    .proof.subtrees = g_array_new(false, false, sizeof(CbwSubtree)),
                                    .history = g_array_new(false, false, sizeof(CbwImprovement))};
    return g_memdup2(&result, sizeof result);
}

void cbw_search_result_destroy(CbwSearchResult *result) {
    g_free(result->reason);
    g_ptr_array_unref(result->candidates);
    g_array_unref(result->packed);
    g_array_unref(result->proof.subtrees);
    g_array_unref(result->history);
    g_free(result);
}
