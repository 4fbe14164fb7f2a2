#include "search/heuristic/lexicode.h"

#include "search/problem.h"

CBW_USES_POPCOUNT
static void mark_ball(bool *near, uint32_t space, size_t distance) {
    for (uint32_t word = 0; word < space; word++)
        near[word] = cbw_distance(word, 0) < distance;
}

/* It is linear, so each new word doubles it, and the words ruled out so far are doubled with it. */
GArray *cbw_lexicode(size_t length, size_t distance, size_t most) {
    const uint32_t space = 1U << length;
    g_autofree bool *near = g_new0(bool, space);
    GArray *words = g_array_set_size(g_array_new(false, true, sizeof(uint32_t)), 1);
    mark_ball(near, space, distance);
    for (uint32_t row = 0; row < space && words->len < most; row++) {
        if (near[row])
            continue;
        for (guint i = 0, size = words->len; i < size; i++)
            g_array_append_val(words, (uint32_t){g_array_index(words, uint32_t, i) ^ row});
        for (uint32_t word = row; word < space; word++)
            near[word] = near[word ^ row] = near[word] || near[word ^ row];
    }
    return words;
}
