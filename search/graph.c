#include "search/graph.h"

#include "base/clones.h"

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
static void join_close_words(CbwGraph *graph, const uint32_t *words, size_t need) {
    for (size_t a = 0; a < graph->count; a++)
        for (size_t b = 0; b < a; b++)
            if (cbw_distance(words[a], words[b]) < need)
                cbw_graph_join(graph, a, b);
}

CbwGraph cbw_graph_of_open_words(const CbwProblem *problem) {
    const GArray *open = problem->open_words;
    CbwGraph graph = cbw_graph_create(open && open->len <= CBW_MAX_VERTICES ? open->len : 0);
    if (graph.count)
        join_close_words(&graph, (const uint32_t *)open->data, problem->least_need);
    return graph;
}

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

size_t cbw_graph_pack(const CbwGraph *graph, size_t enough, const CbwEffort *effort,
                      CbwRandom *random, bool *chosen) {
    g_autofree bool *inside = g_new0(bool, graph->count);
    g_autofree int32_t *gain = g_memdup2(graph->weights, graph->count * sizeof *gain);
    g_autofree uint32_t *banned_until = g_new0(uint32_t, graph->count),
                        *ties = g_new(uint32_t, graph->count);
    Packing packing = {graph, inside, gain, 0};
    size_t best = 0;
    memset(chosen, 0, graph->count * sizeof *chosen);
    const uint64_t iterations =
        graph->count ? graph->count + effort->steps * 32 / (graph->count + 64) : 0;
    for (uint32_t now = 1; now <= iterations && best < enough; now++) {
        if (now % 256 == 0 && cbw_effort_interrupted(effort))
            break;
        size_t tied = 0;
        int32_t top = INT32_MIN;
        for (uint32_t v = 0; v < graph->count; v++)
            if (gain[v] >= top && banned_until[v] < now) {
                tied = gain[v] > top ? 0 : tied;
                top = gain[v];
                ties[tied++] = v;
            }
        const bool wander = !tied || (top <= 0 && cbw_random_below(random, 200) == 0);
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
                    banned_until[rival] = now + 3 + (uint32_t)cbw_random_below(random, 8);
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

typedef struct {
    const CbwGraph *graph;
    const CbwEffort *effort;
    size_t size, most;
    GArray *sets;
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
                state->work += stride + 4;
                any = 1;
            }
    }
    return count;
}

static bool extend(Enumeration *state, size_t depth) {
    if (depth == state->size) {
        g_array_append_vals(state->sets, state->members, (guint)depth);
        return state->sets->len < state->most * state->size;
    }
    if (state->work > 64 * state->effort->steps ||
        (++state->nodes % 1024 == 0 && cbw_effort_interrupted(state->effort)))
        return false;
    const size_t stride = state->graph->stride;
    uint64_t *open = state->open + depth * stride;
    uint32_t *branch = state->branch + depth * state->graph->count;
    for (size_t i = vertices_to_try(state, open, state->size - depth, branch); i-- > 0;) {
        state->members[depth] = branch[i];
        open[branch[i] / 64] &= ~(UINT64_C(1) << branch[i] % 64);
        for (size_t part = 0; part < stride; part++)
            open[stride + part] = open[part] & ~state->graph->conflicts[branch[i] * stride + part];
        if (!extend(state, depth + 1))
            return false;
    }
    return true;
}

bool cbw_graph_enumerate(const CbwGraph *graph, size_t size, size_t most, const CbwEffort *effort,
                         GArray *sets) {
    if (size > graph->count)
        return true;
    g_autofree uint32_t *members = g_new(uint32_t, size + 1),
                        *branch = g_new(uint32_t, (size + 1) * graph->count);
    g_autofree uint64_t *open = g_new0(uint64_t, (size + 1) * graph->stride);
    for (size_t v = 0; v < graph->count; v++)
        open[v / 64] |= UINT64_C(1) << v % 64;
    return extend(&(Enumeration){graph, effort, size, most, sets, members, open, branch, 0, 0}, 0);
}
