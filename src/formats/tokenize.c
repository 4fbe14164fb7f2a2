#include "formats/tokenize.h"

#include "formats/escape.h"

enum { SPACES = ' ', LATEX = '&', PIPES = '|' };

typedef struct {
    const char *at;
    size_t line;
    char delimiter;
    GString *cell;
    CbwGrid *grid;
} Scanner;

static bool is_comment(const char *line) {
    line += strspn(line, " ");
    const size_t marks = strspn(line, "#%");
    return (marks && strchr(" \n", line[marks])) || !strncmp(line, "//", 2) ||
           !strncmp(line, "<!--", 4) || !strncmp(line, "sep=", 4);
}

/* The comma of a basis heading such as "M i,3" divides nothing. */
static bool is_in_subscript(const char *start, const char *comma) {
    if (comma - start < 2 || comma[-1] != 'i')
        return false;
    const char *before = comma - 2;
    while (before > start && strchr(" _{(", *before))
        before--;
    return *before == 'M' && g_ascii_isdigit(comma[1 + (comma[1] == ' ')]);
}

static bool opens_latex_table(const char *at) {
    return *at == '\\' &&
           (!strncmp(at, "\\begin{tabular", 14) || !strncmp(at, "\\begin{longtable", 16));
}

/* The delimiter that most lines hold outside quotes. */
static char choose_delimiter(const char *text) {
    static const char delimiters[] = "\t|;,";
    size_t lines[sizeof delimiters] = {0}, best = 0;
    for (const char *line = text; *line; line += *line == '\n') {
        const char *start = line;
        bool seen[sizeof delimiters] = {false}, quoted = false;
        for (const bool comment = is_comment(line); *line && *line != '\n'; line++) {
            const char *delimiter = strchr(delimiters, *line);
            quoted ^= *line == '"' && *start != '|';
            if (quoted || comment)
                continue;
            if (*start != '|' && opens_latex_table(line))
                return LATEX;
            if (delimiter && !(*line == ',' && is_in_subscript(start, line)))
                seen[delimiter - delimiters] = true;
        }
        for (size_t i = 0; i < sizeof delimiters; i++)
            lines[i] += seen[i];
    }
    for (size_t i = 1; i < sizeof delimiters; i++)
        best = lines[i] > lines[best] ? i : best;
    return (char)(lines[best] ? delimiters[best] : SPACES);
}

/* Takes a quoted field if it closes before a delimiter; else the quote is just text. */
static void scan_quoted(Scanner *scanner) {
    const char *at = scanner->at + strspn(scanner->at, " ");
    if (*at++ != '"')
        return;
    size_t lines = 0;
    for (; *at && (*at != '"' || at[1] == '"'); at++) {
        at += *at == '"';
        lines += *at == '\n';
        g_string_append_c(scanner->cell, *at);
    }
    const char *after =
        *at ? at + 1 + (scanner->delimiter == SPACES ? 0 : strspn(at + 1, " ")) : NULL;
    if (after && lines <= 2 && (!*after || *after == '\n' || *after == scanner->delimiter)) {
        scanner->at = after;
        scanner->line += lines;
    } else {
        g_string_truncate(scanner->cell, 0);
    }
}

static size_t gap_length(const Scanner *scanner, const char *start) {
    if (scanner->delimiter == SPACES)
        return g_unichar_isspace(g_utf8_get_char(scanner->at))
                   ? (size_t)(g_utf8_next_char(scanner->at) - scanner->at)
                   : 0;
    return *scanner->at == scanner->delimiter &&
           !(*scanner->at == ',' && is_in_subscript(start, scanner->at));
}

static void scan_character(Scanner *scanner) {
    const char *at = scanner->at;
    if (scanner->delimiter == LATEX) {
        const bool row_end = (at[0] == '\\' && at[1] == '\\') || *at == '%';
        scanner->at = row_end ? at + strcspn(at, "\n") : cbw_unescape_latex(scanner->cell, at);
        return;
    }
    if (scanner->delimiter == PIPES && *at == '\\' && g_ascii_ispunct(at[1]))
        g_string_append_c(scanner->cell, *++at);
    else if (scanner->delimiter != PIPES || (*at != '`' && *at != '*'))
        g_string_append_c(scanner->cell, *at);
    scanner->at = at + 1;
}

static void scan_row(Scanner *scanner) {
    const char *start = scanner->at;
    const bool markup = scanner->delimiter == LATEX || *start == '|';
    for (size_t gap = 1; gap; scanner->at += gap) {
        const size_t line = scanner->line;
        g_string_truncate(scanner->cell, 0);
        if (!markup)
            scan_quoted(scanner);
        gap = 0;
        while (*scanner->at && *scanner->at != '\n' &&
               ((*scanner->at & 0xc0) == 0x80 || !(gap = gap_length(scanner, start))))
            scan_character(scanner);
        if (scanner->cell->len || scanner->delimiter != SPACES)
            cbw_grid_add(scanner->grid,
                         markup ? scanner->cell->str : cbw_unescape_csv(scanner->cell->str), line);
    }
}

static bool is_rule(const char *line, size_t length) {
    return length > 2 && strspn(line, "-=+|: \t") >= length && memchr(line, '-', length);
}

void cbw_tokenize(const char *text, size_t first_line, CbwGrid *grid) {
    g_autoptr(GString) cell = g_string_new(NULL);
    const char delimiter = choose_delimiter(text);
    Scanner scanner = {text, first_line, delimiter, cell, grid};
    for (; *scanner.at && !grid->overflowed; scanner.line++, scanner.at += *scanner.at == '\n') {
        const size_t length = strcspn(scanner.at, "\n"), indent = strspn(scanner.at, " \t");
        const bool divided = memchr(scanner.at + indent, delimiter, length - indent);
        const char opening = scanner.at[indent];
        if (is_rule(scanner.at, length) ||
            (delimiter == LATEX ? opening == '%' || (!divided && opening == '\\')
                                : is_comment(scanner.at))) {
            scanner.at += length;
            continue;
        }
        scanner.delimiter = (char)(divided || delimiter == LATEX ? delimiter : SPACES);
        scan_row(&scanner);
        cbw_grid_end_row(grid);
    }
}
