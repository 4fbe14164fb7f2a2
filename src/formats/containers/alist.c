#include "formats/containers/containers.h"

enum { MOST_CHECKS = 1024 };

typedef struct {
    GArray *lines; /* CbwRow, without the blank ones */
    size_t columns, rows;
    uint8_t *ones; /* by row and column: bit 0 if the column's list has it, bit 1 if the row's */
    CbwGrid *grid;
} Alist;

static CbwRow line_at(const Alist *alist, size_t index) {
    return g_array_index(alist->lines, CbwRow, index);
}

static void refuse(const Alist *alist, size_t line, const char *cause) {
    cbw_grid_say(alist->grid, CBW_PROBLEM, line_at(alist, line).cells, "in this alist file, %s",
                 cause);
}

/* Zeros only pad a list. `weights` is empty in the short form. */
static void read_lists(const Alist *alist, size_t first_line, bool of_rows, CbwRow weights) {
    for (size_t i = 0; i < (of_rows ? alist->rows : alist->columns); i++) {
        const CbwRow list = line_at(alist, first_line + i);
        int32_t weight = 0;
        EACH_CELL (position, list) {
            const size_t other = (size_t)cbw_cell_integer(position);
            if (other > (of_rows ? alist->columns : alist->rows))
                refuse(alist, first_line + i, "a position lies outside the matrix");
            else if (other)
                alist->ones[of_rows ? i * alist->columns + other - 1
                                    : (other - 1) * alist->columns + i] |= (uint8_t)(1 << of_rows);
            weight += other != 0;
        }
        if (weights.count && (i >= weights.count || cbw_cell_integer(&weights.cells[i]) != weight))
            refuse(alist, first_line + i, "a list has not the weight that was given for it");
    }
}

/* Without padding, a list of weight 0 is a blank line. */
static void restore_empty_lists(const Alist *alist) {
    for (size_t i = 0; i < alist->columns + alist->rows && 4 + i <= alist->lines->len; i++) {
        CbwCell *weight = i < alist->columns ? &line_at(alist, 2).cells[i]
                                             : &line_at(alist, 3).cells[i - alist->columns];
        if (!cbw_cell_integer(weight) &&
            (4 + i == alist->lines->len || cbw_cell_integer(line_at(alist, 4 + i).cells)))
            g_array_insert_vals(alist->lines, (guint)(4 + i), &(CbwRow){weight, 0}, 1);
    }
}

static void read_matrix(const Alist *alist, bool weighted) {
    if (weighted)
        restore_empty_lists(alist);
    const size_t row_lists = (weighted ? 4 : 2) + alist->columns;
    const bool both = alist->lines->len == row_lists + alist->rows;
    if (!both && alist->lines->len != row_lists) {
        refuse(alist, 0, "the lines are not as many as the sizes ask for");
        return;
    }
    read_lists(alist, row_lists - alist->columns, false,
               weighted ? line_at(alist, 2) : (CbwRow){0});
    if (both)
        read_lists(alist, row_lists, true, weighted ? line_at(alist, 3) : (CbwRow){0});
    for (size_t i = 0; i < alist->rows * alist->columns; i++) {
        if (both && alist->ones[i] % 3)
            refuse(alist, row_lists + i / alist->columns,
                   "the lists of rows and of columns disagree");
        cbw_grid_add(alist->grid, alist->ones[i] ? "1" : "0", 1);
        if ((i + 1) % alist->columns == 0)
            cbw_grid_end_row(alist->grid);
    }
}

static bool has_shape(const Alist *alist, bool weighted) {
    const CbwRow most = line_at(alist, 1);
    return (weighted || (alist->rows < alist->columns &&
                         line_at(alist, 2).count <= (size_t)cbw_cell_integer(most.cells) &&
                         alist->lines->len >= alist->columns + 2)) &&
           (size_t)cbw_cell_integer(&most.cells[0]) <= alist->rows &&
           (size_t)cbw_cell_integer(&most.cells[1]) <= alist->columns;
}

bool cbw_alist_read(CbwSource *source, const char *text) {
    if (!cbw_pattern_matches("^\\s*([1-9]\\d{0,5}[ \\t]+[1-9]\\d{0,5}[ \\t]*\\n\\s*){2}\\d",
                             text) ||
        text[strspn(text, G_CSET_DIGITS " \t\n")])
        return false;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    CbwSource *scratch = cbw_source_create(pool, &source->reading, source->error);
    const CbwGrid *numbers = cbw_delimited_read(scratch, text, 1, CBW_BY_SPACES);
    GArray *lines = cbw_pool_array(pool, sizeof(CbwRow));
    EACH_ROW (row, numbers)
        if (row.count)
            g_array_append_val(lines, row);
    if (lines->len < 4)
        return false;
    Alist alist = {lines};
    alist.columns = (size_t)cbw_cell_integer(&line_at(&alist, 0).cells[0]);
    alist.rows = (size_t)cbw_cell_integer(&line_at(&alist, 0).cells[1]);
    const bool weighted = alist.columns > 2 && line_at(&alist, 2).count == alist.columns &&
                          line_at(&alist, 3).count == alist.rows;
    if (!has_shape(&alist, weighted))
        return false;
    alist.grid = cbw_source_add_grid(source, CBW_GRID_MATRIX, NULL,
                                     "the parity-check matrix of an alist file");
    if (alist.columns > CBW_MAX_LENGTH || alist.rows > MOST_CHECKS) {
        refuse(&alist, 0, "the matrix is past the limit of 128 columns and 1024 rows");
        return true;
    }
    alist.ones = cbw_pool_zeros(pool, uint8_t, alist.rows * alist.columns);
    read_matrix(&alist, weighted);
    return true;
}
