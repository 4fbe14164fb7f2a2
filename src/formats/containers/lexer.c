#include "formats/containers/lexer.h"

#define CONSTRUCTOR "(\\w+[.:]+)*(array|vector|list|tuple|codeword|bitset(<\\d+>)?)\\("

typedef struct {
    CbwCursor *cursor;
    CbwGrid *grid;
    GString *text;
    CbwLiteral literal;
    size_t depth;
    size_t key_depth;      /* of the last "key:" */
    size_t row_depth, run; /* where the last row closed, and how many did so in a row */
    bool latex, matrix_closed;
    bool semicolon, neighbours; /* seen so far: ";", and "] [" on one line */
} Lexer;

void cbw_cursor_advance(CbwCursor *cursor, size_t length) {
    for (; length && *cursor->at; length--)
        cursor->line += *cursor->at++ == '\n';
}

static void skip_past(CbwCursor *cursor, const char *closing) {
    const char *end = strstr(cursor->at + 1, closing);
    cbw_cursor_advance(cursor, end ? (size_t)(end - cursor->at) + strlen(closing) : SIZE_MAX);
}

bool cbw_lexer_skip_comment(CbwCursor *cursor) {
    const char *at = cursor->at;
    if (at[0] == '/' && at[1] == '*')
        skip_past(cursor, "*/");
    else if (at[0] == '%' && at[1] == '{' && at[2] == '\n')
        skip_past(cursor, "%}");
    else if (*at == '#' || *at == '%' || (at[0] == '/' && at[1] == '/'))
        cbw_cursor_advance(cursor, strcspn(at, "\n"));
    return cursor->at != at;
}

static bool opens_latex_matrix(const char *at) {
    return !strncmp(at, "\\begin{", 7) &&
           cbw_pattern_matches("^.begin\\{([a-z]*matrix\\*?|array)\\}", at);
}

bool cbw_lexer_opens_literal(CbwCursor cursor, bool assigned) {
    if (!strchr("[{(", *cursor.at))
        return opens_latex_matrix(cursor.at);
    if ((assigned || cursor.at[1] == *cursor.at) && *cursor.at != '(')
        return true;
    if (cbw_pattern_matches("^\\[\\d+:\\d+\\]", cursor.at))
        return false; /* a range of bits or rows */
    for (size_t tries = 0; tries < 100 && *cursor.at; tries++) {
        const size_t skipped = strspn(cursor.at, "[{( \t\n");
        cbw_cursor_advance(&cursor, MIN(skipped, 200));
        if (!skipped && !cbw_lexer_skip_comment(&cursor))
            break;
    }
    return g_ascii_isdigit(*cursor.at) ||
           cbw_pattern_matches(
               "^([-+.'\"]|\u2212|Z\\(|(true|false)\\b|(eye|ones|zeros)\\(|" CONSTRUCTOR ")",
               cursor.at);
}

static void end_row(Lexer *lexer) {
    if (cbw_grid_open_cells(lexer->grid))
        cbw_grid_end_row(lexer->grid);
}

static void add_value(Lexer *lexer, const char *text) {
    if (lexer->matrix_closed)
        cbw_grid_end_row(lexer->grid);
    lexer->literal.stacked |= lexer->matrix_closed;
    lexer->matrix_closed = false;
    cbw_grid_add(lexer->grid, text, lexer->cursor->line);
}

/* Single quotes double themselves, as in MATLAB; double quotes take backslashes. */
static void scan_string(Lexer *lexer) {
    const char *at = lexer->cursor->at, quote = *at++;
    g_string_truncate(lexer->text, 0);
    for (; *at && *at != '\n'; at++) {
        const bool doubled = quote == '\'' && at[0] == quote && at[1] == quote;
        if (doubled || (quote == '"' && at[0] == '\\' && g_ascii_ispunct(at[1])))
            at++;
        else if (*at == quote)
            break;
        g_string_append_c(lexer->text, *at);
    }
    lexer->cursor->at = at + (*at == quote);
    lexer->literal.listed = true;
    add_value(lexer, lexer->text->str);
}

/* The value without a type's suffix, and truth values and GAP's field elements as bits. */
static const char *plain_value(GString *text) {
    const char *word = text->str;
    if (text->len == 1)
        return word;
    if (g_str_equal(word, "0*Z(2)") || !g_ascii_strcasecmp(word, "false"))
        return "0";
    if (g_str_equal(word, "Z(2)^0") || g_str_equal(word, "Z(2)") ||
        !g_ascii_strcasecmp(word, "true"))
        return "1";
    const size_t number = strspn(word, "+-.b" G_CSET_DIGITS);
    const bool suffixed = strpbrk(word, G_CSET_DIGITS) && *word != 'b' &&
                          strspn(word + number, "uUlLfF") == text->len - number;
    return suffixed ? g_string_truncate(text, number)->str : word;
}

/* A call that builds a row is looked into; any other stays whole, as one value. */
static void scan_word(Lexer *lexer) {
    static const char *const ends = "[]{}(),;:&|$\\ \t\n'\"#%";
    const char *at = lexer->cursor->at;
    size_t length = 1 + strcspn(at + 1, ends);
    if (at[length] == '\'' && g_ascii_isdigit(*at) && g_ascii_isalpha(at[length + 1]))
        length += 1 + strcspn(at + length + 1, ends); /* Verilog's 4'b0101 */
    const char *slash = memchr(at + 1, '/', length - 1);
    if (slash && (slash[1] == '/' || slash[1] == '*'))
        length = (size_t)(slash - at);
    const bool called = at[length] == '(' && g_ascii_isalpha(at[length - 1]);
    if (called && !cbw_pattern_matches("^" CONSTRUCTOR, at)) {
        length += strcspn(at + length, ")\n");
        length += at[length] == ')' ? 1 + strcspn(at + length + 1, ends) : 0;
    }
    g_string_append_len(g_string_truncate(lexer->text, 0), at, (gssize)length);
    lexer->cursor->at += length;
    if (!(called && at[length] == '(') && !g_str_has_prefix(lexer->text->str, "dtype=") &&
        !g_str_equal(lexer->text->str, "GF(2)") && !g_str_equal(lexer->text->str, "=>"))
        add_value(lexer, plain_value(lexer->text));
}

static void close_bracket(Lexer *lexer) {
    if (cbw_grid_open_cells(lexer->grid)) {
        lexer->run = lexer->depth == lexer->row_depth ? lexer->run + 1 : 1;
        lexer->row_depth = lexer->depth;
        lexer->literal.flat &= lexer->depth == 1;
    } else if (lexer->depth < lexer->row_depth) {
        lexer->matrix_closed |= lexer->run > 1;
        lexer->run = 0;
    }
    end_row(lexer);
    lexer->depth--;
}

/* An interpreter's prompt before a continued line. Dots alone on their line leave rows out. */
static void skip_prompt(CbwCursor *cursor) {
    const char *at = cursor->at + strspn(cursor->at, " ");
    if ((*at == '.' || *at == '>') && cbw_pattern_matches("^(>+|\\.{3,4}:|\\.{3}(?= +[^\\s]))", at))
        cursor->at = at + strspn(at, ">.:");
}

static void scan_punctuation(Lexer *lexer, char c) {
    cbw_cursor_advance(lexer->cursor, 1);
    if (c == '\n')
        skip_prompt(lexer->cursor);
    if (lexer->latex)
        return;
    lexer->depth += c == '[' || c == '{' || c == '(';
    lexer->literal.listed |= c == ',';
    lexer->semicolon |= c == ';';
    lexer->neighbours |=
        c == ']' && lexer->depth > 1 && lexer->cursor->at[strspn(lexer->cursor->at, ", ")] == '[';
    lexer->literal.flat &= c != ';' && c != ':';
    lexer->key_depth = c == ':' ? lexer->depth : lexer->key_depth;
    if (c == ']' || c == '}' || c == ')')
        close_bracket(lexer);
    else if (c == ';' || (c == '\n' && lexer->depth == 1 && !lexer->key_depth) ||
             (c == ',' && lexer->depth == lexer->key_depth))
        end_row(lexer);
}

static void scan_latex_command(Lexer *lexer) {
    const char *at = lexer->cursor->at;
    const size_t length = 1 + strspn(at + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    if (at[1] == '\\' || cbw_pattern_matches("^.cr\\b", at)) {
        end_row(lexer);
        cbw_cursor_advance(lexer->cursor, at[1] != '\\'  ? length
                                          : at[2] == '[' ? strcspn(at, "]\n")
                                                         : 2);
    } else if (opens_latex_matrix(at) || cbw_pattern_matches("^.(end|[hv]?phantom|cline)\\{", at)) {
        lexer->depth += (size_t)(at[1] == 'b') - (size_t)(at[1] == 'e');
        lexer->latex |= at[1] == 'b';
        lexer->literal.flat = false;
        skip_past(lexer->cursor, "}");
        if (at[1] == 'b' && (at[7] == 'a' || *lexer->cursor->at == '['))
            skip_past(lexer->cursor, at[7] == 'a' ? "}" : "]");
    } else {
        g_string_append_len(g_string_truncate(lexer->text, 0), at, (gssize)length);
        if (length > 1 &&
            !cbw_pattern_matches("^.(h(dash)?line|math..|text(..)?|bf|rm|q?quad|left|right)$",
                                 lexer->text->str))
            add_value(lexer, g_str_has_suffix(lexer->text->str, "dots") ? "..." : lexer->text->str);
        lexer->cursor->at += length;
    }
}

/* MATLAB's dots at the end of a line that holds a value. */
static bool continues_line(const Lexer *lexer) {
    const char *at = lexer->cursor->at;
    const CbwRow all = cbw_grid_cells(lexer->grid);
    return !strncmp(at, "...", 3) && at[3 + strspn(at + 3, " ")] == '\n' &&
           (!all.count || all.cells[all.count - 1].line == lexer->cursor->line);
}

static void scan_token(Lexer *lexer) {
    const char *at = lexer->cursor->at;
    if (*at == '#' && cbw_pattern_matches("^#(if|ifn?def|else|elif)\\b", at))
        add_value(lexer, "#if");
    if (cbw_lexer_skip_comment(lexer->cursor))
        return;
    lexer->literal.designated |=
        lexer->depth && strchr("[.", *at) && cbw_pattern_matches("^(\\[\\w+\\]|\\.\\w+) *=", at);
    if (*at == '\'' || *at == '"')
        scan_string(lexer);
    else if (*at == '\\')
        scan_latex_command(lexer);
    else if (strchr("[]{}(),;:&|$ \t\n", *at))
        scan_punctuation(lexer, *at);
    else if (continues_line(lexer))
        skip_past(lexer->cursor, "\n");
    else
        scan_word(lexer);
}

CbwLiteral cbw_lexer_read(CbwCursor *cursor, CbwGrid *grid) {
    g_autoptr(GString) text = g_string_new(NULL);
    Lexer lexer = {cursor, grid, text, {.flat = true}};
    do
        scan_token(&lexer);
    while (lexer.depth && *cursor->at && !cbw_source_is_full(grid->source));
    end_row(&lexer);
    lexer.literal.closed = !lexer.depth;
    lexer.literal.blocks = lexer.semicolon && lexer.neighbours;
    return lexer.literal;
}
