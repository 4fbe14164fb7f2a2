#include "book/derive.h"
#include "formats/book/books.h"

/* Independent vectors over GF(2), as they were given and in reduced echelon form. */
typedef struct {
    size_t length, rank;
    CbwWord given[CBW_MAX_LENGTH], reduced[CBW_MAX_LENGTH];
    size_t pivots[CBW_MAX_LENGTH];
} Space;

static bool has_bit(const CbwWord *word, size_t position) {
    return cbw_word_symbol(word, position) < 0;
}

static void add_if(bool wanted, CbwWord *sum, const CbwWord *word) {
    for (size_t half = 0; wanted && half < 2; half++)
        sum->minus[half] ^= word->minus[half];
}

/* Pivots are taken from the right, so that a code from its checks starts with its information bits.
 */
static void include(Space *space, CbwWord vector) {
    CbwWord rest = vector;
    for (size_t i = 0; i < space->rank; i++)
        add_if(has_bit(&rest, space->pivots[i]), &rest, &space->reduced[i]);
    size_t end = space->length;
    while (end && !has_bit(&rest, end - 1))
        end--;
    if (!end)
        return;
    for (size_t i = 0; i < space->rank; i++)
        add_if(has_bit(&space->reduced[i], end - 1), &space->reduced[i], &rest);
    space->given[space->rank] = vector;
    space->reduced[space->rank] = rest;
    space->pivots[space->rank++] = end - 1;
}

static Space dual_of(const Space *checks) {
    Space code = {checks->length};
    for (size_t position = 0; position < checks->length; position++) {
        CbwWord word = {0};
        bool is_pivot = false;
        cbw_word_set(&word, position, -1);
        for (size_t i = 0; i < checks->rank; i++) {
            is_pivot |= checks->pivots[i] == position;
            cbw_word_set(&word, checks->pivots[i], has_bit(&checks->reduced[i], position) ? -1 : 1);
        }
        if (!is_pivot)
            code.given[code.rank++] = word;
    }
    return code;
}

static int by_index(const void *a, const void *b) {
    return ((const CbwTableRow *)a)->index - ((const CbwTableRow *)b)->index;
}

/* A numbered basis must have each row from 0 or 1 on, and as many as a caption's "(20, 5)" says. */
static void order_basis(CbwTable *table) {
    g_array_sort(table->rows, by_index);
    const int32_t first = cbw_table_row(table, 0)->index;
    for (size_t i = 0; first >= 0 && i < table->rows->len; i++) {
        const CbwTableRow *row = cbw_table_row(table, i);
        const int32_t expected = MIN(first, 1) + (int32_t)i;
        if (row->index != expected)
            cbw_table_say(
                table, CBW_PROBLEM, &row->place, "basis row %d %s", MIN(row->index, expected),
                row->index > expected ? "is missing" : "comes twice; is a row before it ragged?");
    }
    const int64_t length = cbw_pattern_number("\\((\\d+), ?\\w+\\)", table->caption, 1);
    if (length > 0 && length != table->rows->len)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "the caption speaks of %d code bits, but the basis has %u rows", (int)length,
                      table->rows->len);
    else if (first == 1)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "the basis has no row 0, so its rows are taken to count from 1");
}

static Space space_of(CbwTable *table) {
    const bool basis = table->matrix == CBW_MATRIX_BASIS;
    const size_t vectors = basis ? table->width : table->rows->len;
    Space space = {basis ? table->rows->len : table->width};
    for (size_t i = 0; i < vectors; i++) {
        CbwWord vector = {0};
        for (size_t k = 0; k < space.length; k++)
            cbw_word_set(&vector, k,
                         cbw_table_row(table, basis ? k : i)->marks[basis ? i : k] ? -1 : 1);
        include(&space, vector);
    }
    if (space.rank < vectors)
        cbw_table_say(
            table, CBW_DOUBT, &table->place,
            "the %zu %s have rank %zu, so those that depend on earlier ones are left out%s",
            vectors, basis ? "columns" : "rows", space.rank,
            vectors <= space.length ? ""
            : basis                 ? "; is it --as generator?"
                                    : "; is it --as basis?");
    return space;
}

void cbw_linear_span(CbwTable *table, CbwBook *empty) {
    const bool basis = table->matrix == CBW_MATRIX_BASIS;
    if (!table->rows->len || !cbw_table_holds_bits(table))
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      "a %s matrix has rows of 0 and 1 only; --as words reads signed words",
                      cbw_matrix_names[table->matrix]);
    else if (basis && table->rows->len > CBW_MAX_LENGTH)
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      "a basis of %u rows is past the limit of %d symbols", table->rows->len,
                      CBW_MAX_LENGTH);
    else if (basis)
        order_basis(table);
    if (cbw_is_refused(table))
        return;
    const Space rows = space_of(table),
                code = table->matrix == CBW_MATRIX_PARITY ? dual_of(&rows) : rows;
    empty->length = code.length;
    if (!code.rank)
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      "as a %s matrix, this gives only the zero word; --as names another kind",
                      cbw_matrix_names[table->matrix]);
    else if (code.rank > CBW_MAX_GENERATOR_ROWS)
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      "a (%zu,%zu) code is past the limit of %d words; --as names another kind of "
                      "matrix than %s",
                      code.length, code.rank, CBW_MAX_WORDS, cbw_matrix_names[table->matrix]);
    else
        cbw_book_span(empty, code.given, code.rank);
}
