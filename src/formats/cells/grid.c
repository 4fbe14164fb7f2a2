#include "formats/cells/grid.h"

#include "base/text.h"
#include "formats/cells/symbols.h"

void cbw_grid_free_rows(CbwGrid *taken) {
    g_array_unref(taken->cells);
    g_array_unref(taken->row_ends);
}

CbwSource *cbw_source_create(CbwPool *pool, const CbwReading *reading, GError **error) {
    const CbwSource source = {
        pool,
        *reading,
        error,
        cbw_pool_own(pool, json_object(), json_decref),
        .grids = cbw_pool_own(pool, g_ptr_array_new(), g_ptr_array_unref),
        .tables = cbw_pool_own(pool, g_ptr_array_new(), g_ptr_array_unref),
        .texts = cbw_pool_own(pool, g_string_chunk_new(4096), g_string_chunk_free)};
    return cbw_pool_copy(pool, &source, 1);
}

CbwGrid cbw_grid_take_rows(CbwGrid *grid) {
    const CbwGrid taken = *grid;
    grid->cells = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    grid->row_ends = g_array_new(false, false, sizeof(uint32_t));
    return taken;
}

CbwGrid *cbw_source_add_grid(CbwSource *source, CbwGridKind kind, const char *name,
                             const char *caption) {
    CbwGrid *grid = cbw_pool_zeros(source->pool, CbwGrid, 1);
    *grid = (CbwGrid){source, &source->reading, kind,
                      name ? g_string_chunk_insert(source->texts, name) : NULL,
                      g_string_chunk_insert(source->texts, caption)};
    cbw_grid_take_rows(grid);
    source->cells += CBW_CELLS_PER_GRID;
    g_ptr_array_add(source->grids, cbw_pool_own(source->pool, grid, cbw_grid_free_rows));
    return grid;
}

/* Word and PDF files keep the Symbol font's signs and digits in a private range. */
static gunichar plain_character(gunichar c) {
    return c >= 0xf020 && c <= 0xf03e ? c - 0xf000 : c == 0xff10 || c == 0xff11 ? c - 0xfee0 : c;
}

/* A soft hyphen before a lone 1 may be a PDF's minus sign, so it stays and is refused. */
static bool is_invisible(const char *text, bool opens_word) {
    const gunichar c = g_utf8_get_char(text);
    return c == 0x200b || c == 0xfeff || c == 0x200e || c == 0x200f || c == 0x2060 ||
           (c == 0xad && !(opens_word && text[2] == '1' && !g_ascii_isdigit(text[3])));
}

static char *tidy(const char *text) {
    GString *clean = g_string_sized_new(strlen(text));
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = plain_character(g_utf8_get_char(text));
        const bool in_gap = !clean->len || strchr(" \n", clean->str[clean->len - 1]);
        if (c > ' ' && c < 0x7f)
            g_string_append_c(clean, (char)c);
        else if (is_invisible(text, in_gap))
            continue;
        else if (!g_unichar_isspace(c) && c != '\v')
            g_string_append_unichar(clean, c);
        else if (!in_gap)
            g_string_append_c(clean, c == '\n' ? '\n' : ' ');
        else if (clean->len && c == '\n')
            clean->str[clean->len - 1] = '\n';
    }
    return g_strchomp(g_string_free(clean, false));
}

void cbw_grid_rewrite(const CbwGrid *grid, CbwCell *cell, const char *text) {
    *cell = (CbwCell){"", cell->line, cell->column, 0, CBW_CELL_EMPTY};
    if ((*text == '0' || *text == '1') && !text[1]) {
        *cell = (CbwCell){*text == '0' ? "0" : "1", cell->line, cell->column, 1, CBW_CELL_SYMBOLS};
    } else if (*text) {
        g_autofree char *clean = tidy(text);
        const size_t width = cbw_symbols_read(clean, NULL, 0);
        double number = 0;
        cell->text = g_string_chunk_insert(grid->source->texts, clean);
        cell->width = (uint8_t)MIN(width, UINT8_MAX);
        cell->kind = width                                                     ? CBW_CELL_SYMBOLS
                     : !*clean                                                 ? CBW_CELL_EMPTY
                     : cbw_text_number(g_strdelimit(clean, ",", '.'), &number) ? CBW_CELL_NUMBER
                                                                               : CBW_CELL_TEXT;
    }
}

size_t cbw_grid_open_cells(const CbwGrid *grid) {
    const guint rows = grid->row_ends->len;
    return grid->cells->len - (rows ? g_array_index(grid->row_ends, uint32_t, rows - 1) : 0);
}

/* Long texts count as several cells, since a workbook can repeat one without end. */
void cbw_grid_add(CbwGrid *grid, const char *text, size_t line) {
    grid->source->cells += 1 + (text[0] && text[1] ? strlen(text) / 16 : 0);
    if (cbw_source_is_full(grid->source))
        return;
    CbwCell cell = {"", (uint32_t)line, (uint16_t)MIN(cbw_grid_open_cells(grid), UINT16_MAX)};
    cbw_grid_rewrite(grid, &cell, text);
    g_array_append_val(grid->cells, cell);
}

void cbw_grid_add_unfilled(CbwGrid *grid, CbwCellKind kind, const char *text, size_t line) {
    cbw_grid_add(grid, text, line);
    if (cbw_source_is_full(grid->source))
        return;
    CbwCell *cell = &g_array_index(grid->cells, CbwCell, grid->cells->len - 1);
    cell->kind = kind;
    cell->width = 0;
}

void cbw_grid_end_row(CbwGrid *grid) {
    const guint rows = grid->row_ends->len;
    const bool second_blank =
        rows > 1 && g_array_index(grid->row_ends, uint32_t, rows - 2) == grid->cells->len;
    if (!second_blank)
        g_array_append_val(grid->row_ends, grid->cells->len);
}

void cbw_grid_copy_row(CbwGrid *grid, CbwRow row) {
    g_array_append_vals(grid->cells, row.cells, (guint)row.count);
    cbw_grid_end_row(grid);
}

CbwRow cbw_grid_row(const CbwGrid *grid, size_t index) {
    const uint32_t *ends = (uint32_t *)grid->row_ends->data;
    if (index >= grid->row_ends->len)
        return (CbwRow){(CbwCell *)grid->cells->data, 0, index};
    const size_t start = index ? ends[index - 1] : 0;
    return (CbwRow){&g_array_index(grid->cells, CbwCell, start), ends[index] - start, index};
}

GPtrArray *cbw_grid_filled_cells(const CbwGrid *grid) {
    GPtrArray *cells = g_ptr_array_new();
    EACH_FILLED (cell, cbw_grid_cells(grid))
        g_ptr_array_add(cells, cell);
    return cells;
}

/* What follows the file's name in a message about the cell. */
static char *place_of(const CbwGrid *grid, const CbwCell *cell) {
    if (grid->kind == CBW_GRID_WORD_TABLE)
        return g_strdup_printf(":%u: %s, row %zu, column %d", cell->line, grid->name,
                               cell->line - grid->lines_before, cell->column + 1);
    if (grid->kind != CBW_GRID_SHEET)
        return grid->name ? g_strdup_printf(": %s %u", grid->name, cell->line)
                          : g_strdup_printf(":%u", cell->line);
    g_autoptr(GString) letters = g_string_new(NULL);
    for (int column = cell->column; column >= 0; column = column / 26 - 1)
        g_string_prepend_c(letters, (char)('A' + column % 26));
    return g_strdup_printf(":%u: sheet '%s', cell %s%u", cell->line, grid->name, letters->str,
                           cell->line);
}

static bool has_room(const CbwFindings *findings, CbwSeverity severity) {
    return findings->count[severity] <= (severity == CBW_PROBLEM ? 0 : CBW_MAX_FINDINGS);
}

void cbw_findings_merge(CbwFindings *findings, const CbwFindings *more) {
    for (CbwSeverity severity = CBW_NOTE; severity < CBW_SEVERITIES; severity++)
        for (size_t i = 0; i < more->count[severity] && has_room(findings, severity); i++)
            findings->lines[severity][findings->count[severity]++] = more->lines[severity][i];
}

void cbw_grid_report(const CbwGrid *grid, CbwFindings *findings, CbwSeverity severity,
                     const CbwCell *cell, const char *format, ...) {
    if (!has_room(findings, severity))
        return;
    CBW_FORMATTED(cause, format);
    g_autofree char *place = place_of(grid, cell);
    findings->lines[severity][findings->count[severity]++] =
        cbw_pool_printf(grid->source->pool, "%s%s: %s", grid->source->reading.origin, place, cause);
}

int32_t cbw_cell_integer(const CbwCell *cell) {
    int32_t value = 0;
    const char *c = cell->text;
    for (; g_ascii_isdigit(*c) && c - cell->text < 9; c++)
        value = 10 * value + (*c - '0');
    return c > cell->text && !c[*c == '.'] ? value : -1;
}

CbwRowCount cbw_row_count(CbwRow row) {
    CbwRowCount count = {0};
    EACH_FILLED (cell, row) {
        count.first = count.filled++ ? count.first : cell;
        count.last = cell;
        count.texts += cell->kind == CBW_CELL_TEXT;
        count.numbers += cell->kind == CBW_CELL_NUMBER;
        count.width += cell->width;
    }
    return count;
}

CbwExcerpt cbw_row_excerpt(CbwRow row) {
    g_autofree char *text = cbw_row_text(row);
    if (g_utf8_strlen(text, -1) > CBW_QUOTED_CHARACTERS)
        memcpy(g_utf8_offset_to_pointer(text, CBW_QUOTED_CHARACTERS - 3), "...", 4);
    CbwExcerpt excerpt;
    g_strlcpy(excerpt.text, text, sizeof excerpt.text);
    return excerpt;
}

char *cbw_row_role_text(CbwRow row, CbwRole role) {
    GString *text = g_string_new(NULL);
    EACH_CELL (cell, row)
        if (role == CBW_ROLE_ANY ? *cell->text : cell->role == role)
            g_string_append(g_string_append(text, text->len ? " " : ""), cell->text);
    return g_strdelimit(g_string_free(text, false), "\n", ' ');
}

const CbwCell *cbw_row_find_role(CbwRow row, CbwRole role) {
    EACH_CELL (cell, row)
        if (cell->role == role)
            return cell;
    return NULL;
}
