#include "formats/roles/real_table.h"

#include "formats/cells/pattern.h"
#include "formats/cells/reals.h"
#include "formats/roles/header.h"
#include "formats/roles/label.h"
#include "formats/roles/weights.h"

#include <math.h>

enum { MOST_HEADINGS = 2 * CBW_MAX_LENGTH };

static const double largest_symbol = 1e6;

typedef struct {
    CbwGrid *grid;
    CbwRow header;
    size_t body;          /* the first row of values */
    size_t before, after; /* the header's columns on each side of the symbols */
    bool numbered;        /* without a header, the first column counts the rows */
    CbwCell headings[MOST_HEADINGS];
} Shape;

static bool holds_numbers(const CbwCell *cell) {
    return cell->kind > CBW_CELL_TEXT ||
           (cell->kind == CBW_CELL_TEXT && cbw_reals_read(cell->text, NULL, 0).count);
}

static bool row_holds_numbers(CbwRow row) {
    for (size_t i = 0; i < row.count; i++)
        if (holds_numbers(&row.cells[i]))
            return true;
    return false;
}

static CbwRow trimmed(CbwRow row, size_t least) {
    while (row.count > least && !cbw_cell_is_filled(&row.cells[row.count - 1]))
        row.count--;
    return row;
}

/* NumPy writes its header as a comment. */
static CbwRow copy_headings(Shape *shape, CbwRow row) {
    const bool comment = row.count == 1 && row.cells->kind == CBW_CELL_COMMENT;
    g_autofree char *text = comment ? g_strdup(row.cells->text) : NULL;
    size_t count = comment ? 0 : MIN(trimmed(row, 0).count, MOST_HEADINGS);
    for (size_t i = 0; i < count; i++)
        shape->headings[i] = row.cells[i];
    for (char *rest = text; rest && count < MOST_HEADINGS;) {
        const char *name = strsep(&rest, "#%,; ");
        shape->headings[count] = *row.cells;
        cbw_grid_rewrite(shape->grid, &shape->headings[count], name);
        count += *name != '\0';
    }
    const CbwRow header = {shape->headings, count};
    cbw_header_name_roles(header);
    return !comment || cbw_row_is_header(header, false) ? header : (CbwRow){0};
}

/* Where no heading names the symbols, they are the numbers that have no other role. */
static void settle_columns(Shape *shape, CbwRow first_row) {
    const CbwRow header = shape->header;
    const bool named = cbw_row_find_role(header, CBW_ROLE_SYMBOL),
               labelled = cbw_row_find_role(header, CBW_ROLE_LABEL);
    size_t first = header.count, end = 0;
    for (size_t i = 0; i < header.count; i++) {
        CbwCell *heading = &header.cells[i];
        if (!named && !heading->role && *heading->text && i < first_row.count &&
            holds_numbers(&first_row.cells[i]))
            heading->role = CBW_ROLE_SYMBOL;
        first = heading->role == CBW_ROLE_SYMBOL ? MIN(first, i) : first;
        end = heading->role == CBW_ROLE_SYMBOL ? i + 1 : end;
    }
    for (size_t i = 0; i < header.count; i++)
        if (!header.cells[i].role)
            header.cells[i].role = i >= first || labelled  ? CBW_ROLE_REMARK
                                   : *header.cells[i].text ? CBW_ROLE_LABEL
                                                           : CBW_ROLE_INDEX;
    shape->header.count = end ? header.count : 0;
    shape->before = end ? first : 0;
    shape->after = end ? header.count - end : 0;
}

static bool first_column_counts(const Shape *shape) {
    int32_t next = -1;
    for (size_t i = shape->body; i < shape->grid->row_ends->len; i++) {
        const CbwRowCount count = cbw_row_count(cbw_grid_row(shape->grid, i));
        if (!count.filled)
            continue;
        const int32_t number = strchr(count.first->text, '.') ? -1 : cbw_cell_integer(count.first);
        if (count.filled < 2 || number < 0 || (next < 0 ? number > 1 : number != next))
            return false;
        next = number + 1;
    }
    return true;
}

static bool is_title(CbwRow row) {
    const CbwCell *first = cbw_row_count(row).first;
    return !first || cbw_row_is_caption(row) || cbw_row_is_furniture(row) ||
           (!row_holds_numbers(row) && !cbw_cell_is_feedback(first));
}

static void find_shape(Shape *shape) {
    const CbwGrid *grid = shape->grid;
    for (; shape->body < grid->row_ends->len && grid->kind != CBW_GRID_MATRIX; shape->body++) {
        const CbwRow row = cbw_grid_row(grid, shape->body);
        const bool headed = cbw_row_find_role(shape->header, CBW_ROLE_SYMBOL);
        const bool counts = !headed && cbw_row_counts(row);
        if (!counts && !is_title(row))
            break;
        if (headed && cbw_row_count(row).filled && !cbw_row_is_header(row, false))
            break;
        const bool aligned =
            row.count > 1 && row.count == cbw_grid_row(grid, shape->body + 1).count;
        const bool comment = row.count == 1 && row.cells->kind == CBW_CELL_COMMENT;
        if (comment ? !headed
                    : counts || (aligned && !grid->spaced) || cbw_row_is_header(row, aligned))
            shape->header = copy_headings(shape, row);
    }
    settle_columns(shape, cbw_grid_row(grid, shape->body));
    const CbwIndexColumn index = grid->source->reading->index;
    shape->numbered = !shape->header.count && (index == CBW_INDEX_AUTO ? first_column_counts(shape)
                                                                       : index == CBW_INDEX_YES);
}

/* One heading may stand over all the columns of symbols. */
static CbwRow assign_roles(const Shape *shape, size_t index) {
    const CbwRow header = shape->header,
                 row = trimmed(cbw_grid_row(shape->grid, index), header.count);
    const size_t end = MAX(row.count, header.count) - shape->after;
    bool in_label = !header.count || shape->grid->spaced;
    for (size_t i = 0; i < row.count; i++) {
        CbwCell *cell = &row.cells[i];
        const bool index_cell = shape->numbered && !i;
        in_label &= i < shape->before || index_cell ||
                    (i + 1 < row.count && cell->kind == CBW_CELL_TEXT && !holds_numbers(cell) &&
                     !cbw_pattern_matches("^[-+]?(nan|inf|\\.?\\d)", cell->text));
        cell->role = i < shape->before ? header.cells[i].role
                     : i >= end        ? header.cells[header.count - shape->after + i - end].role
                     : index_cell      ? CBW_ROLE_INDEX
                     : in_label        ? CBW_ROLE_LABEL
                     : row.count == header.count ? header.cells[i].role
                                                 : CBW_ROLE_SYMBOL;
    }
    return row;
}

static bool names_symbols(const Shape *shape) {
    const CbwCell *heading = cbw_row_find_role(shape->header, CBW_ROLE_SYMBOL);
    return (heading && !g_ascii_strcasecmp(heading->text, "symbols")) ||
           (shape->grid->kind >= CBW_GRID_MATRIX &&
            cbw_pattern_matches("(^|\\W)symbols *(\\[\\w*\\])* *(=[^=]*)?$", shape->grid->caption));
}

/* A few whole numbers among +1 and -1 are slips of the hand, and values of one size are +1 and -1
 * at another scale. */
static bool is_real(const Shape *shape) {
    const CbwCell *heading = cbw_row_find_role(shape->header, CBW_ROLE_SYMBOL);
    const bool declared = shape->grid->source->reading->real, named = names_symbols(shape),
               series = heading && cbw_pattern_matches("^(s|x|sym(bol)?)[ _]?\\d+$", heading->text);
    size_t count = 0, unlike = 0, cells = 0;
    bool fractional = false, negative = false;
    double least = INFINITY, most = 0;
    for (size_t i = shape->body; (declared || named || series) && i < shape->grid->row_ends->len;
         i++) {
        const CbwRow row = assign_roles(shape, i);
        if (!declared && !row.count)
            break;
        for (size_t k = cbw_row_is_summary(row) ? row.count : 0; k < row.count; k++) {
            double value = 0;
            if (row.cells[k].role != CBW_ROLE_SYMBOL)
                continue;
            const CbwReals reals = cbw_reals_read(row.cells[k].text, &value, 1);
            cells++;
            count += MAX(reals.count, row.cells[k].width);
            unlike += reals.count ? reals.unlike_symbols : 0;
            fractional |= reals.count && reals.fractional;
            negative |= value < 0;
            least = fmin(least, fabs(value));
            most = fmax(most, fabs(value));
        }
    }
    if (declared || !unlike)
        return unlike;
    if (least == most && negative && count == cells && count >= 4)
        return false;
    return named ? fractional || (negative && 4 * unlike >= count)
                 : fractional && negative && 2 * unlike > count;
}

static size_t read_values(CbwTable *table, CbwRow row, double *values) {
    size_t count = 0;
    for (const CbwCell *cell = row.cells; cell < row.cells + row.count; cell++) {
        if (cell->role != CBW_ROLE_SYMBOL || cell->kind == CBW_CELL_COMMENT)
            continue;
        const size_t held = MIN(count, CBW_MAX_LENGTH);
        const CbwReals reals = cbw_reals_read(cell->text, values + held, CBW_MAX_LENGTH - held);
        if (*reals.culprit)
            cbw_table_say(table, CBW_PROBLEM, cell, "the symbol '%s' is not a finite real number",
                          reals.culprit);
        else if (!reals.count)
            cbw_table_say(table, CBW_PROBLEM, cell, "symbol %zu of this word is missing",
                          count + 1);
        count += reals.count;
    }
    for (size_t k = 0; k < MIN(count, CBW_MAX_LENGTH); k++)
        if (fabs(values[k]) > largest_symbol)
            cbw_table_say(table, CBW_PROBLEM, row.cells,
                          "the symbol %g is past the limit of %g; scale the book down", values[k],
                          largest_symbol);
    return count;
}

static void add_word(const Shape *shape, CbwTable *table, CbwRow row) {
    double values[CBW_MAX_LENGTH] = {0};
    const size_t count = read_values(table, row, values),
                 headings = shape->header.count - shape->before - shape->after;
    table->width = table->rows->len ? table->width : count;
    CbwTableRow *added = cbw_table_add_row(table, cbw_row_count(row).first);
    if (!added)
        return;
    if (headings > 1 && row.count != shape->header.count && !shape->grid->spaced)
        cbw_table_say(table, CBW_PROBLEM, &added->place,
                      "this row has %zu cells, but the header %zu", row.count, shape->header.count);
    else if (!count)
        cbw_table_say(table, CBW_PROBLEM, &added->place, "this word has no symbols");
    else if (count != table->width)
        cbw_table_say(table, CBW_PROBLEM, &added->place,
                      "this word has %zu symbols, but that of line %u has %zu", count,
                      cbw_table_row(table, 0)->place.line, table->width);
    g_array_append_vals(table->reals, values, (guint)table->width);
    cbw_table_label_row(table, row, cbw_row_find_role(row, CBW_ROLE_LABEL));
    cbw_weights_read(table, shape->header, row, added);
}

bool cbw_real_table_find(CbwGrid *grid, GPtrArray *tables) {
    Shape shape = {grid};
    if (grid->source->reading->matrix != CBW_MATRIX_WORDS)
        return false;
    find_shape(&shape);
    if (!is_real(&shape))
        return false;
    CbwTable *table =
        cbw_table_add(tables, grid, cbw_grid_row(grid, shape.body).cells, grid->caption);
    table->reals = g_array_new(false, false, sizeof(double));
    table->fragment = !grid->source->reading->real && !names_symbols(&shape);
    if (shape.numbered && grid->source->reading->index == CBW_INDEX_AUTO)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "the first column is read as row numbers; --index no makes it a symbol");
    bool apart = false;
    for (size_t i = shape.body; i < grid->row_ends->len && !cbw_findings_refuse(&table->findings);
         i++) {
        const CbwRow row = assign_roles(&shape, i);
        const CbwCell *first = cbw_row_count(row).first;
        if (first && apart && is_title(row))
            cbw_table_say(table, CBW_NOTE, first, "this line is not part of the table");
        else if (first)
            add_word(&shape, table, row);
        apart = !first || (apart && is_title(row));
    }
    return true;
}
