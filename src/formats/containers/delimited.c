#include "formats/containers/containers.h"
#include "formats/escape.h"

static const char delimiters[] = "\t|;, ";
enum { CHOICES = sizeof delimiters - 1, COMMA = 3, SPACE = 4 };

bool cbw_line_is_comment(const char *line) {
    line += strspn(line, " ");
    const size_t marks = strspn(line, "#%");
    return (marks && strchr(" \n", line[marks])) || !strncmp(line, "//", 2) ||
           !strncmp(line, "<!--", 4) || !strncmp(line, "sep=", 4);
}

/* The length of a word in brackets, such as "<0, 1, 1>", which nothing parts; else 0. */
static size_t bracketed_word_length(const char *at) {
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

/* The comma of a subscript, as in "M i,3", parts no cells of the line that begins at `start`. */
static bool delimiter_is_at(const char *start, const char *at, char delimiter) {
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
    for (const char *at = start; at < end; at += MAX(1, bracketed_word_length(at))) {
        quoted ^=
            *at == '"' && *start != '|' && (quoted || at == start || !g_ascii_isalnum(at[-1]));
        if (quoted || !delimiter_is_at(start, at, delimiter))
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
        const bool parted = strchr(";,", *at) && delimiter_is_at(start, at, *at);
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

static char choose_delimiter(const char *text) {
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

typedef struct {
    const char *at;
    size_t line;
    char delimiter;
    GString *cell;
    CbwGrid *grid;
    size_t span; /* the columns of an open LaTeX cell, if they are several */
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
        return delimiter_is_at(start, at, scanner->delimiter);
    if ((scanner->delimiter == CBW_BY_SPACES_AND_COMMAS && strchr(",:=", *at)) ||
        (*at == '=' && bracketed_word_length(at + 1)))
        return 1;
    return (*at & 0xc0) != 0x80 && g_unichar_isspace(g_utf8_get_char(at))
               ? (size_t)(g_utf8_next_char(at) - at)
               : 0;
}

static void scan_character(Scanner *scanner) {
    const char *at = scanner->at;
    const bool markdown = scanner->delimiter == '|';
    const size_t bracketed = bracketed_word_length(at);
    if (bracketed) {
        for (; scanner->at < at + bracketed; scanner->at++) {
            scanner->line += *scanner->at == '\n';
            g_string_append_c(scanner->cell, *scanner->at == '\n' ? ' ' : *scanner->at);
        }
    } else if (markdown && *at == '<' &&
               cbw_pattern_matches("(?-i)^<(br[ /]*|/?(sub|b|i|code))>", at)) {
        g_string_append(scanner->cell, g_str_has_prefix(at, "<br") ? "\n" : "");
        scanner->at = strchr(at, '>') + 1;
    } else if (markdown && strchr("`*$", *at)) {
        scanner->at++;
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
        (last == '.' && bracketed_word_length(word->str)) ||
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
             k += MAX(1, bracketed_word_length(scanner->at + k)))
            divided = delimiter_is_at(scanner->at, scanner->at + k, delimiter);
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

static void end_latex_cell(Scanner *scanner) {
    cbw_grid_add(scanner->grid, scanner->cell->str, scanner->line);
    for (; scanner->span > 1; scanner->span--)
        cbw_grid_add_unfilled(scanner->grid, CBW_CELL_MERGED, "", scanner->line);
    g_string_truncate(scanner->cell, 0);
}

static void end_latex_row(Scanner *scanner) {
    if (!cbw_grid_open_cells(scanner->grid) &&
        !scanner->cell->str[strspn(scanner->cell->str, " \t")])
        return;
    end_latex_cell(scanner);
    cbw_grid_end_row(scanner->grid);
}

/* Commands that lay a table out lose their arguments; those that change a symbol leave a mark. */
static void scan_latex_command(Scanner *scanner) {
    const char *at = scanner->at;
    if (cbw_pattern_matches("^\\\\multi(column|row)\\{", at)) {
        scanner->span = (size_t)CLAMP(cbw_pattern_number("^\\\\multicolumn\\{(\\d+)", at, 1), 1,
                                      CBW_MAX_LENGTH);
        skip_latex_arguments(scanner, 2);
    } else if (cbw_pattern_matches("^\\\\(begin|end|label|cline|cmidrule|usepackage|documentclass|("
                                   "row|cell|text)color|[hv]?phantom)\\b",
                                   at)) {
        if (cbw_pattern_matches("^\\\\(begin|end)", at))
            end_latex_row(scanner);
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
    while (*scanner->at && !cbw_source_is_full(scanner->grid->source)) {
        const char *at = scanner->at;
        if (at[0] == '\\' && at[1] == '\\') {
            end_latex_row(scanner);
            scanner->at += 2 + (at[2] == '[' ? strcspn(at + 2, "\n") : 0);
        } else if (*at == '\n') {
            if (!cbw_grid_open_cells(scanner->grid) ||
                (scanner->cell->str[strspn(scanner->cell->str, " \t")] &&
                 at[1 + strspn(at + 1, " \t")] != '&'))
                end_latex_row(scanner);
            scanner->at++;
            scanner->line++;
        } else if (*at == '&') {
            end_latex_cell(scanner);
            scanner->at++;
        } else if (*at == '\\' && g_ascii_isalpha(at[1])) {
            scan_latex_command(scanner);
        } else {
            scanner->at =
                *at == '%' ? at + strcspn(at, "\n") : cbw_unescape_latex(scanner->cell, at);
        }
    }
    end_latex_row(scanner);
}

CbwGrid *cbw_delimited_read(CbwSource *source, const char *text, size_t first_line,
                            char delimiter) {
    g_autoptr(GString) cell = g_string_new(NULL);
    Scanner scanner = {text, first_line, (char)(delimiter ? delimiter : choose_delimiter(text)),
                       cell};
    scanner.grid = cbw_source_add_grid(source, CBW_GRID_TEXT, NULL, "");
    scanner.grid->spaced = is_spaced(&scanner);
    if (scanner.delimiter == CBW_BY_LATEX)
        scan_latex(&scanner);
    else
        scan_lines(&scanner, scanner.delimiter);
    return scanner.grid;
}
