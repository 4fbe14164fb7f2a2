#include "formats/escape.h"

#include <stdbool.h>

static bool looks_like_formula(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@", *text);
}

void cbw_escape_csv(GString *out, const char *text) {
    const bool like_comment = g_str_has_prefix(text, "//") || g_str_has_prefix(text, "<!--") ||
                              g_str_has_prefix(text, "sep=");
    const char *quote = like_comment || strpbrk(text, ",;|\"#%\\") ? "\"" : "";
    g_string_append(g_string_append(out, quote), looks_like_formula(text) ? "'" : "");
    for (; *text; text++)
        g_string_append_c(*text == '"' ? g_string_append_c(out, '"') : out, *text);
    g_string_append(out, quote);
}

const char *cbw_unescape_csv(const char *text) {
    return text + (*text == '\'' && looks_like_formula(text));
}

void cbw_escape_xml(GString *out, const char *text) {
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append(out, escaped);
}

void cbw_escape_markdown(GString *out, const char *text) {
    for (; *text; text++)
        g_string_append_c(strchr("\\`*_[]<>|&#~$", *text) ? g_string_append_c(out, '\\') : out,
                          *text);
}

static const struct {
    char character;
    const char *command;
} latex_names[] = {{'\\', "\\textbackslash{}"},
                   {'~', "\\textasciitilde{}"},
                   {'^', "\\textasciicircum{}"},
                   {'<', "\\textless{}"},
                   {'>', "\\textgreater{}"},
                   {'|', "\\textbar{}"},
                   {'[', "{[}"},
                   {'*', "{*}"}};

void cbw_escape_latex(GString *out, const char *text) {
    for (; *text; text++) {
        size_t i = 0;
        while (i < G_N_ELEMENTS(latex_names) && latex_names[i].character != *text)
            i++;
        if (i < G_N_ELEMENTS(latex_names))
            g_string_append(out, latex_names[i].command);
        else
            g_string_append_c(strchr("&%$#_{}", *text) ? g_string_append_c(out, '\\') : out, *text);
        g_string_append(out, text[0] == '-' && text[1] == '-' ? "{}" : "");
    }
}

const char *cbw_unescape_latex(GString *out, const char *text) {
    for (size_t i = 0; i < G_N_ELEMENTS(latex_names); i++)
        if (!strncmp(text, latex_names[i].command, strlen(latex_names[i].command))) {
            g_string_append_c(out, latex_names[i].character);
            return text + strlen(latex_names[i].command);
        }
    if (*text == '\\' && g_ascii_isalpha(text[1]))
        return text + 1 + strspn(text + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    if (*text == '\\' && g_ascii_ispunct(text[1]))
        g_string_append_c(out, *++text);
    else if (!strchr("{}$", *text))
        g_string_append_c(out, (char)(*text == '~' ? ' ' : *text));
    return text + 1;
}
