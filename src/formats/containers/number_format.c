#include "formats/containers/containers.h"

enum { DIGIT = '\1', OPTIONAL_DIGIT = '\2' };

/* Spells one section with its placeholders marked. False for a section that is not plain. */
static bool spell_section(const char *code, GString *shown) {
    for (const char *c = code; *c; c++) {
        const size_t enclosed = *c == '"'   ? strcspn(c + 1, "\"")
                                : *c == '[' ? strcspn(c + 1, "]")
                                            : 0;
        if (*c == '"' || *c == '[') {
            g_string_append_len(shown, c + 1, *c == '"' ? (gssize)enclosed : 0);
            c += enclosed + (c[enclosed + 1] != '\0');
        } else if (strchr("\\_*", *c) && c[1] > 0) {
            g_string_append_c(shown, *c++ == '\\' ? c[0] : ' ');
        } else if (strchr("0#?+- ", *c)) {
            g_string_append_c(shown, *c == '0' ? DIGIT : strchr("#?", *c) ? OPTIONAL_DIGIT : *c);
        } else {
            return false;
        }
    }
    return !strpbrk(shown->str, "()");
}

static void fill_digits(GString *shown, const char *digits) {
    size_t left = strlen(digits);
    const size_t first = strcspn(shown->str, (const char[]){DIGIT, OPTIONAL_DIGIT, 0});
    const bool placed = first < shown->len;
    for (size_t at = shown->len; at-- > first;) {
        const char c = shown->str[at];
        if (c == DIGIT || (c == OPTIONAL_DIGIT && left))
            shown->str[at] = (char)(left ? digits[--left] : '0');
        else if (c == OPTIONAL_DIGIT)
            shown->str[at] = ' ';
    }
    g_string_insert_len(shown, (gssize)first, digits, placed ? (gssize)left : 0);
}

/* False for zeros in front, and for percentages, dates, exponents and thousands, outside quotes. */
static bool keeps_digits(const char *section, bool zero) {
    return !cbw_pattern_matches("^[^.]*0,?0", section) &&
           (zero ||
            !cbw_pattern_matches(
                "(\"[^\"]*\"|\\[[^]]*\\]|[\\\\_*].)(*SKIP)(*F)|[%ymdhs]|e[-+]|[0#?],(?![0#?])",
                section));
}

/* The sections are for positive numbers, negative ones and zero. */
bool cbw_number_format_apply(const char *code, GString *value) {
    const bool negative = *value->str == '-';
    const char *digits = value->str + negative;
    if (!*code || !*digits || digits[strspn(digits, G_CSET_DIGITS)])
        return true;
    const bool bits = !digits[strspn(digits, "01")];
    if (strlen(code) > 255 || cbw_pattern_matches("\\[[<>=]", code))
        return !bits;
    g_auto(GStrv) sections = g_strsplit(code, ";", 4);
    const size_t wanted = negative                   ? 1
                          : g_str_equal(digits, "0") ? 2
                                                     : 0,
                 section = wanted < g_strv_length(sections) ? wanted : 0;
    g_autoptr(GString) shown = g_string_new(negative && !section ? "-" : "");
    if (!spell_section(sections[section], shown))
        return !bits || keeps_digits(sections[section], wanted == 2);
    if (negative && shown->len && !strpbrk(shown->str, "-\u2212"))
        return !bits || strchr(sections[section], '['); /* a colour stands for the sign */
    fill_digits(shown, digits + strspn(digits, "0"));
    g_string_assign(value, shown->str);
    return true;
}
