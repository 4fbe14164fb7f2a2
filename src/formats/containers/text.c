#include "formats/containers/containers.h"
#include "formats/escape.h"

/* Reads the JSON in Markdown's code fences, and blanks it out. */
static void read_fences(CbwSource *source, char *text, size_t line) {
    char *opened = NULL;
    size_t opened_line = 0;
    for (char *at = text; *at && !cbw_source_is_full(source);
         at += strcspn(at, "\n"), at += *at == '\n', line++) {
        if (strncmp(at + strspn(at, " "), "```", 3) != 0)
            continue;
        g_autofree char *content = opened ? g_strndup(opened, (size_t)(at - opened)) : NULL;
        if (content && cbw_records_read(source, content, opened_line))
            cbw_literals_blank_out(opened, at);
        opened = opened ? NULL : at + strcspn(at, "\n");
        opened_line = line;
    }
}

/* The delimiter of a table as cbw writes it, whose labels may hold anything; else 0. */
static char exported_delimiter(const char *text) {
    const char *body = *text == '%' || *text == '<' ? text + strcspn(text, "\n") : text;
    body += strspn(body, " \n");
    if (cbw_pattern_matches(
            "^\\s*.begin\\{tabular\\}\\{lll?\\}\\s*.hline\\s*label & (bits|symbols) ", body))
        return CBW_BY_LATEX;
    if (cbw_pattern_matches("^\\s*\\| label \\| (bits|symbols) \\|( power \\|)?\\n", body))
        return '|';
    return cbw_pattern_matches("^\\s*label,(bits|symbols)(,power)?(,prior)?\\n", body) ? ',' : 0;
}

/* The pieces of a bracket that spans lines, in Unicode and in the Symbol font's private codes. */
static void blank_tall_brackets(char *text) {
    for (char *at = text; *(at += strcspn(at, "\xe2\xef")); at++) {
        const gunichar c = g_utf8_get_char(at);
        if ((c >= 0x239B && c <= 0x23AD) || (c >= 0xF8EB && c <= 0xF8FE))
            memset(at, ' ', 3);
    }
}

static char *without_comments(const char *text) {
    char *plain = g_strdup(text);
    for (char *line = plain; *line; line += strcspn(line, "\n"), line += *line == '\n')
        if (cbw_line_is_comment(line))
            memset(line, ' ', strcspn(line, "\n"));
    return plain;
}

static void blank_latex_asides(char *text) {
    for (char *at = text; (at = strstr(at, CBW_LATEX_ASIDE));)
        for (char *c = at += strlen(CBW_LATEX_ASIDE) - 1; c > text && c[-1] != '\n';)
            *--c = ' ';
}

void cbw_text_read_cells(CbwSource *source, char *text, size_t first_line) {
    blank_latex_asides(text);
    const char exported = exported_delimiter(text);
    g_autofree char *plain = without_comments(text);
    const bool objects =
        cbw_pattern_matches("^\\[\\s*\\{\\s*\"[^\"]*\"\\s*:", plain + strspn(plain, " \t\n"));
    if (exported) {
        cbw_delimited_read(source, text, first_line, exported)->kind = CBW_GRID_RECORDS;
    } else if (!cbw_records_read(source, objects ? plain : text, first_line) &&
               !cbw_alist_read(source, plain)) {
        read_fences(source, text, first_line);
        blank_tall_brackets(text);
        cbw_literals_read(source, text, first_line);
        cbw_delimited_read(source, text, first_line, CBW_BY_VOTE);
    }
}
