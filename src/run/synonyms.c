#include "run/synonyms.h"

#include "base/text.h"
#include "store/built_in.h"

char *cbw_synonym_suggestion(const char *text, const char *const *choices) {
    g_autofree char *key = cbw_text_key(text);
    g_auto(GStrv) lines = g_strsplit((const char *)cbw_built_in_synonyms->text, "\n", -1);
    for (size_t i = 0; lines[i]; i++) {
        g_auto(GStrv) sides = g_strsplit(lines[i], ": ", 2);
        if (g_strv_length(sides) < 2)
            continue;
        g_auto(GStrv) ours = g_strsplit(sides[0], " ", -1), theirs = g_strsplit(sides[1], " ", -1);
        if (g_strv_contains(choices, ours[0]) && g_strv_contains((const char *const *)theirs, key))
            return g_strdup_printf("; did you mean '%s'?", sides[0]);
    }
    return NULL;
}

char *cbw_suggestion(const char *text, const char *const *choices) {
    char *synonym = cbw_synonym_suggestion(text, choices);
    return synonym ? synonym : cbw_text_suggestion(text, choices);
}
