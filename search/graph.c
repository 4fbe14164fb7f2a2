#include "search/graph.h"

CbwGraph cbw_graph_create(size_t count) {
    const size_t stride = (count + 63) / 64;
    const CbwGraph graph = {count, stride, g_new0(uint64_t, count * stride),
                            g_new(uint32_t, count)};
    for (size_t v = 0; v < count; v++)
        graph.weights[v] = 1;
    return graph;
}

void cbw_graph_join(CbwGraph *graph, size_t a, size_t b) {
    graph->conflicts[a * graph->stride + b / 64] |= UINT64_C(1) << b % 64;
    graph->conflicts[b * graph->stride + a / 64] |= UINT64_C(1) << a % 64;
}

void cbw_graph_clear(CbwGraph *graph) {
    g_free(graph->conflicts);
    g_free(graph->weights);
}

CBW_USES_POPCOUNT
CbwGraph cbw_graph_of_open_words(const CbwProblem *problem) {
    const GArray *open = problem->open_words;
    CbwGraph graph = cbw_graph_create(
        open && problem->least_need && open->len <= CBW_MAX_VERTICES ? open->len : 0);
    graph.words = open ? (const uint32_t *)open->data : NULL;
    for (size_t a = 0; a < graph.count; a++)
        for (size_t b = 0; b < a; b++)
            if (cbw_distance(graph.words[a], graph.words[b]) < problem->least_need)
                cbw_graph_join(&graph, a, b);
    return graph;
}

void cbw_graph_append_set(const CbwGraph *graph, const bool *chosen, size_t size, GArray *words) {
    const guint start = words->len;
    for (size_t v = 0; v < graph->count; v++)
        if (chosen[v])
            g_array_append_val(words, graph->words[v]);
    g_array_set_size(words, words->len < start + size ? start : start + (guint)size);
}
