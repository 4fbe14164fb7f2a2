#include "base/text.h"

#include <math.h>

static bool steers_display(gunichar c) {
    return g_unichar_iscntrl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069) ||
           c == 0xfffe || c == 0xffff;
}

char *cbw_text_printable(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *safe = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (steers_display(c))
            g_string_append_printf(safe, c < 0x100 ? "\\x%02x" : "\\u%04x", c);
        else
            g_string_append_unichar(safe, c);
    }
    return g_string_free(safe, false);
}

size_t cbw_char_width(gunichar character) {
    return g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
}

size_t cbw_text_width(const char *text) {
    size_t width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += cbw_char_width(g_utf8_get_char(text));
    return width;
}

GStrv cbw_text_wrap(const char *raw, size_t width) {
    g_autofree char *printable = cbw_text_printable(raw);
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    for (const char *text = printable; *text;) {
        const char *end = text, *space = NULL;
        for (size_t used = 0; *end; end = g_utf8_next_char(end)) {
            space = *end == ' ' && end > text ? end : space;
            used += cbw_char_width(g_utf8_get_char(end));
            if (used > width && end > text)
                break;
        }
        end = *end && space ? space : end;
        g_autofree char *line = g_strndup(text, (size_t)(end - text));
        g_strv_builder_add(lines, line);
        text = end + strspn(end, " ");
    }
    return g_strv_builder_end(lines);
}

bool cbw_text_number(const char *text, double *value) {
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && !*end && isfinite(*value) && !strpbrk(text, "xX");
}

char *cbw_text_from_number(double value) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", value), NULL) != value)
        g_ascii_dtostr(digits, sizeof digits, value);
    return g_strdup(digits);
}

int cbw_text_find(const char *text, const char *const *choices) {
    for (int i = 0; choices[i]; i++)
        if (g_str_equal(text, choices[i]))
            return i;
    return -1;
}

char *cbw_text_key(const char *text) {
    GString *key = g_string_new(NULL);
    for (; *text; text++)
        if (!g_ascii_ispunct(*text) && *text != ' ')
            g_string_append_c(key, g_ascii_tolower(*text));
    return g_string_free(key, false);
}

char *cbw_text_shell_word(const char *text) {
    const size_t plain = strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+,-./:=_@%");
    return plain && !text[plain] ? g_strdup(text) : g_shell_quote(text);
}
