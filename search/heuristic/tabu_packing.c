#include "search/heuristic/packing.h"

enum {
    VERTICES_PER_STEP = 32,   /* an iteration scans them all, and counts as that many steps */
    OVERHEAD = 64,            /* the rest of an iteration, in vertices */
    BETWEEN_CHECKS = 256,     /* iterations, so that reading the clock costs nothing */
    ONE_RANDOM_MOVE_IN = 200, /* of those that gain nothing, to leave a plateau */
    LEAST_TENURE = 3,         /* iterations for which a vertex that was pushed out stays out */
    TENURE_SPREAD = 8         /* a random part, which breaks cycles */
};

typedef struct {
    const CbwGraph *graph;
    bool *inside;
    int32_t *gain; /* a vertex's weight, less that of the members it conflicts with */
    int64_t weight;
} Packing;

static void toggle(Packing *packing, size_t vertex) {
    const CbwGraph *graph = packing->graph;
    packing->inside[vertex] = !packing->inside[vertex];
    const int32_t change = (int32_t)graph->weights[vertex] * (packing->inside[vertex] ? 1 : -1);
    packing->weight += change;
    for (size_t part = 0; part < graph->stride; part++)
        for (uint64_t bits = graph->conflicts[vertex * graph->stride + part]; bits;
             bits &= bits - 1)
            packing->gain[part * 64 + (size_t)__builtin_ctzll(bits)] -= change;
}

size_t cbw_graph_pack(const CbwGraph *graph, size_t enough, const CbwStepBudget *budget,
                      CbwRandom *random, bool *chosen) {
    g_autofree bool *inside = g_new0(bool, graph->count);
    g_autofree int32_t *gain = g_memdup2(graph->weights, graph->count * sizeof *gain);
    g_autofree uint32_t *banned_until = g_new0(uint32_t, graph->count),
                        *ties = g_new(uint32_t, graph->count);
    Packing packing = {graph, inside, gain, 0};
    size_t best = 0;
    memset(chosen, 0, graph->count * sizeof *chosen);
    const uint64_t iterations =
        graph->count ? graph->count + budget->steps * VERTICES_PER_STEP / (graph->count + OVERHEAD)
                     : 0;
    for (uint32_t now = 1; now <= iterations && best < enough; now++) {
        if (now % BETWEEN_CHECKS == 0 && cbw_job_must_stop(budget->job))
            break;
        size_t tied = 0;
        int32_t top = INT32_MIN;
        for (uint32_t v = 0; v < graph->count; v++)
            if (gain[v] >= top && banned_until[v] < now) {
                tied = gain[v] > top ? 0 : tied;
                top = gain[v];
                ties[tied++] = v;
            }
        const bool wander =
            !tied || (top <= 0 && cbw_random_below(random, ONE_RANDOM_MOVE_IN) == 0);
        const size_t entering =
            wander ? cbw_random_below(random, graph->count) : ties[cbw_random_below(random, tied)];
        if (inside[entering])
            continue;
        for (size_t part = 0; part < graph->stride; part++)
            for (uint64_t bits = graph->conflicts[entering * graph->stride + part]; bits;
                 bits &= bits - 1) {
                const size_t rival = part * 64 + (size_t)__builtin_ctzll(bits);
                if (inside[rival]) {
                    toggle(&packing, rival);
                    banned_until[rival] =
                        now + LEAST_TENURE + (uint32_t)cbw_random_below(random, TENURE_SPREAD);
                }
            }
        toggle(&packing, entering);
        banned_until[entering] = UINT32_MAX;
        if ((size_t)packing.weight > best) {
            best = (size_t)packing.weight;
            memcpy(chosen, inside, graph->count * sizeof *chosen);
        }
    }
    return best;
}
