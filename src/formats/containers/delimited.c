#include "formats/containers/delimited.h"

#include "formats/cells/pattern.h"
#include "formats/escape.h"

typedef struct {
    const char *at;
    size_t line;
    char delimiter;
    GString *cell;
    CbwGrid *grid;
} Scanner;

static bool is_spaced(const Scanner *scanner) {
    return scanner->delimiter == CBW_BY_SPACES || scanner->delimiter == CBW_BY_SPACES_AND_COMMAS;
}

/* Takes a quoted field if it closes before a delimiter; else the quote is just text. */
static void scan_quoted(Scanner *scanner) {
    const char *at = scanner->at + strspn(scanner->at, " ");
    if (*at++ != '"')
        return;
    size_t lines = 0;
    for (; *at && (*at != '"' || at[1] == '"') && lines <= 2; at++) {
        at += *at == '"';
        lines += *at == '\n';
        g_string_append_c(scanner->cell, *at);
    }
    const char *after = *at == '"' ? at + 1 + strspn(at + 1, is_spaced(scanner) ? ":" : " ") : NULL;
    if (after && lines <= 2 && (!*after || *after == '\n' || *after == scanner->delimiter)) {
        scanner->at = after;
        scanner->line += lines;
    } else {
        g_string_truncate(scanner->cell, 0);
    }
}

static size_t gap_length(const Scanner *scanner, const char *start) {
    const char *at = scanner->at;
    if (!is_spaced(scanner))
        return cbw_delimiter_is_at(start, at, scanner->delimiter);
    if ((scanner->delimiter == CBW_BY_SPACES_AND_COMMAS && strchr(",:=", *at)) ||
        (*at == '=' && cbw_bracketed_word_length(at + 1)))
        return 1;
    return (*at & 0xc0) != 0x80 && g_unichar_isspace(g_utf8_get_char(at))
               ? (size_t)(g_utf8_next_char(at) - at)
               : 0;
}

static size_t markdown_tag_length(const char *at) {
    static const char *const tags[] = {"<sub>",  "</sub>",  "<b>", "</b>", "<i>", "</i>",
                                       "<code>", "</code>", "`",   "*",    "$"};
    for (size_t i = 0; strchr("<`*$", *at) && i < G_N_ELEMENTS(tags); i++)
        if (!strncmp(at, tags[i], strlen(tags[i])))
            return strlen(tags[i]);
    return 0;
}

static void scan_character(Scanner *scanner) {
    const char *at = scanner->at;
    const bool markdown = scanner->delimiter == '|';
    const size_t bracketed = cbw_bracketed_word_length(at);
    if (bracketed) {
        for (; scanner->at < at + bracketed; scanner->at++) {
            scanner->line += *scanner->at == '\n';
            g_string_append_c(scanner->cell, *scanner->at == '\n' ? ' ' : *scanner->at);
        }
    } else if (markdown && !strncmp(at, "<br", 3) && at[3 + strspn(at + 3, " /")] == '>') {
        g_string_append_c(scanner->cell, '\n');
        scanner->at = strchr(at, '>') + 1;
    } else if (markdown && markdown_tag_length(at)) {
        scanner->at += markdown_tag_length(at);
    } else {
        scanner->at += markdown && *at == '\\' && g_ascii_ispunct(at[1]);
        g_string_append_c(scanner->cell, *scanner->at++);
    }
}

/* Running text puts punctuation after labels, row numbers and symbols, and signs between them. */
static void add_word(Scanner *scanner, size_t line) {
    static const char *const links[] = {"",  "=", ":=", "->", "=>", "\\\\", "\u2192", "[",
                                        "]", "(", ")",  "{",  "}",  "&",    NULL};
    GString *word = scanner->cell;
    const bool first = !cbw_grid_open_cells(scanner->grid);
    const char last = word->str[word->len - 1];
    if (last == ',' || last == ';' || last == ':' ||
        (last == '=' && word->len > 1 && g_ascii_isalnum(word->str[word->len - 2])) ||
        (last == '.' && cbw_bracketed_word_length(word->str)) ||
        (first && last == ')' && word->len > 1 &&
         strspn(word->str, G_CSET_DIGITS) == word->len - 1))
        g_string_truncate(word, word->len - 1);
    if (g_ascii_isdigit(*word->str) || !g_strv_contains(links, word->str))
        cbw_grid_add(scanner->grid, word->str, line);
}

static bool scan_comment(Scanner *scanner) {
    if (!cbw_line_is_comment(scanner->at))
        return false;
    const size_t length = strcspn(scanner->at, "\n");
    g_string_append_len(g_string_truncate(scanner->cell, 0), scanner->at, (gssize)length);
    cbw_grid_add_unfilled(scanner->grid, CBW_CELL_COMMENT, scanner->cell->str, scanner->line);
    scanner->at += length;
    return true;
}

static void scan_row(Scanner *scanner) {
    const char *start = scanner->at;
    for (size_t gap = 1; gap; scanner->at += gap) {
        const size_t line = scanner->line;
        if (is_spaced(scanner) && *scanner->at != ' ' && cbw_grid_open_cells(scanner->grid) > 1 &&
            g_array_index(scanner->grid->cells, CbwCell, scanner->grid->cells->len - 1).width &&
            scan_comment(scanner))
            return;
        g_string_truncate(scanner->cell, 0);
        if (*start != '|' && !(is_spaced(scanner) && *scanner->at == ' '))
            scan_quoted(scanner);
        gap = 0;
        while (*scanner->at && *scanner->at != '\n' && !(gap = gap_length(scanner, start)))
            scan_character(scanner);
        if (!is_spaced(scanner))
            cbw_grid_add(scanner->grid,
                         *start == '|' ? scanner->cell->str : cbw_unescape_csv(scanner->cell->str),
                         line);
        else if (scanner->cell->len)
            add_word(scanner, line);
    }
}

/* A line of only + and - may be a word, so it is left for the whole grid to decide. */
static bool is_rule(const char *line, size_t length, char delimiter) {
    if (length < 3 || strspn(line, "-=+|: \t") < length)
        return false;
    if (strspn(line, "-+ \t") >= length)
        return delimiter == '|';
    return g_strstr_len(line, (gssize)length, "--") || strcspn(line, ":=") < length ||
           (strspn(line, "-|") >= length && memchr(line, '-', length));
}

static void scan_lines(Scanner *scanner, char delimiter) {
    for (; *scanner->at && !cbw_source_is_full(scanner->grid->source);
         scanner->line++, scanner->at += *scanner->at == '\n') {
        const size_t length = strcspn(scanner->at, "\n"), indent = strspn(scanner->at, " \t");
        if (is_rule(scanner->at, length, delimiter)) {
            scanner->at += length;
            continue;
        }
        bool divided = delimiter == CBW_BY_SPACES_AND_COMMAS || *scanner->at == '"';
        for (size_t k = indent; k < length && !divided;
             k += MAX(1, cbw_bracketed_word_length(scanner->at + k)))
            divided = cbw_delimiter_is_at(scanner->at, scanner->at + k, delimiter);
        scanner->delimiter = (char)(divided ? delimiter : CBW_BY_SPACES);
        if (!scan_comment(scanner))
            scan_row(scanner);
        cbw_grid_end_row(scanner->grid);
    }
}

static void skip_latex_arguments(Scanner *scanner, size_t count) {
    for (size_t depth = 0; count && *scanner->at && *scanner->at != '\n'; scanner->at++) {
        depth += *scanner->at == '{';
        if (*scanner->at == '}' && depth)
            count -= !--depth;
    }
}

static void end_latex_cell(Scanner *scanner, size_t *span) {
    cbw_grid_add(scanner->grid, scanner->cell->str, scanner->line);
    for (; *span > 1; --*span)
        cbw_grid_add_unfilled(scanner->grid, CBW_CELL_MERGED, "", scanner->line);
    g_string_truncate(scanner->cell, 0);
}

static void end_latex_row(Scanner *scanner, size_t *span) {
    if (!cbw_grid_open_cells(scanner->grid) &&
        !scanner->cell->str[strspn(scanner->cell->str, " \t")])
        return;
    end_latex_cell(scanner, span);
    cbw_grid_end_row(scanner->grid);
}

/* Commands that lay a table out lose their arguments, and those that change a symbol leave a mark.
 */
static void scan_latex_command(Scanner *scanner, size_t *span) {
    const char *at = scanner->at;
    if (cbw_pattern_matches("^\\\\multi(column|row)\\{", at)) {
        *span = (size_t)CLAMP(cbw_pattern_number("^\\\\multicolumn\\{(\\d+)", at, 1), 1,
                              CBW_MAX_LENGTH);
        skip_latex_arguments(scanner, 2);
    } else if (cbw_pattern_matches("^\\\\(begin|end|label|cline|cmidrule|usepackage|documentclass|("
                                   "row|cell|text)color|[hv]?phantom)\\b",
                                   at)) {
        if (cbw_pattern_matches("^\\\\(begin|end)", at))
            end_latex_row(scanner, span);
        skip_latex_arguments(
            scanner, cbw_pattern_matches("^\\\\begin\\{tabular[x*]", at)                 ? 3
                     : cbw_pattern_matches("^\\\\begin\\{(tabular|longtable|array)", at) ? 2
                                                                                         : 1);
    } else {
        g_string_append(scanner->cell,
                        cbw_pattern_matches("^\\\\caption\\b", at)    ? "Table: "
                        : cbw_pattern_matches("^\\\\[lcvd]?dots", at) ? "..."
                        : cbw_pattern_matches("^\\\\textminus", at)   ? "-"
                        : cbw_pattern_matches("^\\\\(bar|overline|sout|cancel|pm|mp)\\b", at)
                            ? CBW_PICTURE
                            : "");
        scanner->at = cbw_unescape_latex(scanner->cell, at);
    }
}

/* A row may run over several lines, as long as they end or begin with "&". */
static void scan_latex(Scanner *scanner) {
    size_t span = 1;
    while (*scanner->at && !cbw_source_is_full(scanner->grid->source)) {
        const char *at = scanner->at;
        if (at[0] == '\\' && at[1] == '\\') {
            end_latex_row(scanner, &span);
            scanner->at += 2 + (at[2] == '[' ? strcspn(at + 2, "\n") : 0);
        } else if (*at == '\n') {
            if (!cbw_grid_open_cells(scanner->grid) ||
                (scanner->cell->str[strspn(scanner->cell->str, " \t")] &&
                 at[1 + strspn(at + 1, " \t")] != '&'))
                end_latex_row(scanner, &span);
            scanner->at++;
            scanner->line++;
        } else if (*at == '&') {
            end_latex_cell(scanner, &span);
            scanner->at++;
        } else if (*at == '\\' && g_ascii_isalpha(at[1])) {
            scan_latex_command(scanner, &span);
        } else {
            scanner->at =
                *at == '%' ? at + strcspn(at, "\n") : cbw_unescape_latex(scanner->cell, at);
        }
    }
    end_latex_row(scanner, &span);
}

CbwGrid *cbw_delimited_read(CbwSource *source, const char *text, size_t first_line,
                            char delimiter) {
    g_autoptr(GString) cell = g_string_new(NULL);
    Scanner scanner = {text, first_line, delimiter, cell};
    scanner.grid = cbw_source_add_grid(source, CBW_GRID_TEXT, NULL, "");
    scanner.grid->spaced = is_spaced(&scanner);
    if (scanner.delimiter == CBW_BY_LATEX)
        scan_latex(&scanner);
    else
        scan_lines(&scanner, scanner.delimiter);
    return scanner.grid;
}
