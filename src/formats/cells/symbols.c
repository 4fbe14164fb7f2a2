#include "formats/cells/symbols.h"

#include "base/text.h"

typedef struct {
    uint8_t *marks;
    size_t room, count;
} Word;

static void put(Word *word, CbwMark mark) {
    if (word->count < word->room)
        word->marks[word->count] = (uint8_t)mark;
    word->count++;
}

bool cbw_symbols_is_minus(uint32_t c) {
    return c == '-' || c == 0x2212 || (c >= 0x2010 && c <= 0x2014) || c == 0xff0d;
}

/* Verilog's 6'b01_01, which has zeros in front up to its size. */
static const char *read_sized(const char *text, Word *word) {
    char *quote = NULL;
    const uint64_t size = g_ascii_strtoull(text, &quote, 10);
    const char *digits = quote + 2, *end = digits + strspn(digits, "01_");
    size_t count = 0;
    for (const char *at = digits; at < end; at++)
        count += *at != '_';
    if (!count || count > size || size > UINT8_MAX)
        return NULL;
    for (; count < size; count++)
        put(word, CBW_MARK_ZERO);
    for (const char *at = digits; at < end; at++)
        if (*at != '_')
            put(word, *at == '1' ? CBW_MARK_ONE : CBW_MARK_ZERO);
    return end;
}

/* Reads "0110", or one of 0, 1, +1, -1 in any decimal spelling. Returns what follows, or NULL. */
static const char *read_piece(const char *text, Word *word) {
    const size_t size = strspn(text, G_CSET_DIGITS);
    if (size && !g_ascii_strncasecmp(text + size, "'b", 2))
        return read_sized(text, word);
    const bool minus = cbw_symbols_is_minus(g_utf8_get_char(text)), sign = minus || *text == '+';
    const char *digits =
        sign ? g_utf8_next_char(text) : text + (g_str_has_prefix(text, "0b") ? 2 : 0);
    const size_t run = strspn(digits, "01");
    if (!run)
        return NULL;
    if (!sign && (!digits[run] || !strchr(".eE", digits[run]))) {
        for (size_t i = 0; i < run; i++)
            put(word, digits[i] == '1' ? CBW_MARK_ONE : CBW_MARK_ZERO);
        return digits + run;
    }
    char *end = NULL;
    const double value = g_ascii_strtod(digits, &end);
    if (run > 1 || (value != 0 && value != 1) || g_ascii_tolower(digits[1]) == 'x')
        return NULL;
    put(word, value == 0 ? CBW_MARK_ZERO
              : minus    ? CBW_MARK_MINUS
              : sign     ? CBW_MARK_PLUS
                         : CBW_MARK_ONE);
    return end;
}

/* Quotes, brackets and the marks that make a spreadsheet keep leading zeros may surround the
 * symbols. One comma could be a decimal one, and "(1)" is a spreadsheet's -1, and "[1,]" R's first
 * row. */
size_t cbw_symbols_read(const char *text, uint8_t *marks, size_t room) {
    const char *comma = strchr(text, ',');
    const bool decimal =
        comma && !strchr(comma + 1, ',') && comma[1] != ' ' && !strchr("[({<", *text);
    const char *gaps = decimal ? " \n" : " \n,|";
    Word word = {NULL, room, 0};
    word.marks = marks;
    if (strstr(text, "(1)") ||
        (*text == '[' && g_str_equal(text + 1 + strspn(text + 1, "01"), ",]")))
        return 0;
    text += strspn(text, "='\"[({< ");
    while (text[strspn(text, "'\"])}> ")]) {
        text = read_piece(text, &word);
        if (!text || (*text && !strchr(gaps, *text) && !strchr("'\"])}>", *text)))
            return 0;
        text += strspn(text, gaps);
    }
    return word.count;
}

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

CbwReals cbw_reals_read(const char *text, double *values, size_t room) {
    g_autofree char *plain = with_plain_signs(text);
    CbwReals reals = {0};
    for (char *rest = plain; rest;) {
        const char *item = strsep(&rest, " \n,[]{}");
        double value = 0;
        if (!*item)
            continue;
        const bool mistyped_bits = item[0] == '0' && g_ascii_isdigit(item[1]);
        if (mistyped_bits || !cbw_text_number(item, &value)) {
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
