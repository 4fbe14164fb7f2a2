#include "base/capacity.h"
#include "base/file.h"
#include "formats/reading.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>

enum { CHUNK_BYTES = 1 << 16, MOST_UTF8_PER_BYTE = 4 };

typedef struct {
    const CbwReading *reading;
    FILE *file;
    GString *raw, *text; /* read but not yet converted; converted but not yet taken */
    size_t number;
    GError **error;
} Lines;

static bool read_chunk(Lines *lines) {
    char chunk[CHUNK_BYTES];
    g_string_append_len(lines->raw, chunk, (gssize)fread(chunk, 1, sizeof chunk, lines->file));
    return !ferror(lines->file) || cbw_file_fail(lines->error, lines->reading->origin, "read");
}

/* A character that the chunk cuts in two waits for the next. */
static bool convert(Lines *lines, iconv_t converter) {
    const size_t held = lines->text->len;
    size_t left = lines->raw->len, room = MOST_UTF8_PER_BYTE * left;
    char *from = lines->raw->str, *to = g_string_set_size(lines->text, held + room)->str + held;
    const bool whole = iconv(converter, &from, &left, &to, &room) != SIZE_MAX ||
                       (errno == EINVAL && !feof(lines->file));
    g_string_truncate(lines->text, (size_t)(to - lines->text->str));
    g_string_erase(lines->raw, 0, from - lines->raw->str);
    return whole;
}

/* Takes the text up to the last line end, or at the end of the file all of it. */
static bool take_lines(Lines *lines, CbwLineTaker *take, void *context) {
    GString *held = lines->text;
    size_t end = held->len;
    while (!feof(lines->file) && end && held->str[end - 1] != '\n' &&
           (held->str[end - 1] != '\r' || end == held->len))
        end--;
    g_autoptr(GString) bytes = g_string_new_len(held->str, (gssize)end);
    g_string_erase(held, 0, (gssize)end);
    const CbwReading part = {.origin = lines->reading->origin, .lines_before = lines->number};
    g_autofree char *text = cbw_reading_decode(&part, bytes, lines->error);
    for (char *rest = text; rest && *rest;)
        if (!take(context, strsep(&rest, "\n"), ++lines->number))
            return false;
    return text && (held->len <= CBW_MAX_LINE_MIB << 20 ||
                    cbw_fail_at(lines->error, part.origin, lines->number + 1,
                                "a line is longer than the limit of %d MiB", CBW_MAX_LINE_MIB));
}

void cbw_lines_read(FILE *file, const CbwReading *reading, CbwLineTaker *take, void *context,
                    GError **error) {
    g_autoptr(GString) raw = g_string_new(NULL), text = g_string_new(NULL);
    Lines lines = {reading, file, raw, text, 0, error};
    if (!read_chunk(&lines))
        return;
    const char *encoding = reading->encoding ? reading->encoding : cbw_reading_marked_encoding(raw);
    /* Latin-1 to itself passes any bytes on. */
    iconv_t converter = iconv_open(encoding ? "UTF-8" : "LATIN1", encoding ? encoding : "LATIN1");
    const bool known = (intptr_t)converter != -1;
    bool valid = known;
    for (bool more = known; more;) {
        valid = convert(&lines, converter);
        more = take_lines(&lines, take, context) && valid && !feof(file) && read_chunk(&lines);
    }
    if (!valid)
        cbw_fail_at(error, reading->origin, 0, "not %s text; --encoding names its code page",
                    encoding);
    if (known)
        iconv_close(converter);
}
