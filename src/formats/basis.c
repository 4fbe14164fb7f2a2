/* The recogniser's rules for a basis: "i  M i,0  M i,1 ...", then a row per code bit. */
#include "formats/table.h"

typedef struct {
    GArray *filled; /* CbwCell *: the grid's cells that are not empty */
    size_t at;
    const CbwReading *reading;
} Stream;

static CbwCell *peek(const Stream *stream, size_t ahead) {
    return stream->at + ahead < stream->filled->len
               ? g_array_index(stream->filled, CbwCell *, stream->at + ahead)
               : NULL;
}

static void consume(Stream *stream, size_t cells) {
    for (; cells; cells--, stream->at++)
        *peek(stream, 0) = (CbwCell){"", peek(stream, 0)->line, 0, CBW_CELL_EMPTY};
}

/* The cells that the heading of column `wanted` takes, in any spelling; 0 if it is not there. */
static size_t heading_cells(const Stream *stream, size_t ahead, size_t wanted) {
    char expected[32], seen[32];
    size_t length = 0;
    g_snprintf(expected, sizeof expected, "Mi,%zu", wanted);
    for (size_t cells = 1; cells <= 3 && peek(stream, ahead + cells - 1); cells++) {
        for (const char *c = peek(stream, ahead + cells - 1)->text; *c && length + 1 < sizeof seen;
             c++)
            if (!strchr(" _{}()", *c))
                seen[length++] = *c;
        if (!length || *seen != 'M')
            break;
        seen[length] = '\0';
        if (g_str_equal(seen, expected))
            return cells;
    }
    return 0;
}

static size_t index_heading_cells(const Stream *stream) {
    return peek(stream, 0) && g_str_equal(peek(stream, 0)->text, "i");
}

/* Consumes the headings from column `first` on, twice if two halves stand side by side. */
static size_t read_header(Stream *stream, size_t first, bool *indexed) {
    size_t columns = 0;
    while (heading_cells(stream, index_heading_cells(stream), first)) {
        *indexed |= index_heading_cells(stream);
        consume(stream, index_heading_cells(stream));
        for (columns = 0; heading_cells(stream, 0, first + columns); columns++)
            consume(stream, heading_cells(stream, 0, first + columns));
    }
    return columns;
}

static bool is_data(const CbwCell *cell) {
    return cell && cell->kind != CBW_CELL_TEXT;
}

static CbwTableRow *row_numbered(CbwTable *table, const CbwCell *index, size_t next) {
    size_t number = index ? 0 : next;
    while (index && number < CBW_MAX_LENGTH && !cbw_cell_is(index, number))
        number++;
    while (number < CBW_MAX_LENGTH && table->rows->len <= number)
        cbw_table_add_row(table, NULL, table->line);
    return number < CBW_MAX_LENGTH ? &g_array_index(table->rows, CbwTableRow, number) : NULL;
}

static void read_rows(Stream *stream, CbwTable *table, size_t first, size_t columns, bool indexed) {
    const char *origin = stream->reading->origin;
    size_t next = 0;
    while (next < table->rows->len &&
           g_array_index(table->rows, CbwTableRow, next).marks->len > first)
        next++;
    const bool row_per_line = peek(stream, 1) && peek(stream, 0)->line == peek(stream, 1)->line;
    for (; is_data(peek(stream, 0)) && !table->problem; next++) {
        const size_t line = peek(stream, 0)->line;
        CbwTableRow *row = row_numbered(table, indexed ? peek(stream, 0) : NULL, next);
        if (!row || row->marks->len != first) {
            cbw_fail_at(&table->problem, origin, line,
                        "'%s' is not the number of a new basis row, below the limit of %d; is the "
                        "row before it ragged?",
                        peek(stream, 0)->text, CBW_MAX_LENGTH);
            break;
        }
        row->line = line;
        consume(stream, indexed);
        for (; row->marks->len < first + columns && peek(stream, 0) && peek(stream, 0)->width &&
               (indexed || !row_per_line || peek(stream, 0)->line == line);
             consume(stream, 1))
            cbw_cell_marks(peek(stream, 0), row->marks);
        if (row->marks->len != first + columns)
            cbw_fail_at(&table->problem, origin, line,
                        "basis row %zu has %zu bits where its header has %zu", next,
                        row->marks->len - first, columns);
    }
    while (is_data(peek(stream, 0)))
        consume(stream, 1);
    const CbwCell *after = peek(stream, 0);
    if (after && peek(stream, columns) && peek(stream, 1)->width && peek(stream, columns)->width &&
        columns > 2)
        cbw_fail_at(&table->problem, origin, after->line, "'%s' is not a bit or a row number",
                    after->text);
}

static void check_complete(CbwTable *table, size_t columns, const CbwReading *reading) {
    for (size_t i = 0; i < MAX(2, table->rows->len); i++)
        if (i >= table->rows->len ||
            g_array_index(table->rows, CbwTableRow, i).marks->len != columns)
            cbw_fail_at(&table->problem, reading->origin, table->line,
                        "basis row %zu is missing, in whole or in part", i);
}

/* A header can come again, over more rows or over the next columns. */
static bool continues(const Stream *stream, const CbwTable *table, size_t columns, size_t *first) {
    const size_t skip = index_heading_cells(stream);
    if (heading_cells(stream, skip, columns)) {
        *first = columns;
        return true;
    }
    size_t ahead = skip;
    for (size_t column = *first; heading_cells(stream, ahead, column); column++)
        ahead += heading_cells(stream, ahead, column);
    return ahead > skip && skip && peek(stream, ahead) && !cbw_cell_is(peek(stream, ahead), 0) &&
           table->rows->len;
}

void cbw_recognise_bases(CbwGrid *grid, const CbwReading *reading, GPtrArray *tables) {
    g_autoptr(GArray) filled = g_array_new(false, false, sizeof(CbwCell *));
    bool any = false;
    for (guint i = 0; i < grid->cells->len; i++)
        any |= g_array_index(grid->cells, CbwCell, i).text[0] == 'M';
    for (guint i = 0; any && i < grid->cells->len; i++) {
        CbwCell *cell = &g_array_index(grid->cells, CbwCell, i);
        if (cell->kind != CBW_CELL_EMPTY)
            g_array_append_val(filled, cell);
    }
    Stream stream = {filled, 0, reading};
    CbwTable *table = NULL;
    size_t first = 0, columns = 0;
    while (peek(&stream, 0)) {
        if (!table || !continues(&stream, table, columns, &first)) {
            if (!heading_cells(&stream, index_heading_cells(&stream), 0)) {
                stream.at++;
                continue;
            }
            if (table)
                check_complete(table, columns, reading);
            table = cbw_table_add(tables, peek(&stream, 0)->line, "a basis");
            table->basis = true;
            first = 0;
        }
        bool indexed = reading->index == CBW_INDEX_YES;
        const size_t more = read_header(&stream, first, &indexed);
        columns = first + more;
        indexed |= peek(&stream, 2 * more + 2) && cbw_cell_is(peek(&stream, 2 * more + 2), 2);
        read_rows(&stream, table, first, more, indexed);
    }
    if (table)
        check_complete(table, columns, reading);
}
