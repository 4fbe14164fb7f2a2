#include "search/heuristic/packing.h"

enum {
    GROUPS_PER_TRIAL = 24,  /* most groups are of no use, so many are tried briefly */
    PACKINGS_PER_TRIAL = 8, /* about as many get as far as packing, and share the budget */
    MAX_GENERATORS = 3,     /* more make groups so large that no orbit keeps the distance */
    MAX_ORBITS = 1500,      /* with more, packing orbits is no easier than packing words */
    ONE_UNSHIFTED_IN = 3    /* generators; these only permute, as those of cyclic codes do */
};

/* The search is among even words at an even distance: a parity bit is added for an odd one. */
typedef struct {
    size_t length, distance, generator_count;
    struct {
        uint32_t target[CBW_MAX_LISTED_LENGTH + 1], shift;
    } generators[MAX_GENERATORS];
    GArray *members; /* uint32_t: the usable orbits, one after another */
    GArray *starts;  /* uint32_t: where each begins, and the end of the last */
} Orbits;

static uint32_t act(const Orbits *orbits, size_t generator, uint32_t word) {
    uint32_t image = orbits->generators[generator].shift;
    for (; word; word &= word - 1)
        image ^= 1U << orbits->generators[generator].target[__builtin_ctz(word)];
    return image;
}

/* Cycles of one length on some of the positions, and often an even word to add. Later generators
 * permute within the same layout, which gives them a fair chance of a small common group. */
static void draw_generator(Orbits *orbits, CbwRandom *random) {
    const size_t n = orbits->length, index = orbits->generator_count++;
    uint32_t *target = orbits->generators[index].target, *shift = &orbits->generators[index].shift;
    const size_t period = 1 + cbw_random_favouring_low(random, n);
    const size_t cycles = n / period - cbw_random_favouring_low(random, n / period);
    const size_t factor = index ? 1 + cbw_random_below(random, period) : 1;
    const size_t turn = index ? cbw_random_below(random, cycles) : 0,
                 advance = index ? cbw_random_below(random, 2) : 1;
    uint32_t images = 0;
    for (size_t k = 0; k < n; k++) {
        target[k] = (uint32_t)(k < cycles * period ? (k / period + turn) % cycles * period +
                                                         (k * factor + advance) % period
                                                   : k);
        images |= 1U << target[k];
    }
    for (size_t k = 0; images != (1U << n) - 1 && k < n; k++)
        target[k] = (uint32_t)k;
    *shift = cbw_random_below(random, ONE_UNSHIFTED_IN)
                 ? (uint32_t)cbw_random_below(random, (size_t)1 << n)
                 : 0;
    *shift ^= (uint32_t)__builtin_parity(*shift);
}

/* Keeps the orbits whose own words are far enough apart. */
CBW_USES_POPCOUNT
static void list_orbits(Orbits *orbits) {
    g_autofree bool *seen = g_new0(bool, (size_t)1 << orbits->length);
    GArray *members = orbits->members;
    g_array_set_size(members, 0);
    g_array_set_size(orbits->starts, 1);
    for (uint32_t first = 0; first >> orbits->length == 0; first++) {
        if (seen[first] || __builtin_parity(first))
            continue;
        const guint start = members->len;
        bool usable = seen[first] = true;
        g_array_append_val(members, first);
        for (guint at = start; at < members->len; at++)
            for (size_t g = 0; g < orbits->generator_count; g++) {
                const uint32_t image = act(orbits, g, g_array_index(members, uint32_t, at));
                if (seen[image])
                    continue;
                seen[image] = true;
                usable &= cbw_distance(first, image) >= orbits->distance;
                g_array_append_val(members, image);
            }
        if (usable)
            g_array_append_val(orbits->starts, members->len);
        else
            g_array_set_size(members, start);
    }
}

CBW_USES_POPCOUNT
static CbwGraph graph_of(const Orbits *orbits) {
    const uint32_t *starts = (const uint32_t *)orbits->starts->data,
                   *members = (const uint32_t *)orbits->members->data;
    CbwGraph graph = cbw_graph_create(orbits->starts->len - 1);
    for (size_t a = 0; a < graph.count; a++) {
        graph.weights[a] = starts[a + 1] - starts[a];
        for (size_t b = 0; b < a; b++)
            for (uint32_t at = starts[b]; at < starts[b + 1]; at++)
                if (cbw_distance(members[starts[a]], members[at]) < orbits->distance) {
                    cbw_graph_join(&graph, a, b);
                    break;
                }
    }
    return graph;
}

static void keep_code(const Orbits *orbits, const bool *chosen, size_t length, size_t capacity,
                      CbwFound *found) {
    const uint32_t *starts = (const uint32_t *)orbits->starts->data;
    found->size = 0;
    for (size_t orbit = 0; orbit + 1 < orbits->starts->len; orbit++)
        for (uint32_t at = starts[orbit];
             chosen[orbit] && at < starts[orbit + 1] && found->size < capacity; at++)
            found->words[found->size++] =
                g_array_index(orbits->members, uint32_t, at) & ((1U << length) - 1);
    for (size_t i = found->size; i-- > 0;)
        found->words[i] ^= found->words[0];
    found->cost = -(double)found->size;
}

void cbw_orbits_pack(const CbwTrial *trial, size_t capacity) {
    const size_t length = trial->problem->length, distance = trial->problem->least_need;
    g_autoptr(GArray) members = g_array_new(false, false, sizeof(uint32_t));
    g_autoptr(GArray) starts = g_array_new(false, true, sizeof(uint32_t));
    Orbits orbits = {length + distance % 2, distance + distance % 2, .members = members,
                     .starts = starts};
    for (size_t group = 0; group < GROUPS_PER_TRIAL && !cbw_job_must_stop(trial->budget.job);
         group++) {
        orbits.generator_count = 0;
        for (size_t wanted = 1 + cbw_random_below(trial->random, MAX_GENERATORS); wanted; wanted--)
            draw_generator(&orbits, trial->random);
        list_orbits(&orbits);
        if (starts->len - 1 > MAX_ORBITS || members->len <= trial->found->size)
            continue;
        g_auto(CbwGraph) graph = graph_of(&orbits);
        g_autofree bool *chosen = g_new(bool, graph.count);
        CbwStepBudget share = trial->budget;
        share.steps = MIN(share.steps / PACKINGS_PER_TRIAL, graph.count * graph.count);
        if (cbw_graph_pack(&graph, capacity, &share, trial->random, chosen) > trial->found->size)
            keep_code(&orbits, chosen, length, capacity, trial->found);
    }
}
