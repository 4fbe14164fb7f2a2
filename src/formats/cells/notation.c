#include "formats/cells/cells.h"

#include <math.h>

/* The text with every dash as "-" and no spaces, if it has no characters but `allowed`. */
static bool spell(const CbwCell *cell, const char *allowed, GString *plain) {
    g_string_truncate(plain, 0);
    for (const char *at = cell->text; cell->kind == CBW_CELL_TEXT && *at;
         at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const gunichar same = cbw_symbols_is_minus(c) ? '-' : c;
        if (same > 127 || (!strchr(allowed, (int)same) && !strchr(" []()", (int)same)))
            return false;
        if (strchr(allowed, (int)same))
            g_string_append_c(plain, (char)same);
    }
    return plain->len > 0;
}

static size_t count_ones(CbwRow cells) {
    size_t count = 0;
    EACH_CELL (cell, cells)
        for (const char *c = cell->text; cell->width && *c; c++)
            count += *c == '1';
    return count;
}

static bool resolve_signs(CbwGrid *grid, GString *plain) {
    const CbwRow all = cbw_grid_cells(grid);
    size_t signs = 0, bits = 0;
    bool plus = false;
    EACH_CELL (cell, all)
        if (spell(cell, "+-0", plain) && !strstr(plain->str, "-----------")) {
            signs += plain->len;
            plus |= strchr(plain->str, '+') != NULL;
        }
    EACH_ROW (row, grid) {
        const CbwRowCount count = cbw_row_count(row);
        bits += plus && count.filled > 1 && count.last->width && count_ones(row);
    }
    if (!plus || signs < 4 || (bits > 1 && 4 * count_ones(all) > signs / 2))
        return false;
    EACH_CELL (cell, all)
        if (spell(cell, "+-0", plain)) {
            g_string_replace(plain, "+", "+1 ", 0);
            g_string_replace(plain, "-", "-1 ", 0);
            g_string_replace(plain, "0", "0 ", 0);
            cbw_grid_rewrite(grid, cell, plain->str);
        }
    return true;
}

static void empty_rules(CbwGrid *grid, GString *plain) {
    EACH_ROW (row, grid) {
        size_t length = 0, k = 0;
        for (; k < row.count && (spell(&row.cells[k], "+-", plain) || !*row.cells[k].text); k++)
            length += plain->len;
        for (size_t c = 0; k == row.count && length > 2 && c < row.count; c++)
            cbw_grid_rewrite(grid, &row.cells[c], "");
    }
}

/* The row's length, if it has only ones and GAP's dots. */
static size_t dotted_length(CbwRow row) {
    size_t length = 0;
    EACH_CELL (cell, row) {
        if (cell->text[strspn(cell->text, ".1")] || (row.count > 1 && strlen(cell->text) > 1))
            return 0;
        length += strlen(cell->text);
    }
    return length;
}

static void resolve_dots(CbwGrid *grid) {
    size_t mixed = 0;
    EACH_ROW (row, grid) {
        const CbwRowCount count = cbw_row_count(row);
        if (count.width > 2 && !count.texts && !dotted_length(row))
            return;
        g_autofree char *text = dotted_length(row) > 2 ? cbw_row_text(row) : NULL;
        mixed += text && strchr(text, '.') && strchr(text, '1');
    }
    EACH_ROW (row, grid)
        for (size_t k = mixed && dotted_length(row) > 2 ? 0 : row.count; k < row.count; k++) {
            g_autofree char *bits = g_strdelimit(g_strdup(row.cells[k].text), ".", '0');
            cbw_grid_rewrite(grid, &row.cells[k], bits);
        }
}

size_t cbw_notation_hex_digits(const char *text) {
    if (text[0] != '0' || g_ascii_tolower(text[1]) != 'x')
        return 0;
    const size_t digits = strspn(text + 2, "0123456789abcdefABCDEF");
    return text[2 + digits + strspn(text + 2 + digits, "uUlL")] ? 0 : digits;
}

/* Without leading zeros. A plain 0 may stand among hexadecimal words. */
static bool spell_hex(const CbwCell *cell, bool last, GString *bits) {
    const size_t digits = cbw_notation_hex_digits(cell->text);
    g_string_truncate(bits, 0);
    for (size_t k = 0; k < 4 * MIN(digits, UINT8_MAX); k++) {
        const bool one = g_ascii_xdigit_value(cell->text[2 + k / 4]) >> (3 - k % 4) & 1;
        if (one || bits->len)
            g_string_append_c(bits, one ? '1' : '0');
    }
    return digits || (last && g_str_equal(cell->text, "0"));
}

typedef struct {
    const CbwCell *widest;
    size_t written, used; /* bits */
} HexWords;

/* None, if a row has its word in bits as well. */
static HexWords measure_hex(const CbwGrid *grid, GString *bits) {
    HexWords words = {0};
    EACH_ROW (row, grid)
        for (size_t k = 0, width = SIZE_MAX; k < row.count; k++) {
            if (!spell_hex(&row.cells[k], false, bits))
                continue;
            width = width == SIZE_MAX ? cbw_row_count(row).width : width;
            if (width > 3 || row.cells[row.count - 1].width)
                return (HexWords){0};
            words.widest = !words.widest || bits->len > words.used ? &row.cells[k] : words.widest;
            words.used = MAX(words.used, bits->len);
            words.written = MAX(words.written, 4 * cbw_notation_hex_digits(row.cells[k].text));
        }
    return words;
}

static void resolve_hex(CbwGrid *grid, GString *bits) {
    const HexWords words = measure_hex(grid, bits);
    if (!words.widest ||
        (cbw_row_count(cbw_grid_cells(grid)).width > 4 * (size_t)grid->row_ends->len))
        return;
    const size_t given = grid->reading->pad_to, length = given ? given : words.used;
    if (length < words.used)
        cbw_grid_say(grid, CBW_PROBLEM, words.widest, "'%.40s' has more bits than --pad-to %zu",
                     words.widest->text, length);
    else if (!given && words.used > 1 && words.used < words.written)
        cbw_grid_say(grid, CBW_PROBLEM, words.widest,
                     "the hexadecimal words are written with %zu bits but use %zu; say --pad-to "
                     "%zu, or their true length",
                     words.written, words.used, words.used);
    else if (length > 1)
        cbw_grid_say(grid, CBW_DOUBT, words.widest,
                     "hexadecimal words are read as %zu bits, the most significant first", length);
    EACH_ROW (row, grid)
        EACH_CELL (cell, row) {
            if (!spell_hex(cell, cell == &row.cells[row.count - 1], bits))
                continue;
            while (bits->len < CLAMP(length, 1, UINT8_MAX))
                g_string_prepend_c(bits, '0');
            cbw_grid_rewrite(grid, cell, bits->str);
        }
}

/* Soft bits such as +127 and -127. */
static void resolve_amplitude(CbwGrid *grid) {
    const CbwRow all = cbw_grid_cells(grid);
    const CbwCell *negative = NULL;
    double amplitude = 0;
    size_t count = 0;
    EACH_CELL (cell, all) {
        if (cell->kind != CBW_CELL_NUMBER)
            continue;
        const double value = g_ascii_strtod(cell->text, NULL);
        if (value == 0 || strchr(cell->text, ',') || (count++ && fabs(value) != amplitude))
            return;
        amplitude = fabs(value);
        negative = negative || value > 0 ? negative : cell;
    }
    if (!negative || count < 4 || count_ones(all))
        return;
    cbw_grid_say(grid, CBW_DOUBT, negative, "+%g and -%g are read as +1 and -1", amplitude,
                 amplitude);
    EACH_CELL (cell, all)
        if (cell->kind == CBW_CELL_NUMBER)
            cbw_grid_rewrite(grid, cell, cell->text[0] == '-' ? "-1" : "+1");
}

void cbw_notation_resolve(CbwGrid *grid) {
    g_autoptr(GString) scratch = g_string_new(NULL);
    if (!resolve_signs(grid, scratch) && grid->kind == CBW_GRID_TEXT)
        empty_rules(grid, scratch);
    resolve_dots(grid);
    resolve_hex(grid, scratch);
    resolve_amplitude(grid);
}
