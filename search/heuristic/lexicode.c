#include "search/heuristic/packing.h"

/* It is linear, so each new word doubles it, and the words ruled out so far are doubled with it. */
CBW_USES_POPCOUNT
GArray *cbw_lexicode(size_t length, size_t distance, size_t most) {
    const uint32_t space = 1U << length;
    g_autofree bool *near = g_new0(bool, space);
    GArray *words = g_array_set_size(g_array_new(false, true, sizeof(uint32_t)), 1);
    for (uint32_t word = 0; word < space; word++)
        near[word] = cbw_distance(word, 0) < distance;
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
