#include "formats/roles/reflow.h"

#include "formats/cells/pattern.h"
#include "formats/roles/header.h"
#include "formats/roles/label.h"
#include "formats/roles/stream.h"
#include "formats/roles/wording.h"

enum { LONGEST_LABEL_CELLS = 4 };

static size_t next_filled(CbwRow all, size_t at) {
    while (++at < all.count && !cbw_cell_is_filled(&all.cells[at]))
        continue;
    return at;
}

/* A subscript may come as a cell of its own: "w 0 w 1 w 2". */
static void join_subscripts(const CbwGrid *grid) {
    const CbwRow all = cbw_grid_cells(grid);
    for (size_t start = 0; start < all.count; start++) {
        const char *letter = all.cells[start].text;
        if (!g_ascii_isalpha(*letter) || letter[1])
            continue;
        size_t count = 0, end = start;
        for (int32_t first = -1;
             next_filled(all, end) < all.count && g_str_equal(all.cells[end].text, letter);
             count++) {
            const int32_t number = cbw_cell_integer(&all.cells[next_filled(all, end)]);
            first = count ? first : number;
            if (number < 0 || ABS(number - first) != (int32_t)count)
                break;
            end = next_filled(all, next_filled(all, end));
        }
        for (size_t at = start; count > 2 && at < end; at = next_filled(all, at)) {
            CbwCell *subscript = &all.cells[next_filled(all, at)];
            g_autofree char *name = g_strconcat(letter, subscript->text, NULL);
            cbw_grid_rewrite(grid, &all.cells[at], name);
            cbw_grid_rewrite(grid, subscript, "");
        }
    }
}

/* Spaces also part the heading "power offset (dB)". */
static void join_units(const CbwGrid *grid) {
    const CbwRow all = cbw_grid_cells(grid);
    for (CbwCell *cell = all.cells; grid->spaced && cell < all.cells + all.count; cell++) {
        if (g_ascii_strcasecmp(cell->text, "power") != 0 &&
            g_ascii_strcasecmp(cell->text, "offset") != 0)
            continue;
        for (CbwCell *next = cell + 1;
             next < all.cells + all.count && next < cell + 3 && next->line == cell->line &&
             cbw_pattern_matches("^([[(]db[])]|db|offset)$", next->text);
             next++) {
            g_autofree char *whole = g_strconcat(cell->text, " ", next->text, NULL);
            cbw_grid_rewrite(grid, cell, whole);
            cbw_grid_rewrite(grid, next, "");
        }
    }
}

typedef struct {
    size_t with_symbols, lone_symbols, after_label, after_index, numbered_names;
} Census;

/* Whether the line is neither a label nor symbols, whatever digits it holds. */
static bool stands_alone(CbwRow row) {
    const CbwRowCount line = cbw_row_count(row);
    return line.texts && (cbw_row_is_caption(row) || cbw_row_is_furniture(row) ||
                          (line.filled > 1 && cbw_row_is_header(row, false)) ||
                          (line.texts > LONGEST_LABEL_CELLS && line.width < line.texts &&
                           line.last->width <= 2 && !cbw_cell_is_feedback(line.last)));
}

static Census count_lines(const CbwGrid *grid) {
    Census census = {0};
    CbwRowCount above = {0};
    const char *name = "";
    for (size_t i = 0; i < grid->row_ends->len; i++) {
        const CbwRow row = cbw_grid_row(grid, i);
        const CbwRowCount line = stands_alone(row) ? (CbwRowCount){0} : cbw_row_count(row);
        const bool bare = line.width && !line.texts;
        census.with_symbols += bare || line.width > 2;
        census.lone_symbols += line.filled == 1 && line.width == 1;
        census.after_label += bare && above.texts && above.width <= 2 &&
                              (above.filled > 1 || cbw_heading_symbol_name(above.first).letter ||
                               !cbw_heading_role(above.first));
        census.after_index += line.filled == 1 && line.width > 2 && above.filled == 1 &&
                              above.width <= 2 && !above.texts &&
                              !g_ascii_isdigit(*line.first->text);
        if (line.filled == 2 && line.texts == 1 && line.first->kind == CBW_CELL_TEXT) {
            census.numbered_names += g_str_equal(name, line.first->text);
            name = line.first->text;
        }
        above = cbw_row_count(row).filled ? line : above;
    }
    return census;
}

static bool has_cell_per_line(Census census) {
    return (census.lone_symbols >= 4 && 3 * census.lone_symbols > 2 * census.with_symbols) ||
           (census.after_label >= 2 && 3 * census.after_label >= 2 * census.with_symbols) ||
           (census.after_index >= 2 && 3 * census.after_index >= census.with_symbols);
}

static CbwRow append_filled(GArray *stream, CbwRow row) {
    for (size_t i = 0; i < row.count; i++)
        if (cbw_cell_is_filled(&row.cells[i]))
            g_array_append_val(stream, row.cells[i]);
    return (CbwRow){(CbwCell *)stream->data, stream->len};
}

static void flush(GArray *stream, CbwGrid *grid) {
    cbw_stream_cut((CbwRow){(CbwCell *)stream->data, stream->len}, grid);
    g_array_set_size(stream, 0);
}

/* A line of text is one cell, whatever digits it holds. Without labels, blank lines part words. */
static void join_lines(const CbwGrid *lines, Census census, CbwGrid *grid) {
    g_autoptr(GArray) stream = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    for (size_t i = 0; i < lines->row_ends->len; i++) {
        const CbwRow row = cbw_grid_row(lines, i);
        const CbwRowCount line = cbw_row_count(row);
        const bool states = line.filled && cbw_cell_is_feedback(line.first) &&
                            (line.last->kind != CBW_CELL_TEXT || cbw_cell_is_feedback(line.last)) &&
                            line.texts <= cbw_row_label_room(row);
        const bool text = line.texts && !states &&
                          (line.width <= 2 || line.last->kind == CBW_CELL_TEXT) &&
                          (line.filled != 2 || !line.width || census.numbered_names);
        if (stands_alone(row)) {
            flush(stream, grid);
            cbw_grid_copy_row(grid, row);
        } else if (text) {
            g_autofree char *whole = cbw_row_text(row);
            CbwCell cell = *line.first;
            cbw_grid_rewrite(grid, &cell, whole);
            g_array_append_val(stream, cell);
        } else if (!line.filled && census.after_label < 2 && census.after_index < 2 && i &&
                   cbw_row_count(cbw_grid_row(lines, i - 1)).width) {
            flush(stream, grid);
        } else {
            append_filled(stream, row);
        }
    }
    flush(stream, grid);
    grid->spaced = true;
}

/* The columns from one half of a header to the next, or 0 if it has no halves. */
static size_t period_of(CbwRow header) {
    const CbwRowCount count = cbw_row_count(header);
    if (count.texts < 4 || count.width > count.texts || header.count > 4 * (size_t)CBW_MAX_LENGTH)
        return 0;
    const size_t first = (size_t)(count.first - header.cells),
                 last = (size_t)(count.last - header.cells);
    for (size_t period = 2; first + 2 * period <= last + 2; period++) {
        size_t at = first + period;
        while (at <= last && g_str_equal(header.cells[at].text, header.cells[at - period].text))
            at++;
        if (at > last && !g_str_equal(count.first->text, count.first[1].text))
            return period;
    }
    return 0;
}

static void add_halves(CbwRow row, size_t offset, size_t period, CbwGrid *grid) {
    if (offset && cbw_row_count(cbw_row_part(row, 0, MIN(offset, row.count))).filled)
        offset = 0;
    for (size_t at = offset; at < row.count; at += period) {
        const CbwRow half = cbw_row_part(row, at, MIN(at + period, row.count));
        if (cbw_row_count(half).filled)
            cbw_grid_copy_row(grid, half);
    }
}

static bool is_list_of_words(CbwRow filled) {
    for (size_t at = 0; at < filled.count; at++)
        if (filled.cells[at].width < 2 || filled.cells[at].width != filled.cells->width)
            return false;
    return filled.count > 1;
}

static void split_lines(const CbwGrid *lines, Census census, CbwGrid *grid) {
    g_autoptr(GArray) stream = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    const CbwJoin join = grid->reading->join;
    CbwRow header = {0};
    size_t period = 0, offset = 0;
    for (size_t i = 0; i < lines->row_ends->len; i++) {
        const CbwRow row = cbw_grid_row(lines, i),
                     filled = append_filled(g_array_set_size(stream, 0), row);
        const CbwRowCount count = cbw_row_count(filled);
        if (count.texts > 1 && (period_of(row) || cbw_row_is_header(row, false)) &&
            count.width <= 2) {
            header = row;
            period = period_of(row);
            offset = (size_t)(cbw_row_count(row).first - row.cells);
        }
        const bool aligned =
            !grid->spaced ? header.count && row.count <= header.count : row.count == header.count;
        if (period && aligned && (count.width || row.cells == header.cells) &&
            !cbw_row_is_caption(row))
            add_halves(row, offset, period, grid);
        else if ((!aligned && !cbw_row_is_furniture(row) && cbw_stream_holds_words(filled)) ||
                 (census.with_symbols == 1 && count.numbers && count.width > 8))
            cbw_stream_cut(filled, grid);
        else if (is_list_of_words(filled) &&
                 (join == CBW_JOIN_NO ? !header.count
                                      : join == CBW_JOIN_AUTO && census.with_symbols == 1))
            add_halves(filled, 0, 1, grid);
        else
            cbw_grid_copy_row(grid, grid->spaced && filled.count ? filled : row);
    }
}

void cbw_reflow(CbwGrid *grid) {
    join_subscripts(grid);
    join_units(grid);
    const Census census = count_lines(grid);
    g_auto(CbwGrid) lines = cbw_grid_take_rows(grid);
    (has_cell_per_line(census) ? join_lines : split_lines)(&lines, census, grid);
}
