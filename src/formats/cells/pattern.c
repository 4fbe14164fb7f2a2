#include "formats/cells/cells.h"

enum { SEEN_BYTES = 600 };

static const GRegex *compiled(const char *pattern) {
    static GMutex lock;
    static GHashTable *known;
    g_mutex_lock(&lock);
    known = known ? known : g_hash_table_new(NULL, NULL);
    GRegex *regex = g_hash_table_lookup(known, pattern);
    if (!regex) {
        regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
        g_hash_table_insert(known, (char *)pattern, regex);
    }
    g_mutex_unlock(&lock);
    return regex;
}

static bool match(const char *pattern, const char *text, GMatchInfo **found) {
    return g_regex_match_full(compiled(pattern), text, (gssize)strnlen(text, SEEN_BYTES), 0, 0,
                              found, NULL);
}

bool cbw_pattern_matches(const char *pattern, const char *text) {
    return match(pattern, text, NULL);
}

int64_t cbw_pattern_number(const char *pattern, const char *text, int group) {
    g_autoptr(GMatchInfo) found = NULL;
    g_autofree char *digits =
        match(pattern, text, &found) ? g_match_info_fetch(found, group) : NULL;
    return digits && g_ascii_isdigit(*digits) ? MIN(g_ascii_strtoll(digits, NULL, 10), INT32_MAX)
                                              : -1;
}

const char *cbw_pattern_answer(const char *const (*answers)[2], const char *text) {
    return match(answers[0][0], text, NULL) ? answers[0][1] : cbw_pattern_answer(answers + 1, text);
}
