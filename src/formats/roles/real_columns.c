#include "formats/roles/real_columns.h"

#include "formats/cells/pattern.h"
#include "formats/roles/header.h"
#include "formats/roles/label.h"
#include "formats/roles/wording.h"

enum { MOST_TITLE_ROWS = 30 };

static bool looks_numeric(const CbwCell *cell) {
    return cell->kind > CBW_CELL_TEXT ||
           (cell->kind == CBW_CELL_TEXT &&
            cbw_pattern_matches("^[[{ ]*([-+]|\u2212)?(\\.?\\d|(nan|inf(inity)?)\\b)", cell->text));
}

bool cbw_row_is_text_only(CbwRow row) {
    const CbwCell *first = cbw_row_count(row).first;
    bool numeric = false;
    for (size_t i = 0; i < row.count && !numeric; i++)
        numeric = looks_numeric(&row.cells[i]);
    return !first || cbw_row_is_caption(row) || cbw_row_is_furniture(row) ||
           (!numeric && !cbw_cell_is_feedback(first));
}

static CbwRow trimmed(CbwRow row, size_t least) {
    while (row.count > least && !cbw_cell_is_filled(&row.cells[row.count - 1]))
        row.count--;
    return row;
}

/* NumPy writes its header as a comment. */
static CbwRow copy_headings(CbwRealColumns *columns, CbwRow row) {
    const bool comment = row.count == 1 && row.cells->kind == CBW_CELL_COMMENT;
    g_autofree char *text = comment ? g_strndup(row.cells->text, 4096) : NULL;
    size_t count = comment ? 0 : MIN(trimmed(row, 0).count, G_N_ELEMENTS(columns->headings));
    for (size_t i = 0; i < count; i++)
        columns->headings[i] = row.cells[i];
    for (char *rest = text && g_str_is_ascii(text) ? text : NULL;
         rest && count < G_N_ELEMENTS(columns->headings);) {
        const char *name = strsep(&rest, "#%,; ");
        columns->headings[count] = *row.cells;
        cbw_grid_rewrite(columns->grid, &columns->headings[count], name);
        count += *name != '\0';
    }
    const CbwRow header = {columns->headings, count};
    cbw_header_name_roles(header);
    for (size_t i = 0; i < count; i++)
        if (!header.cells[i].role &&
            cbw_pattern_matches("^sym(bol)?[ _]?\\d+$", header.cells[i].text))
            header.cells[i].role = CBW_ROLE_SYMBOL;
    return header;
}

static bool is_aligned(const CbwGrid *grid, size_t index) {
    const size_t cells = cbw_grid_row(grid, index).count;
    return !grid->spaced && cells > 1 && cells == cbw_grid_row(grid, index + 1).count;
}

/* Titles may come before it, but no word. */
static bool find_header_of_symbols(CbwRealColumns *columns) {
    const CbwGrid *grid = columns->grid;
    for (size_t i = 0; i < MIN(grid->row_ends->len, MOST_TITLE_ROWS); i++) {
        const CbwRow row = cbw_grid_row(grid, i), header = copy_headings(columns, row);
        const CbwRowCount count = cbw_row_count(row);
        if (cbw_row_find_role(header, CBW_ROLE_SYMBOL) &&
            (cbw_row_is_text_only(header) || cbw_row_counts(header)) &&
            (cbw_row_is_header(header, is_aligned(grid, i)) ||
             (!i && grid->kind == CBW_GRID_RECORDS))) {
            columns->header = header;
            columns->body = i + 1;
            return true;
        }
        if (!cbw_row_is_text_only(row) &&
            (count.width > 2 || count.numbers >= count.texts || looks_numeric(count.first) ||
             cbw_cell_is_feedback(count.first)))
            break;
    }
    return false;
}

static void find_header(CbwRealColumns *columns) {
    const CbwGrid *grid = columns->grid;
    const bool found = find_header_of_symbols(columns);
    if (!found && !grid->reading->real)
        return;
    for (; columns->body < grid->row_ends->len; columns->body++) {
        const CbwRow row = cbw_grid_row(grid, columns->body);
        if ((found && cbw_row_count(row).filled) || !cbw_row_is_text_only(row))
            break;
    }
    if (!found && columns->body && is_aligned(grid, columns->body - 1))
        columns->header = copy_headings(columns, cbw_grid_row(grid, columns->body - 1));
}

/* Where no heading names the symbols, they are the numbers that have no other role. */
static void name_other_columns(CbwRealColumns *columns, CbwRow first_row) {
    const CbwRow header = columns->header;
    const bool named = cbw_row_find_role(header, CBW_ROLE_SYMBOL),
               labelled = cbw_row_find_role(header, CBW_ROLE_LABEL);
    size_t first = header.count, end = 0;
    for (size_t i = 0; i < header.count; i++) {
        CbwCell *heading = &header.cells[i];
        if (!named && !heading->role && *heading->text && i < first_row.count &&
            looks_numeric(&first_row.cells[i]))
            heading->role = CBW_ROLE_SYMBOL;
        first = heading->role == CBW_ROLE_SYMBOL ? MIN(first, i) : first;
        end = heading->role == CBW_ROLE_SYMBOL ? i + 1 : end;
    }
    for (size_t i = 0; i < header.count; i++)
        if (!header.cells[i].role)
            header.cells[i].role = i >= first || labelled  ? CBW_ROLE_REMARK
                                   : *header.cells[i].text ? CBW_ROLE_LABEL
                                                           : CBW_ROLE_INDEX;
    columns->header.count = end ? header.count : 0;
    columns->before = end ? first : 0;
    columns->after = end ? header.count - end : 0;
}

static bool first_column_counts(const CbwRealColumns *columns) {
    int32_t next = -1;
    for (size_t i = columns->body; i < columns->grid->row_ends->len; i++) {
        const CbwRowCount count = cbw_row_count(cbw_grid_row(columns->grid, i));
        if (!count.filled)
            continue;
        char *end = NULL;
        const double number = g_ascii_strtod(count.first->text, &end);
        if (count.filled < 2 || *end || (next < 0 ? number != 0 && number != 1 : number != next))
            return false;
        next = (int32_t)number + 1;
    }
    return true;
}

void cbw_real_columns_settle(const CbwGrid *grid, CbwRealColumns *columns) {
    const CbwIndexColumn index = grid->reading->index;
    *columns = (CbwRealColumns){grid};
    if (grid->kind != CBW_GRID_MATRIX)
        find_header(columns);
    name_other_columns(columns, cbw_grid_row(grid, columns->body));
    columns->numbered =
        !columns->header.count &&
        (index == CBW_INDEX_AUTO ? first_column_counts(columns) : index == CBW_INDEX_YES);
}

CbwRow cbw_real_columns_assign(const CbwRealColumns *columns, size_t index) {
    const CbwRow header = columns->header,
                 row = trimmed(cbw_grid_row(columns->grid, index), header.count);
    const size_t cells = MAX(row.count, header.count), end = cells - columns->after;
    bool in_label = !header.count || columns->grid->spaced;
    for (size_t i = 0; i < row.count; i++) {
        CbwCell *cell = &row.cells[i];
        const bool counter = columns->numbered && !i;
        in_label = in_label && (i < columns->before || counter ||
                                (cell->kind == CBW_CELL_TEXT && !looks_numeric(cell)));
        if (i < columns->before || (row.count == header.count && !in_label))
            cell->role = header.cells[i].role;
        else if (i >= end)
            cell->role = header.cells[header.count - (cells - i)].role;
        else
            cell->role = counter ? CBW_ROLE_INDEX : in_label ? CBW_ROLE_LABEL : CBW_ROLE_SYMBOL;
    }
    return row;
}
