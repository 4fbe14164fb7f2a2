#include "base/text.h"

enum { MOST_NAMED = 4, LEAST_PART = 3, LONGEST = 256 };

/* The likeliest first. Further slips add to the last two. */
typedef enum {
    SPELLING,
    WHOLE_PART,
    ONE_SLIP,
    PART,
    SLIPS,
    SLIPS_IN_PART = 100,
    UNLIKE = 200
} Likeness;

/* Insertions, deletions, replacements, and swaps of neighbours. */
static size_t count_slips(const char *a, const char *b) {
    const size_t rows = strlen(a), columns = strlen(b);
    size_t cost[3][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        size_t *now = cost[i % 3];
        const size_t *last = cost[(i + 2) % 3], *earlier = cost[(i + 1) % 3];
        for (size_t j = 0; j <= columns; j++) {
            now[j] = i && j
                         ? MIN(last[j - 1] + (a[i - 1] != b[j - 1]), MIN(last[j], now[j - 1]) + 1)
                         : i + j;
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                now[j] = MIN(now[j], earlier[j - 2] + 1);
        }
    }
    return cost[rows % 3][columns];
}

static size_t likeness(const char *typed, const char *choice) {
    g_autofree char *key = cbw_text_key(choice);
    const size_t length = strlen(typed), allowed = length < 3   ? 0
                                                   : length < 5 ? 1
                                                                : MAX(2, length / 3);
    if (!length || length > LONGEST || strlen(key) > LONGEST)
        return UNLIKE;
    g_auto(GStrv) parts = g_strsplit_set(choice, "-_./ ", -1);
    for (char **part = parts; *part; part++) {
        g_autofree char *word = *part;
        *part = cbw_text_key(word);
    }
    const size_t slips = count_slips(typed, key);
    if (!slips)
        return SPELLING;
    if (length > 1 && cbw_text_find(typed, (const char *const *)parts) >= 0)
        return WHOLE_PART;
    if (slips == 1 && length > 1)
        return ONE_SLIP;
    if (length >= LEAST_PART &&
        (strstr(key, typed) || (strlen(key) > LEAST_PART && g_str_has_prefix(typed, key))))
        return PART;
    size_t best = slips <= allowed ? SLIPS + slips : UNLIKE;
    for (size_t i = 0; parts[i] && length > LEAST_PART; i++)
        if (count_slips(typed, parts[i]) < MAX(2, allowed))
            best = MIN(best, SLIPS_IN_PART + count_slips(typed, parts[i]));
    return best;
}

char *cbw_text_suggestion(const char *text, const char *const *choices) {
    g_autofree char *typed = cbw_text_key(text);
    g_autoptr(GPtrArray) nearest = g_ptr_array_new();
    for (size_t best = UNLIKE; *choices; choices++) {
        const size_t own = likeness(typed, *choices);
        if (own < best)
            g_ptr_array_set_size(nearest, 0);
        best = MIN(best, own);
        if (own == best && own < UNLIKE)
            g_ptr_array_add(nearest, (char *)*choices);
    }
    GString *question = g_string_new(NULL);
    const guint named = nearest->len > MOST_NAMED ? MOST_NAMED - 1 : nearest->len;
    for (guint i = 0; i < named; i++)
        g_string_append_printf(question, "%s'%s'",
                               !i                      ? "; did you mean "
                               : i + 1 == nearest->len ? " or "
                                                       : ", ",
                               (const char *)nearest->pdata[i]);
    if (named < nearest->len)
        g_string_append_printf(question, " or one of %u more", nearest->len - named);
    return g_string_free(g_string_append(question, named ? "?" : ""), false);
}
