#include "formats/containers/delimiter.h"

#include "formats/cells/pattern.h"

#include <glib.h>

static const char delimiters[] = "\t|;, ";
enum { CHOICES = sizeof delimiters - 1, COMMA = 3, SPACE = 4 };

bool cbw_line_is_comment(const char *line) {
    line += strspn(line, " ");
    const size_t marks = strspn(line, "#%");
    return (marks && strchr(" \n", line[marks])) || !strncmp(line, "//", 2) ||
           !strncmp(line, "<!--", 4) || !strncmp(line, "sep=", 4);
}

size_t cbw_bracketed_word_length(const char *at) {
    static const char openings[] = "<[(", closings[] = ">])";
    const char *opening = *at ? strchr(openings, *at) : NULL;
    const size_t inside = opening ? strspn(at + 1, *at == '<' ? "01+-, \n" : "01+-,| ") : 0;
    return inside && at[1 + inside] == closings[opening - openings] ? inside + 2 : 0;
}

static bool is_in_subscript(const char *start, const char *comma) {
    if (comma > start && comma[-1] == '[')
        return comma[1 + strspn(comma + 1, G_CSET_DIGITS)] == ']';
    if (*start == '[' && comma == start + 1 + strspn(start + 1, G_CSET_DIGITS))
        return comma[1] == ']';
    if (comma == start || comma[-1] != 'i' || !g_ascii_isdigit(comma[1 + (comma[1] == ' ')]))
        return false;
    const char *before = comma - 1;
    while (before > start && strchr(" _{(", before[-1]))
        before--;
    return before > start && before[-1] == 'M';
}

bool cbw_delimiter_is_at(const char *start, const char *at, char delimiter) {
    return *at == delimiter && !(*at == ',' && is_in_subscript(start, at));
}

static bool is_numeric(const char *from, const char *to) {
    bool any = false;
    for (const char *c = from; c < to; c++) {
        if (g_ascii_isalpha(*c) && (c == from || !strchr("xbeEABCDFacdf", *c) || !any))
            return false;
        any |= g_ascii_isdigit(*c) || *c == '+' || *c == '-';
    }
    return any;
}

/* Whether the delimiter is in the line, outside quotes, and sets off a numeric field. */
static bool sets_off_numbers(const char *start, const char *end, char delimiter) {
    const char *field = start;
    bool quoted = false;
    for (const char *at = start; at < end; at += MAX(1, cbw_bracketed_word_length(at))) {
        quoted ^=
            *at == '"' && *start != '|' && (quoted || at == start || !g_ascii_isalnum(at[-1]));
        if (*at != delimiter || quoted || !cbw_delimiter_is_at(start, at, delimiter))
            continue;
        if (is_numeric(field, at) && (at + 1 < end || field > start))
            return true;
        field = at + 1;
    }
    return field > start && is_numeric(field, end);
}

/* Whether the first two lines with commas are such as "A 1,0,1": a name, and then a list. */
static bool has_names_before_lists(const char *text) {
    static const char *const named_list = "^(\"[^,\"\\n]*\"|[^,\"\\n]*?[^\\s,])[ "
                                          ":=]+[[({]?[-+]?[01] *(, *[-+]?[01] *)+[])};, ]*(\\n|$)";
    const char *names[2] = {NULL};
    size_t count = 0;
    for (const char *line = text; *line && count < 2;
         line += strcspn(line, "\n"), line += *line == '\n') {
        if (line[strcspn(line, ",\n")] != ',' || cbw_line_is_comment(line) ||
            cbw_pattern_matches("^table\\b", line))
            continue;
        if (!cbw_pattern_matches(named_list, line))
            return false;
        names[count++] = line;
    }
    return count == 2 && strncmp(names[0], names[1], strcspn(names[0], ",") - 1) != 0;
}

/* Prose holds numbers too, so only such lines speak for spaces. */
static bool ends_in_bits(const char *start, const char *end) {
    size_t bits = 0;
    for (; end > start && strchr("01+- .,;])>", end[-1]); end--)
        bits += g_ascii_isdigit(end[-1]);
    return bits > 2;
}

/* A name and then many bits with only spaces between, as in a table within a sentence. */
static bool holds_spaced_row(const char *start, const char *end) {
    size_t bits = 0;
    bool named = false;
    for (const char *at = start; at < end && bits < 8; at++) {
        const bool parted = strchr(";,", *at) && cbw_delimiter_is_at(start, at, *at);
        bits = parted ? 0 : bits + (named && (*at == '0' || *at == '1') && at[-1] == ' ');
        named = !parted && (named || g_ascii_isalpha(*at));
    }
    return bits >= 8;
}

static bool opens_latex_table(const char *start, const char *end) {
    const char *command = *start == '|' ? NULL : memchr(start, '\\', (size_t)(end - start));
    return command && !memchr(start, '"', (size_t)(command - start)) &&
           (g_strstr_len(command, end - command, "\\begin{tabular") ||
            g_strstr_len(command, end - command, "\\begin{longtable") ||
            (memchr(start, '&', (size_t)(end - start)) &&
             g_strstr_len(command, end - command, "\\\\") && *start != '<' &&
             !memchr(start, ',', (size_t)(end - start))));
}

char cbw_delimiter_choose(const char *text) {
    size_t votes[CHOICES] = {0}, best = 0;
    for (const char *line = text, *end = NULL; *line; line = end + (*end == '\n')) {
        end = line + strcspn(line, "\n");
        if (cbw_line_is_comment(line))
            continue;
        if (opens_latex_table(line, end))
            return CBW_BY_LATEX;
        if (holds_spaced_row(line, end) && line + strcspn(line, "\t|\n") == end) {
            votes[SPACE]++;
            continue;
        }
        bool parted = false;
        for (size_t i = 0; i < CHOICES; i++) {
            const bool vote = !(i == SPACE && parted) &&
                              memchr(line, delimiters[i], (size_t)(end - line)) &&
                              ((*line == '|' && delimiters[i] == '|') ||
                               sets_off_numbers(line, end, delimiters[i]));
            parted |= vote;
            votes[i] += vote && (i != SPACE || ends_in_bits(line, end));
        }
    }
    for (size_t i = 1; i < CHOICES; i++)
        best = votes[i] > votes[best] ? i : best;
    if (!votes[best])
        return CBW_BY_SPACES;
    return (char)(best == COMMA && has_names_before_lists(text) ? CBW_BY_SPACES_AND_COMMAS
                                                                : delimiters[best]);
}
