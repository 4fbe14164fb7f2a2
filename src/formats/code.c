/* The tokenizer's rules inside the brackets of source code. */
#include "formats/tokenize.h"

typedef struct {
    const char *at;
    size_t line;
} Place;

static void advance(Place *place, size_t length) {
    for (; length && *place->at; length--)
        place->line += *place->at++ == '\n';
}

static bool skip_comment(Place *place) {
    const char *at = place->at;
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        advance(place, end ? (size_t)(end + 2 - at) : SIZE_MAX);
    } else if (*at == '#' || *at == '%' || (at[0] == '/' && at[1] == '/')) {
        advance(place, strcspn(at, "\n"));
    }
    return place->at != at;
}

/* Single quotes double themselves, as in MATLAB; double quotes take backslashes. */
static void scan_string(Place *place, GString *text) {
    const char quote = *place->at++;
    for (; *place->at && *place->at != '\n'; place->at++) {
        const bool doubled = quote == '\'' && place->at[0] == quote && place->at[1] == quote;
        if (doubled || (quote == '"' && place->at[0] == '\\' && g_ascii_ispunct(place->at[1])))
            place->at++;
        else if (*place->at == quote)
            break;
        g_string_append_c(text, *place->at);
    }
    place->at += *place->at == quote;
}

/* One bracketed value. Inner brackets make the rows; without them, semicolons and line ends do. */
static CbwGrid *scan_value(Place *place) {
    CbwGrid *rows = cbw_grid_create();
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t depth = 0; *place->at && !rows->overflowed;) {
        const char c = *place->at;
        const size_t word = strcspn(place->at, "[]{}(),; \t\n'\"#%/");
        if (skip_comment(place))
            continue;
        if (c == '\'' || c == '"') {
            scan_string(place, g_string_truncate(text, 0));
            cbw_grid_add(rows, text->str, place->line);
        } else if (word == 3 && !strncmp(place->at, "...\n", 4)) {
            advance(place, 4);
        } else if (word) {
            cbw_grid_add(
                rows, g_string_append_len(g_string_truncate(text, 0), place->at, (gssize)word)->str,
                place->line);
            advance(place, word);
        } else {
            advance(place, 1);
            depth += (size_t)(c == '[' || c == '{') - (size_t)(c == ']' || c == '}');
            const guint ended = rows->row_ends->len ? g_array_index(rows->row_ends, uint32_t,
                                                                    rows->row_ends->len - 1)
                                                    : 0;
            if ((strchr("]};", c) || (c == '\n' && depth == 1)) && rows->cells->len > ended)
                cbw_grid_end_row(rows);
            if (!depth)
                break;
        }
    }
    return rows;
}

/* Whether the first statement opens a bracket, alone or as what is assigned or passed. */
static bool is_code(const char *text) {
    Place place = {text, 1};
    while (skip_comment(&place) || g_ascii_isspace(*place.at))
        advance(&place, strspn(place.at, " \t\n"));
    g_autofree char *start = g_utf8_make_valid(place.at, (gssize)strnlen(place.at, 512));
    return g_regex_match_simple("\\A((import|from|enum) .*\\s*)*([\\w "
                                "\\[\\]*.]+=\\s*)?([\\w.]+\\(\\s*)?(\\[\\s*\\[|[\\[{](?![^\\n=]*\\]"
                                "[^\\n]*\\n+\\s*\\[)(?![A-Za-z]))",
                                start, 0, 0);
}

static bool is_matrix(const CbwGrid *value) {
    size_t symbols = 0;
    for (guint i = 0; i < value->cells->len; i++)
        symbols += g_array_index(value->cells, CbwCell, i).kind == CBW_CELL_SYMBOLS;
    return value->row_ends->len > 1 && 2 * symbols >= value->cells->len;
}

static void add_matrix(CbwGrid *grid, const CbwGrid *matrix, const CbwGrid *labels) {
    const size_t line = cbw_grid_row(matrix, 0).cells->line;
    cbw_grid_add(grid, "Table", line);
    cbw_grid_end_row(grid);
    const bool one_cell = cbw_grid_row(matrix, 0).cells->kind == CBW_CELL_SYMBOLS || labels;
    if (labels)
        cbw_grid_add(grid, "label", line);
    for (size_t k = 0; one_cell && k < cbw_grid_row(matrix, 0).count; k++)
        cbw_grid_add(grid, "bits", line);
    cbw_grid_end_row(grid);
    for (size_t i = 0; i < matrix->row_ends->len; i++) {
        const CbwRow row = cbw_grid_row(matrix, i);
        if (labels)
            cbw_grid_add(grid, g_array_index(labels->cells, CbwCell, i).text, row.cells->line);
        for (size_t k = 0; k < row.count; k++)
            cbw_grid_add(grid, row.cells[k].text, row.cells[k].line);
        cbw_grid_end_row(grid);
    }
}

bool cbw_tokenize_code(const char *text, CbwGrid *grid) {
    if (!is_code(text))
        return false;
    g_autoptr(CbwGrid) labels = NULL;
    bool expecting = true, named_labels = false;
    for (Place place = {text, 1}; *place.at && !grid->overflowed;) {
        const char c = *place.at;
        if (skip_comment(&place))
            continue;
        if (!expecting || (c != '[' && c != '{')) {
            named_labels |= !g_ascii_strncasecmp(place.at, "label", 5);
            expecting = c == '=' || c == '(' || (expecting && g_ascii_isspace(c));
            advance(&place, 1);
            continue;
        }
        g_autoptr(CbwGrid) value = scan_value(&place);
        grid->overflowed |= value->overflowed;
        if (!named_labels && is_matrix(value)) {
            add_matrix(grid, value,
                       labels && labels->cells->len == value->row_ends->len ? labels : NULL);
        } else {
            cbw_grid_destroy(labels);
            labels = g_steal_pointer(&value);
        }
        expecting = named_labels = false;
    }
    return grid->cells->len > 0 || grid->overflowed;
}
