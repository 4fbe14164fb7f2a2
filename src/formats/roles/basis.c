#include "formats/roles/roles.h"

enum { HEADING_CELLS = 4, PAGE_BREAK_CELLS = 120 };

typedef struct {
    GPtrArray *cells; /* the grid's filled ones */
    size_t at;
    CbwTable *table;
    bool indexed;
    int32_t expected; /* the next row's number */
} Stream;

static const CbwCell *cell_at(const Stream *stream, size_t at) {
    static const CbwCell end = {""};
    return at < stream->cells->len ? stream->cells->pdata[at] : &end;
}

/* The cells that "M i,3" takes in any spelling, and its number; 0 if there is no such heading. */
static size_t heading_cells(const Stream *stream, size_t at, int32_t *column) {
    if (g_ascii_tolower(cell_at(stream, at)->text[0]) != 'm')
        return 0;
    g_autoptr(GString) plain = g_string_new(NULL);
    for (size_t cells = 1; cells <= HEADING_CELLS; cells++) {
        cbw_heading_spell(cell_at(stream, at + cells - 1), plain);
        *column = (int32_t)cbw_pattern_number("^mi(\\d{1,3})$", plain->str, 1);
        if (*column >= 0)
            return cells;
    }
    return 0;
}

typedef struct {
    size_t cells, columns;
    int32_t first;
    bool indexed;
} Header;

/* A sentence may name M i,0 too, so one heading needs its "i", and numbers must follow. */
static Header header_at(const Stream *stream, size_t at) {
    const bool indexed = !g_ascii_strcasecmp(cell_at(stream, at)->text, "i");
    Header header = {indexed, .indexed = indexed};
    int32_t column = 0;
    for (size_t cells = 0; (cells = heading_cells(stream, at + header.cells, &column));
         header.cells += cells) {
        header.first = header.columns ? header.first : column;
        if (column != header.first + (int32_t)header.columns)
            break;
        header.columns++;
    }
    return header.columns + indexed > 1 ? header : (Header){0};
}

/* The cells of a row that begins here, or 0. Only on one line can its bits be in groups. */
static size_t row_cells(const Stream *stream, size_t at) {
    const CbwCell *first = cell_at(stream, at);
    const size_t columns = stream->table->width;
    size_t cells = stream->indexed, width = 0;
    if (stream->indexed && (uint32_t)cbw_cell_integer(first) > CBW_MAX_LENGTH)
        return 0;
    const bool one_line = cell_at(stream, at + 1)->line == first->line && !stream->indexed &&
                          cell_at(stream, at - 1)->line != first->line;
    for (; width < columns; cells++) {
        const CbwCell *cell = cell_at(stream, at + cells);
        if (!cell->width ||
            (cell->line != first->line && (one_line || (cell->width > 1 && cell->width < columns))))
            return 0;
        width += cell->width;
    }
    return width == columns ? cells : 0;
}

static void take_row(Stream *stream, size_t cells) {
    const CbwCell *first = cell_at(stream, stream->at);
    CbwTableRow *row = cbw_table_add_row(stream->table, first);
    for (size_t i = stream->indexed, width = 0; row && i < cells; i++)
        width += cbw_symbols_read(cell_at(stream, stream->at + i)->text, row->marks + width,
                                  stream->table->width - width);
    if (row && stream->indexed)
        row->index = cbw_cell_integer(first);
    if (stream->table->rows->len == 1 || cbw_cell_integer(first) == stream->expected)
        stream->expected = cbw_cell_integer(first) + 1;
    stream->at += cells;
}

static bool ends_table(const Stream *stream, size_t at) {
    const CbwCell *cell = cell_at(stream, at);
    if (!cbw_row_is_caption((CbwRow){(CbwCell *)cell, 1}))
        return at >= stream->cells->len || header_at(stream, at).cells;
    bool continued = false;
    for (size_t i = at; i < at + PAGE_BREAK_CELLS && cell_at(stream, i)->line == cell->line; i++)
        continued |= cbw_caption_continues(cell_at(stream, i)->text);
    return !continued;
}

static bool resumes(const Stream *stream, size_t at) {
    if (stream->indexed)
        return (!stream->table->rows->len ||
                cbw_cell_integer(cell_at(stream, at)) == stream->expected) &&
               row_cells(stream, at);
    return cell_at(stream, at - 1)->line != cell_at(stream, at)->line && row_cells(stream, at);
}

static void refuse_row(const Stream *stream, size_t at) {
    const size_t columns = stream->table->width;
    for (size_t i = at + stream->indexed; i < at + stream->indexed + columns; i++)
        if (cbw_cell_is_mistyped(cell_at(stream, i)) ||
            (cell_at(stream, i)->kind == CBW_CELL_NUMBER &&
             cbw_cell_integer(cell_at(stream, i)) < stream->expected))
            cbw_stray_refuse(stream->table, cell_at(stream, i));
    cbw_table_say(stream->table, CBW_PROBLEM, cell_at(stream, at),
                  "the basis row here, or the one before it, has not the %zu bits of its header",
                  columns);
}

/* Passes over a page's furniture, if the rows go on after it. What follows the last row must not
 * look like a part of one either. */
static bool skip_furniture(Stream *stream) {
    const CbwCell *last = cell_at(stream, stream->at - 1), *first = cell_at(stream, stream->at);
    const bool next_row =
        stream->indexed && cbw_cell_integer(first) == stream->expected &&
        (cell_at(stream, stream->at + 1)->width || cell_at(stream, stream->at + 2)->width == 1);
    const bool same_line =
        first->line == last->line && (first->width || cbw_cell_is_mistyped(first));
    const bool damaged = cell_at(stream, stream->at + 1)->width &&
                         (!stream->indexed || cell_at(stream, stream->at + 2)->width) &&
                         (first->kind != CBW_CELL_TEXT || cbw_cell_is_mistyped(first));
    size_t at = stream->at, run = 0, longest = 0;
    for (; at < stream->at + PAGE_BREAK_CELLS && !ends_table(stream, at) && !resumes(stream, at);
         at++) {
        const size_t width = cell_at(stream, at)->width, columns = stream->table->width;
        run = width ? run + (width == 1 ? 1 : width >= columns ? columns : 0) : 0;
        longest = MAX(longest, run);
    }
    const bool resumed = !ends_table(stream, at) && resumes(stream, at);
    if (next_row || same_line ||
        (damaged && !(resumed && at == stream->at + 1 && stream->indexed)) ||
        longest > MAX(2, stream->table->width / 2) || (!stream->indexed && first->width == 1)) {
        refuse_row(stream, stream->at);
        return false;
    }
    if (resumed)
        cbw_table_say(stream->table, stream->indexed ? CBW_NOTE : CBW_DOUBT, first,
                      "passed over the text from '%s' on", first->text);
    stream->at = resumed ? at : stream->at;
    return resumed;
}

/* Without an "i", the rows are numbered if the third is "2". */
static bool is_indexed(const Stream *stream, Header header, CbwIndexColumn given) {
    if (header.indexed || given != CBW_INDEX_AUTO)
        return header.indexed || given == CBW_INDEX_YES;
    for (size_t at = stream->at; at <= stream->at + 2 * header.columns + 2; at++)
        if (cbw_cell_integer(cell_at(stream, at)) == 2 && cell_at(stream, at + 1)->width)
            return true;
    return false;
}

static void read_table(Stream *stream, Header header) {
    CbwTable *table = stream->table;
    table->matrix = CBW_MATRIX_BASIS;
    table->width = header.columns;
    table->first_column = (size_t)header.first;
    for (Header again = header; again.cells && again.first == header.first;
         again = header_at(stream, stream->at))
        stream->at += again.cells;
    stream->indexed = is_indexed(stream, header, table->grid->reading->index);
    stream->expected = 0;
    while (!cbw_is_refused(table)) {
        const size_t cells = row_cells(stream, stream->at);
        if (cells)
            take_row(stream, cells);
        else if (!skip_furniture(stream))
            break;
    }
    while (cbw_is_refused(table) && !ends_table(stream, stream->at))
        stream->at++;
    table->fragment = !table->rows->len && !cbw_is_refused(table);
}

/* The last caption among the cells from `from` on, or the grid's. */
static char *caption_before(const Stream *stream, size_t from, const CbwGrid *grid) {
    for (size_t at = stream->at; at-- > from;) {
        CbwCell *first = stream->cells->pdata[at], *end = first;
        if (!cbw_row_is_caption((CbwRow){first, 1}))
            continue;
        while (end < cell_at(stream, stream->at) && end->line == first->line)
            end++;
        return g_strdup(cbw_row_excerpt((CbwRow){first, (size_t)(end - first)}).text);
    }
    return g_strdup(*grid->caption ? grid->caption : "a basis");
}

void cbw_basis_find(CbwGrid *grid) {
    g_autoptr(GPtrArray) cells = cbw_grid_filled_cells(grid);
    Stream stream = {cells};
    for (size_t unread = 0; stream.at < cells->len && !cbw_source_is_full(grid->source);) {
        const size_t start = stream.at;
        const Header header = header_at(&stream, start);
        if (!header.cells) {
            stream.at++;
            continue;
        }
        g_autofree char *caption = caption_before(&stream, unread, grid);
        stream.table = cbw_table_add(grid, cell_at(&stream, start), caption);
        read_table(&stream, header);
        for (size_t at = start; at < stream.at; at++)
            cbw_grid_rewrite(grid, cells->pdata[at], "");
        unread = stream.at;
    }
}
