#include "formats/cells/reals.h"

#include "base/text.h"
#include "formats/cells/symbols.h"

/* A lone comma between digits is a decimal one, unless the cell has points or brackets. */
static char *with_plain_signs(const char *text) {
    const bool listed = strpbrk(text, ".[({");
    GString *plain = g_string_sized_new(strlen(text));
    size_t commas = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        commas = c == ' ' ? 0 : commas + (c == ',');
        const bool decimal = c == ',' && !listed && commas == 1 && at > text &&
                             g_ascii_isdigit(at[-1]) && g_ascii_isdigit(at[1]) &&
                             at[1 + strcspn(at + 1, ", ")] != ',';
        g_string_append_unichar(plain, decimal ? '.' : cbw_symbols_is_minus(c) ? '-' : c);
    }
    return g_string_free(plain, false);
}

/* Digits after a leading zero are mistyped bits. */
static bool read_real(const char *text, double *value) {
    return cbw_text_number(text, value) && !(text[0] == '0' && g_ascii_isdigit(text[1]));
}

CbwReals cbw_reals_read(const char *text, double *values, size_t room) {
    g_autofree char *plain = with_plain_signs(text);
    CbwReals reals = {0};
    for (char *rest = plain; rest;) {
        const char *item = strsep(&rest, " \n,[]{}");
        double value = 0;
        if (!*item)
            continue;
        if (!read_real(item, &value)) {
            g_autofree char *start = g_utf8_substring(
                item, 0, MIN(g_utf8_strlen(item, -1), g_str_is_ascii(item) ? 36 : 9));
            g_strlcpy(reals.culprit, start, sizeof reals.culprit);
            reals.count = 0;
            break;
        }
        if (reals.count < room)
            values[reals.count] = value;
        reals.count++;
        const bool unlike =
            value != 0 && value != 1 && value != -1 && !cbw_symbols_read(item, NULL, 0);
        reals.unlike_symbols += unlike;
        reals.fractional |= unlike && strpbrk(item, ".eE");
    }
    return reals;
}
