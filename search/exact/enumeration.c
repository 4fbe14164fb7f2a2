#include "search/exact/exact.h"

enum {
    WORK_PER_STEP = 64,   /* operations on 64 vertices at once that take about as long as a step */
    WORK_PER_VERTEX = 4,  /* beside those on its row of conflicts */
    BETWEEN_CHECKS = 1024 /* nodes, so that reading the clock costs nothing */
};

typedef struct {
    uint32_t complete, count, words[];
} Listed;

typedef struct {
    const CbwGraph *graph;
    const CbwStepBudget *budget;
    size_t size, most;
    Listed *listed;
    uint32_t *members;
    uint64_t *open;   /* [depth][stride]: vertices that fit with the members */
    uint32_t *branch; /* [depth][count] */
    uint64_t work, nodes;
} Enumeration;

/* Covers the open vertices with groups in mutual conflict. A set takes one vertex from a group at
 * most, so it must use one beyond the first `missing - 1` groups: only those are returned. */
static size_t vertices_to_try(Enumeration *state, const uint64_t *open, size_t missing,
                              uint32_t *branch) {
    const size_t stride = state->graph->stride;
    uint64_t left[CBW_MAX_VERTICES / 64], group[CBW_MAX_VERTICES / 64];
    memcpy(left, open, stride * sizeof *left);
    size_t count = 0;
    for (size_t groups = 1, any = 1; any; groups++) {
        any = 0;
        memcpy(group, left, stride * sizeof *left);
        for (size_t part = 0; part < stride; part++)
            while (group[part]) {
                const size_t vertex = part * 64 + (size_t)__builtin_ctzll(group[part]);
                left[part] &= ~(UINT64_C(1) << vertex % 64);
                for (size_t later = part; later < stride; later++)
                    group[later] &= state->graph->conflicts[vertex * stride + later];
                branch[count] = (uint32_t)vertex;
                count += groups >= missing;
                state->work += stride + WORK_PER_VERTEX;
                any = 1;
            }
    }
    return count;
}

static bool extend(Enumeration *state, size_t depth) {
    if (depth == state->size) {
        memcpy(state->listed->words + state->listed->count, state->members,
               depth * sizeof(uint32_t));
        state->listed->count += (uint32_t)depth;
        return state->listed->count < state->most * state->size;
    }
    if (state->work > WORK_PER_STEP * state->budget->steps ||
        (++state->nodes % BETWEEN_CHECKS == 0 && cbw_job_must_stop(state->budget->job)))
        return false;
    const size_t stride = state->graph->stride;
    uint64_t *open = state->open + depth * stride;
    uint32_t *branch = state->branch + depth * state->graph->count;
    for (size_t i = vertices_to_try(state, open, state->size - depth, branch); i-- > 0;) {
        state->members[depth] = state->graph->words[branch[i]];
        open[branch[i] / 64] &= ~(UINT64_C(1) << branch[i] % 64);
        for (size_t part = 0; part < stride; part++)
            open[stride + part] = open[part] & ~state->graph->conflicts[branch[i] * stride + part];
        if (!extend(state, depth + 1))
            return false;
    }
    return true;
}

static void list_sets(const void *context, G_GNUC_UNUSED size_t index, void *record) {
    const Enumeration *asked = context;
    const CbwGraph *graph = asked->graph;
    g_autofree uint32_t *members = g_new(uint32_t, asked->size + 1),
                        *branch = g_new(uint32_t, (asked->size + 1) * graph->count);
    g_autofree uint64_t *open = g_new0(uint64_t, (asked->size + 1) * graph->stride);
    for (size_t v = 0; v < graph->count; v++)
        open[v / 64] |= UINT64_C(1) << v % 64;
    Enumeration state = {graph,  asked->budget, asked->size, asked->most,
                         record, members,       open,        branch};
    state.listed->complete = extend(&state, 0);
}

/* One worker lists for all, since ranks that each watched the clock would not end alike. */
bool cbw_enumerate_sets(const CbwGraph *graph, size_t size, size_t most,
                        const CbwStepBudget *budget, GArray *words) {
    if (!graph->count || size > graph->count)
        return graph->count;
    g_autofree Listed *listed =
        cbw_job_map(budget->job, 1, sizeof(Listed) + size * most * sizeof(uint32_t), list_sets,
                    &(Enumeration){graph, budget, size, most});
    g_array_append_vals(words, listed->words, listed->count);
    return listed->complete;
}
