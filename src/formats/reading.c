#include "formats/reading.h"

#include "base/text.h"

const char *const cbw_matrix_names[] = {"words", "basis", "generator", "parity", "real", NULL};
const char *const cbw_index_names[] = {"auto", "yes", "no", NULL};
const char *const cbw_join_names[] = {"auto", "yes", "no", NULL};

enum { SNIFFED_BYTES = 512 };

void cbw_reading_say(const CbwReading *reading, bool doubt, const char *format, ...) {
    GPtrArray *list = doubt && reading->doubts ? reading->doubts : reading->notes;
    CBW_FORMATTED(line, format);
    if (list)
        g_ptr_array_add(list, g_steal_pointer(&line));
}

const char *cbw_reading_marked_encoding(const GString *bytes) {
    if (bytes->len >= 4 && !memcmp(bytes->str, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (bytes->len >= 4 && !memcmp(bytes->str, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    const size_t sniffed = MIN(bytes->len, SNIFFED_BYTES);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sniffed; i++)
        zeros[i % 2] += !bytes->str[i];
    if (g_str_has_prefix(bytes->str, "\xff\xfe") ||
        (4 * zeros[1] > sniffed && 8 * zeros[0] < sniffed))
        return "UTF-16LE";
    if (g_str_has_prefix(bytes->str, "\xfe\xff") ||
        (4 * zeros[0] > sniffed && 8 * zeros[1] < sniffed))
        return "UTF-16BE";
    return NULL;
}

static size_t line_at(const char *text, const char *place) {
    size_t line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

static void unify_line_ends(char *text) {
    const char *from = text + (g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0);
    for (; *from; from++) {
        const bool dos_end_of_file = *from == '\x1a' && !from[1];
        if (!dos_end_of_file && !(*from == '\r' && from[1] == '\n'))
            *text++ = (char)(*from == '\r' || *from == '\f' ? '\n' : *from);
    }
    *text = '\0';
}

char *cbw_reading_decode(const CbwReading *reading, const GString *bytes, GError **error) {
    const char *encoding =
                   reading->encoding ? reading->encoding : cbw_reading_marked_encoding(bytes),
               *invalid = NULL;
    if (!encoding && !g_utf8_validate_len(bytes->str, bytes->len, &invalid) && *invalid) {
        encoding = "WINDOWS-1252";
        cbw_reading_say(
            reading, true,
            "%s:%zu: not UTF-8; read as Windows-1252 (--encoding names another code page)",
            reading->origin, line_at(bytes->str, invalid));
    }
    gsize length = bytes->len;
    g_autoptr(GError) cause = NULL;
    g_autofree char *text = encoding ? g_convert(bytes->str, (gssize)bytes->len, "UTF-8", encoding,
                                                 NULL, &length, &cause)
                                     : g_memdup2(bytes->str, bytes->len + 1);
    if (cause)
        return cbw_fail_null(error, "%s: not %s text (%s); --encoding names its code page",
                             reading->origin, encoding, cause->message);
    if (!g_utf8_validate_len(text, length, &invalid))
        return cbw_fail_null(
            error, "%s:%zu: binary data, not text; save old .doc and .xls files as .docx or .xlsx",
            reading->origin, reading->lines_before + line_at(text, invalid));
    unify_line_ends(text);
    return g_steal_pointer(&text);
}
