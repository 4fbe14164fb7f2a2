#include "reports/glossary.h"

#include "base/text.h"
#include "store/built_in.h"

/* Each is an item of a list: "- **NAME** (ALIASES): BRIEF. MORE", with its later lines indented. */
static CbwDefinition *read_terms(const char *page) {
    g_auto(GStrv) lines = g_strsplit(page, "\n  ", -1);
    g_autofree char *text = g_strjoinv(" ", lines);
    char **parts = g_regex_split_simple("^- \\*\\*(.+?)\\*\\* ?\\(?(.*?)\\)?: (.+?)\\. (.+)$", text,
                                        G_REGEX_MULTILINE, 0);
    GArray *terms = g_array_new(true, false, sizeof(CbwDefinition));
    for (char **part = parts; part[0] && part[1]; part += 5) {
        g_autofree char *names = g_strconcat(part[1], *part[2] ? ", " : "", part[2], NULL);
        const CbwDefinition term = {g_strdup(part[1]), g_strsplit(names, ", ", -1),
                                    g_strdup(part[3]), g_strdup(part[4])};
        g_array_append_val(terms, term);
    }
    g_strfreev(parts);
    return (CbwDefinition *)g_array_free(terms, false);
}

const CbwDefinition *cbw_glossary(void) {
    static CbwDefinition *terms;
    if (g_once_init_enter(&terms))
        g_once_init_leave(&terms, read_terms((const char *)cbw_built_in_glossary->text));
    return terms;
}

const CbwDefinition *cbw_glossary_find(const char *name) {
    g_autofree char *wanted = cbw_text_key(name);
    char *carrier = strstr(wanted, "carrier"); /* as in phy_carrier_2 */
    if (carrier)
        *carrier = '\0';
    for (const CbwDefinition *term = cbw_glossary(); term->name; term++)
        for (char **each = term->names; *each; each++) {
            g_autofree char *key = cbw_text_key(*each);
            if (g_str_equal(key, wanted))
                return term;
        }
    return NULL;
}

GStrv cbw_glossary_names(void) {
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    for (const CbwDefinition *term = cbw_glossary(); term->name; term++)
        g_strv_builder_addv(all, (const char **)term->names);
    return g_strv_builder_end(all);
}

char *cbw_glossary_legend(const char *names) {
    g_auto(GStrv) each = g_strsplit(names, ",", -1);
    g_autoptr(GHashTable) defined = g_hash_table_new(NULL, NULL);
    GString *legend = g_string_new(NULL);
    for (size_t i = 0; each[i]; i++) {
        const CbwDefinition *term = cbw_glossary_find(each[i]);
        if (term && g_hash_table_add(defined, (void *)term))
            g_string_append_printf(legend, "%s%s: %s.", legend->len ? " " : "", term->name,
                                   term->brief);
    }
    return g_string_free(legend, false);
}

char *cbw_term_explanation(const CbwDefinition *term) {
    return g_strdup_printf("%c%s. %s", g_ascii_toupper(*term->brief), term->brief + 1, term->more);
}
