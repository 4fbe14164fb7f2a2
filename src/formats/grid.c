#include "formats/grid.h"

#include "base/text.h"

CbwGrid *cbw_grid_create(void) {
    const CbwGrid grid = {g_array_sized_new(false, false, sizeof(CbwCell), 1),
                          g_array_new(false, false, sizeof(uint32_t)), g_string_chunk_new(4096),
                          false};
    return g_memdup2(&grid, sizeof grid);
}

void cbw_grid_destroy(CbwGrid *grid) {
    if (!grid)
        return;
    g_array_unref(grid->cells);
    g_array_unref(grid->row_ends);
    g_string_chunk_free(grid->texts);
    g_free(grid);
}

static size_t minus_sign_length(const char *text) {
    const gunichar c = g_utf8_get_char(text);
    const bool minus = c == '-' || c == 0x2212 || (c >= 0x2010 && c <= 0x2014) || c == 0xff0d;
    return minus ? (size_t)(g_utf8_next_char(text) - text) : 0;
}

/* Reads "0110", or one of 0, 1, +1, -1 in any decimal spelling. Returns what follows, or NULL. */
static const char *read_piece(const char *text, GByteArray *marks, size_t *count) {
    const size_t minus = minus_sign_length(text), sign = minus + (*text == '+');
    const char *digits = text + sign + (g_str_has_prefix(text, "0b") ? 2 : 0);
    const size_t run = strspn(digits, "01");
    if (!run)
        return NULL;
    if (!sign && (!digits[run] || !strchr(".eE", digits[run]))) {
        for (size_t i = 0; marks && i < run; i++)
            g_byte_array_append(marks, &(uint8_t){digits[i] == '1' ? CBW_MARK_ONE : CBW_MARK_ZERO},
                                1);
        *count += run;
        return digits + run;
    }
    char *end = NULL;
    const double value = g_ascii_strtod(digits, &end);
    if (run > 1 || (value != 0 && value != 1))
        return NULL;
    const uint8_t mark = value == 0 ? CBW_MARK_ZERO
                         : minus    ? CBW_MARK_MINUS
                         : sign     ? CBW_MARK_PLUS
                                    : CBW_MARK_ONE;
    if (marks)
        g_byte_array_append(marks, &mark, 1);
    ++*count;
    return end;
}

/* The number of symbols, or 0 if the text is anything else. Quotes, brackets and the marks that
 * make a spreadsheet keep leading zeros may surround them. One comma could be a decimal one. */
static size_t read_symbols(const char *text, GByteArray *marks) {
    const char *comma = strchr(text, ',');
    const char *gaps = comma && !strchr(comma + 1, ',') && comma[1] != ' ' ? " " : " ,";
    size_t count = 0;
    text += strspn(text, "='\"[( ");
    while (text[strspn(text, "'\"]) ")]) {
        text = read_piece(text, marks, &count);
        if (!text || (*text && !strchr(gaps, *text) && !strchr("'\"])", *text)))
            return 0;
        text += strspn(text, gaps);
    }
    return count;
}

/* One space for each run of any kind of white space, and none at the ends. */
static char *tidy(const char *text) {
    GString *clean = g_string_sized_new(strlen(text));
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (c == 0x200b || c == 0xfeff || c == 0x200e || c == 0x200f || c == 0xad)
            continue;
        if (!g_unichar_isspace(c) && c != '\v')
            g_string_append_unichar(clean, c);
        else if (clean->len && clean->str[clean->len - 1] != ' ')
            g_string_append_c(clean, ' ');
    }
    return g_strchomp(g_string_free(clean, false));
}

void cbw_grid_add(CbwGrid *grid, const char *text, size_t line) {
    grid->overflowed |= grid->cells->len >= CBW_MAX_CELLS;
    if (grid->overflowed)
        return;
    CbwCell cell = {"", (uint32_t)line, 0, CBW_CELL_EMPTY};
    if ((*text == '0' || *text == '1') && !text[1]) {
        cell = (CbwCell){*text == '0' ? "0" : "1", cell.line, 1, CBW_CELL_SYMBOLS};
    } else if (*text) {
        g_autofree char *clean = tidy(text);
        const size_t width = read_symbols(clean, NULL);
        double number = 0;
        cell.text = g_string_chunk_insert(grid->texts, clean);
        cell.width = (uint16_t)MIN(width, UINT16_MAX);
        cell.kind = width                                                     ? CBW_CELL_SYMBOLS
                    : !*clean                                                 ? CBW_CELL_EMPTY
                    : cbw_text_number(g_strdelimit(clean, ",", '.'), &number) ? CBW_CELL_NUMBER
                                                                              : CBW_CELL_TEXT;
    }
    g_array_append_val(grid->cells, cell);
}

void cbw_grid_end_row(CbwGrid *grid) {
    const guint rows = grid->row_ends->len;
    const bool second_blank =
        rows > 1 && g_array_index(grid->row_ends, uint32_t, rows - 2) == grid->cells->len;
    if (!second_blank && !grid->overflowed)
        g_array_append_val(grid->row_ends, grid->cells->len);
}

void cbw_grid_copy_row(CbwGrid *grid, CbwRow row) {
    g_array_append_vals(grid->cells, row.cells, (guint)row.count);
    cbw_grid_end_row(grid);
}

CbwRow cbw_grid_row(const CbwGrid *grid, size_t index) {
    const size_t start = index ? g_array_index(grid->row_ends, uint32_t, index - 1) : 0;
    return (CbwRow){&g_array_index(grid->cells, CbwCell, start),
                    g_array_index(grid->row_ends, uint32_t, index) - start};
}

CbwRow cbw_row_filled(CbwRow row, GArray *buffer) {
    g_array_set_size(buffer, 0);
    for (size_t i = 0; i < row.count; i++)
        if (row.cells[i].kind != CBW_CELL_EMPTY)
            g_array_append_val(buffer, row.cells[i]);
    return (CbwRow){(CbwCell *)buffer->data, buffer->len};
}

char *cbw_row_text(CbwRow row) {
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < row.count; i++)
        if (row.cells[i].kind != CBW_CELL_EMPTY)
            g_string_append(g_string_append(text, text->len ? " " : ""), row.cells[i].text);
    return g_string_free(text, false);
}

void cbw_cell_marks(const CbwCell *cell, GByteArray *marks) {
    read_symbols(cell->text, marks);
}

bool cbw_cell_is(const CbwCell *cell, size_t number) {
    double value = 0;
    return cbw_text_number(cell->text, &value) && value == (double)number;
}
