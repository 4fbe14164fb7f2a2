#include "formats/containers/containers.h"
#include "formats/containers/lexer.h"

enum { HEAD_BYTES = 240 };

typedef struct {
    CbwGrid *grid;
    CbwLiteral literal;
    const char *head;      /* the statement with the line before it */
    const char *statement; /* from the start of its line to the bracket */
    const char *tail;      /* from the closing bracket on */
} Matrix;

static void refuse(const Matrix *matrix, const char *cause) {
    cbw_grid_say(matrix->grid, CBW_PROBLEM, cbw_grid_cells(matrix->grid).cells, "%s", cause);
}

static void cut_rows(CbwGrid *grid, size_t columns) {
    g_array_set_size(grid->row_ends, 0);
    for (uint32_t end = (uint32_t)columns; end <= grid->cells->len; end += (uint32_t)columns)
        g_array_append_val(grid->row_ends, end);
}

/* The sizes in "G[4][7] =", "matrix(GF(2), 4, 7, ", "G(4, 7); G <<" and ".reshape(4, 7)", or -1. */
static int64_t declared_size(const Matrix *matrix, int dimension) {
    static const char *const before =
        "(?|\\[(\\d+|[a-z_]\\w*)?\\] *\\[(\\d+)\\][^[\\]=]*=|\\[(\\d+) *\\* *(\\d+)\\] *=|[(,] "
        "*(\\d+) *, *(\\d+) *(?:,|\\) *!))\\s*$";
    static const char *const eigen =
        "(?|(\\d+), *(\\d+)> *(\\w+)|\\b(?=\\w+\\((\\d+), *(\\d+)\\))(\\w+)[^;]*);\\s*\\3 *<$";
    if (g_str_has_suffix(matrix->statement, "<"))
        return cbw_pattern_number(eigen, matrix->head, dimension);
    const int64_t size = cbw_pattern_number("^[\\w =,.]*\\)?\\.reshape\\(+(-?\\d+), *(-?\\d+)\\)",
                                            matrix->tail, dimension);
    return size > 0 ? size : cbw_pattern_number(before, matrix->statement, dimension);
}

static bool is_list_of_words(const Matrix *matrix) {
    const CbwRow all = cbw_grid_cells(matrix->grid);
    size_t words = 0;
    EACH_CELL (cell, all)
        words +=
            cell->width > 1 || cbw_notation_hex_digits(cell->text) || strspn(cell->text, "+-") > 1;
    return matrix->literal.listed && 2 * words > all.count;
}

static void shape(const Matrix *matrix) {
    CbwGrid *grid = matrix->grid;
    const int64_t rows = declared_size(matrix, 1), cells = grid->cells->len;
    int64_t columns = declared_size(matrix, 2);
    columns = columns <= 0 && rows > 0 && cells % rows == 0 ? cells / rows : columns;
    const bool bits = cbw_row_count(cbw_grid_cells(grid)).width == (size_t)cells;
    if (bits && columns > 0 && (rows > 0 ? rows * columns != cells : cells % columns != 0))
        refuse(matrix, "the matrix has not as many values as its declared sizes say");
    else if (matrix->literal.flat && is_list_of_words(matrix))
        cut_rows(grid, 1);
    else if (columns > 0 && cells % columns == 0 &&
             (matrix->literal.flat ||
              (bits && strstr(matrix->tail, ".reshape") == matrix->tail + 1)))
        cut_rows(grid, (size_t)columns);
    else if (matrix->literal.flat && grid->row_ends->len > 1 &&
             cbw_pattern_matches("(array\\(|<)$", matrix->statement))
        cbw_grid_say(grid, CBW_DOUBT, cbw_grid_cells(grid).cells,
                     "the list is flat; each of its lines is read as a row");
}

static void transpose(const Matrix *matrix) {
    CbwGrid *grid = matrix->grid;
    const size_t rows = grid->row_ends->len, columns = cbw_grid_row(grid, 0).count;
    EACH_ROW (row, grid)
        if (row.count != columns || cbw_row_count(row).width > columns) {
            refuse(matrix,
                   "only a matrix of single symbols, in rows of one length, can be transposed");
            return;
        }
    g_auto(CbwGrid) old = cbw_grid_take_rows(grid);
    for (size_t k = 0; k < columns; k++)
        for (size_t i = 0; i < rows; i++)
            g_array_append_val(grid->cells, cbw_grid_row(&old, i).cells[k]);
    cut_rows(grid, rows);
}

static void apply_operations(const Matrix *matrix) {
    static const char *const after = "^([\\w =,.]*\\))*(\\.reshape\\([^)]*\\)+)?( "
                                     "*\\\\right.)?(\\.?'|\\.T\\b|\\.transpose\\(\\)|\\s*\\^\\{?("
                                     "\\\\math..\\{)?(T|\\\\top|\\\\intercal)\\b)";
    if (cbw_pattern_matches(after, matrix->tail) !=
        cbw_pattern_matches("transpose(dmat)?\\([^=]*$|\\^\\{?(T|\\\\top)\\}? *=[^=]*$",
                            matrix->statement))
        transpose(matrix);
    if (cbw_pattern_matches("^, *(order *= *|GF\\()(?!2\\))\\d", matrix->tail))
        refuse(matrix, "codes over GF(3) and larger alphabets are out of scope");
    if (g_str_has_suffix(matrix->statement, "(c"))
        refuse(matrix, "R's matrix(c(...)) is not read; print the matrix and read that");
    if (matrix->literal.blocks ||
        cbw_pattern_matches("([-~*]|\u2212|" CBW_PICTURE
                            ")\\s*([\\w.]+\\()*$|\\b(flip\\w*|rot90|kron|not|repmat|tile|"
                            "reshape|[hv]stack|horzcat|concatenate|block\\w*|circshift|roll|"
                            "circulant|toeplitz|null|dual\\w*)\\([^=]*$",
                            matrix->statement) ||
        cbw_pattern_matches(
            "^\\)*( *(\\.?[*^] "
            "*(?!Z\\(2\\)|One\\(|\\{?(\\\\math..\\{)?(T|\\\\top|\\\\intercal))|[-+@] "
            "*[\\w(])|\\[[^]]*:|\\.(augment|stack|dual|right_kernel)|.*order *= *.F)",
            matrix->tail))
        refuse(matrix, "the matrix is part of an expression, which is not computed; print the "
                       "result and read that");
}

static void put_labels(CbwGrid *grid, CbwRow labels) {
    g_auto(CbwGrid) old = cbw_grid_take_rows(grid);
    const size_t line = cbw_grid_cells(&old).cells->line;
    for (size_t k = 0; k <= cbw_grid_row(&old, 0).count; k++)
        cbw_grid_add(grid, k ? "bits" : "label", line);
    cbw_grid_end_row(grid);
    for (size_t i = 0; i < labels.count; i++) {
        g_array_append_val(grid->cells, labels.cells[i]);
        cbw_grid_copy_row(grid, cbw_grid_row(&old, i));
    }
    grid->kind = CBW_GRID_RECORDS;
}

static void put_powers(CbwGrid *grid, CbwRow powers) {
    if (powers.count != grid->row_ends->len) {
        cbw_grid_say(grid, CBW_PROBLEM, powers.cells,
                     "this list has %zu powers, but the matrix %u rows", powers.count - 1,
                     grid->row_ends->len - 1);
        return;
    }
    g_auto(CbwGrid) old = cbw_grid_take_rows(grid);
    EACH_ROW (row, &old) {
        g_array_append_vals(grid->cells, row.cells, 1);
        g_array_append_val(grid->cells, powers.cells[row.index]);
        cbw_grid_copy_row(grid, cbw_row_part(row, 1, row.count));
    }
}

static bool is_numeric(const CbwGrid *grid) {
    const CbwRow all = cbw_grid_cells(grid);
    size_t values = 0;
    EACH_CELL (cell, all)
        values += cell->kind > CBW_CELL_TEXT || cbw_notation_hex_digits(cell->text) ||
                  strstr(cell->text, "Z(") || strspn(cell->text, "+-") > 1;
    return all.count > 1 && 2 * values >= all.count;
}

/* The statement and the line before it, which may be a heading, a prompt or a comment. */
static char *head_of(const char *from, const char *bracket) {
    const char *start = bracket;
    size_t lines = 0;
    for (bool filled = true; start > from && bracket - start < HEAD_BYTES; start--) {
        if (start[-1] == '\n' && filled && ++lines == 2)
            break;
        filled = start[-1] != '\n' && (filled || !g_ascii_isspace(start[-1]));
    }
    g_autofree char *head = g_utf8_make_valid(start, bracket - start);
    return g_strchomp(g_strdup(head + strspn(head, "]});, \t\n")));
}

void cbw_literals_blank_out(char *from, const char *to) {
    for (; from < to; from++)
        *from = *from == '\n' ? '\n' : ' ';
}

/* Puts brackets in place of the character here and of `closing`, if they enclose values with a
 * `separator` among them. */
static void bracket_values(char *at, const char *values, char separator, char closing) {
    char *end = at + 1 + strspn(at + 1, values);
    if (*end == closing && memchr(at, separator, (size_t)(end - at))) {
        *at = '[';
        *end = ']';
    }
}

/* Magma's LinearCode<GF(2), 7 | [...], [...]> */
static void bracket_rows(char *at) {
    char *bar = at + strcspn(at, "|<>\n"), *end = *bar == '|' ? bar + strcspn(bar, "<>") : bar;
    if (end > bar && *end == '>') {
        *bar = '[';
        *end = ']';
    }
}

static bool follows(const char *text, const char *at, const char *word) {
    return (size_t)(at - text) >= strlen(word) && g_str_has_prefix(at - strlen(word), word);
}

typedef struct {
    CbwSource *source;
    char *text;
    const char *unread; /* where the last matrix ended */
    CbwGrid *scratch;
    GArray *labels, *powers; /* CbwCell; the powers under their heading */
    CbwGrid *labelled;
} Finder;

static void keep(Finder *finder, const Matrix *matrix) {
    CbwGrid *grid = matrix->grid;
    grid->caption = g_string_chunk_insert(finder->source->texts, matrix->head);
    if (!matrix->literal.closed)
        refuse(matrix, "the bracket that opens this matrix is never closed");
    if (matrix->literal.designated)
        refuse(matrix,
               "designated initialisers are not read; list the rows in order, without them");
    if (matrix->literal.stacked)
        refuse(matrix,
               "an array of several matrices; put the one that you want in a file of its own");
    apply_operations(matrix);
    finder->labelled = finder->labels->len == grid->row_ends->len ? grid : finder->labelled;
    if (finder->labelled == grid)
        put_labels(grid, (CbwRow){(CbwCell *)finder->labels->data, finder->labels->len});
    else if (finder->labels->len)
        cbw_grid_say(grid, CBW_DOUBT, (CbwCell *)finder->labels->data,
                     "this list has %u names, but the matrix %u rows, so the words are numbered",
                     finder->labels->len, grid->row_ends->len);
    g_array_set_size(finder->labels, 0);
    finder->scratch = NULL;
}

/* A lone row is left to be read with the lines around it, unless it is a declaration's. */
static bool is_matrix(const Matrix *matrix) {
    return matrix->grid->row_ends->len > 1 || !matrix->literal.flat ||
           cbw_is_refused(matrix->grid) ||
           (cbw_row_count(cbw_grid_cells(matrix->grid)).width > 2 &&
            cbw_pattern_matches("\\] *=$|<$|\\(c$|(array|matrix|reshape)\\((.*,)?$",
                                matrix->statement));
}

static bool take_powers(const Finder *finder, const Matrix *matrix) {
    const CbwRow cells = cbw_grid_cells(matrix->grid);
    if (!cells.count || !matrix->literal.closed || !(finder->labelled || finder->labels->len) ||
        !cbw_pattern_matches("(^|\\W|book_\\w*_)powers?(_db)? *(\\[\\w*\\])? *= *([\\w.]+\\()?$",
                             matrix->statement))
        return false;
    CbwCell heading = *cells.cells;
    cbw_grid_rewrite(matrix->grid, &heading,
                     cbw_pattern_matches("powers?_db\\b", matrix->statement) ? "power_db"
                                                                             : "power");
    g_array_append_val(g_array_set_size(finder->powers, 0), heading);
    g_array_append_vals(finder->powers, cells.cells, (guint)cells.count);
    return true;
}

static void take_literal(Finder *finder, CbwCursor *cursor) {
    char *start = finder->text + (cursor->at - finder->text);
    CbwGrid *grid = finder->scratch =
        finder->scratch ? finder->scratch
                        : cbw_source_add_grid(finder->source, CBW_GRID_MATRIX, NULL, "");
    const CbwLiteral literal = cbw_lexer_read(cursor, grid);
    g_autofree char *head = head_of(finder->unread, start);
    const Matrix matrix = {grid, literal, head, strchr(head, '\n') ? strrchr(head, '\n') + 1 : head,
                           cursor->at};
    const bool named =
        cbw_pattern_matches("(labels?|names)\\w{0,2} *(\\[\\w*\\])* *:?= *([\\w.]+\\()?$", head);
    const bool designated = literal.designated && cbw_row_count(cbw_grid_cells(grid)).width > 3;
    const bool powers = take_powers(finder, &matrix);
    const bool numeric = !named && !powers && (designated || is_numeric(grid)) &&
                         (literal.closed || *start != '(') && !cbw_source_is_full(finder->source);
    if (numeric && !designated)
        shape(&matrix);
    if (numeric && (designated || is_matrix(&matrix))) {
        keep(finder, &matrix);
        cbw_literals_blank_out(start, cursor->at);
        finder->unread = cursor->at;
        return;
    }
    if (named ||
        (grid->cells->len > 1 && cbw_row_count(cbw_grid_cells(grid)).texts == grid->cells->len))
        g_array_append_vals(g_array_set_size(finder->labels, 0), grid->cells->data,
                            grid->cells->len);
    if ((named || powers) && literal.closed)
        cbw_literals_blank_out(start, cursor->at);
    if (!cbw_source_is_full(finder->source))
        finder->source->cells -= grid->cells->len;
    g_array_set_size(grid->cells, 0);
    g_array_set_size(grid->row_ends, 0);
    grid->findings = (CbwFindings){0};
}

static bool is_assigned(const char *text, const char *at) {
    for (size_t looked = 0; at > text && g_ascii_isspace(at[-1]) && looked < HEAD_BYTES; looked++)
        at--;
    return at > text && at[-1] == '=';
}

void cbw_literals_read(CbwSource *source, char *text, size_t first_line) {
    g_autoptr(GArray) labels = g_array_new(false, false, sizeof(CbwCell)),
                      powers = g_array_new(false, false, sizeof(CbwCell));
    Finder finder = {source, text, text, NULL, labels, powers};
    CbwCursor cursor = {text, first_line};
    while (*cursor.at && !cbw_source_is_full(source)) {
        cbw_cursor_advance(&cursor, strcspn(cursor.at, "[{(<\\/#%'\""));
        char *at = text + (cursor.at - text);
        const bool attached = at > text && (g_ascii_isalnum(at[-1]) || at[-1] == '_') &&
                              !follows(text, at, "matrix(c");
        if (!*at || cbw_lexer_skip_comment(&cursor))
            continue;
        if ((*at == '\'' || *at == '"') && (follows(text, at, "(") || is_assigned(text, at)))
            bracket_values(at, "01-+,; ", ';', *at); /* NumPy's matrix('1 0; 0 1'), and IT++'s */
        if (*at == '<' && follows(text, at, "Code"))
            bracket_rows(at + 1);
        if (*at == '<' && follows(text, at, "<"))
            bracket_values(at, G_CSET_DIGITS "+-,/ \t\n", ',', ';'); /* Eigen's G << 1, 0, 1; */
        if (!(attached && *at == '(') && cbw_lexer_opens_literal(cursor, is_assigned(text, at)))
            take_literal(&finder, &cursor);
        else
            cbw_cursor_advance(&cursor, 1);
    }
    if (finder.labelled && powers->len && !cbw_source_is_full(source))
        put_powers(finder.labelled, (CbwRow){(CbwCell *)powers->data, powers->len});
    if (finder.scratch)
        g_ptr_array_remove(source->grids, finder.scratch);
}
