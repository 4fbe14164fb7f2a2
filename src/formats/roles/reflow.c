#include "formats/roles/roles.h"

enum { LONGEST_LABEL_CELLS = 4 };

static bool is_text(CbwRow stream, size_t at) {
    return at < stream.count && stream.cells[at].kind == CBW_CELL_TEXT;
}

static bool is_state(CbwRow stream, size_t at) {
    return at < stream.count && cbw_cell_is_feedback(&stream.cells[at]);
}

static bool is_symbol_name(CbwRow stream, size_t at) {
    return is_text(stream, at) && cbw_heading_symbol_name(&stream.cells[at]).letter;
}

/* A name such as w1 is a heading only as part of a series, since it may also be a label. */
static bool is_heading(CbwRow stream, size_t at) {
    if (!is_symbol_name(stream, at))
        return is_text(stream, at) && cbw_heading_role(&stream.cells[at]);
    return is_symbol_name(stream, at + 1) ||
           (at && cbw_headings_are_successive(&stream.cells[at], &stream.cells[at - 1]));
}

/* Whether a row's label begins here: a name just before symbols, or a run of feedback states. */
static bool begins_label(CbwRow stream, size_t at) {
    if (!is_text(stream, at) || (is_state(stream, at) && is_state(stream, at - 1)))
        return false;
    size_t end = at + 1;
    while (is_state(stream, at) && is_state(stream, end))
        end++;
    return end < stream.count && stream.cells[end].width && !is_heading(stream, at) &&
           !cbw_row_is_furniture(cbw_row_part(stream, at, at + 1));
}

/* Whether each label from some point on has its running number in front. */
static bool is_numbered(CbwRow stream) {
    size_t run = 0, longest = 0, labels = 0;
    int32_t expected = -2;
    for (size_t at = 1; at < stream.count; at++) {
        if (!begins_label(stream, at))
            continue;
        const int32_t number = cbw_cell_integer(&stream.cells[at - 1]);
        run = number == expected && number > 0 ? run + 1 : 1;
        expected = number + 1;
        longest = MAX(longest, run);
        labels++;
    }
    return longest >= 3 && longest + 1 >= labels;
}

/* Whether a number opens a row here, between two joined words. */
static bool begins_index(CbwRow stream, size_t at) {
    const size_t width = stream.cells[at - 1].width,
                 next = at + 1 + (is_text(stream, at + 1) && stream.cells[at + 1].text[0] == '(');
    return width > 2 && cbw_cell_integer(&stream.cells[at]) >= 0 &&
           stream.cells[at].width < width && next < stream.count &&
           stream.cells[next].width == width;
}

static bool begins_row(CbwRow stream, size_t at, bool in_label) {
    const CbwCell *cell = &stream.cells[at];
    const bool new_line = cell->line != cell[-1].line;
    if (!is_text(stream, at - 1))
        return is_text(stream, at) || begins_index(stream, at) ||
               (new_line && !cell->width && cbw_cell_integer(cell) > 0 && is_text(stream, at + 1) &&
                !begins_label(stream, at + 1));
    if (in_label)
        return false;
    const bool heading = is_heading(stream, at), after_heading = is_heading(stream, at - 1);
    if ((heading && is_symbol_name(stream, at)) !=
        (after_heading && is_symbol_name(stream, at - 1)))
        return true;
    return (new_line || (after_heading && !is_text(stream, at))) && !(heading && after_heading);
}

/* The cells of each row, if numbers without labels count the rows; else 0. */
static size_t counted_stride(CbwRow numbers) {
    for (size_t stride = 3; stride <= MIN(numbers.count / 2, CBW_MAX_LENGTH + 1); stride++) {
        const int32_t first = cbw_cell_integer(numbers.cells);
        size_t rows = 0;
        while (rows * stride < numbers.count &&
               cbw_cell_integer(&numbers.cells[rows * stride]) == first + (int32_t)rows)
            rows++;
        if (first >= 0 && rows * stride == numbers.count && first + (int32_t)rows > 2)
            return stride;
    }
    return 0;
}

/* Adds a row for each `stride` cells from `first` on, unless they are blank. */
static void add_parts(CbwRow row, size_t first, size_t stride, CbwGrid *grid) {
    for (size_t at = first; at < row.count; at += stride) {
        const CbwRow part = cbw_row_part(row, at, MIN(at + stride, row.count));
        if (cbw_row_count(part).filled)
            cbw_grid_copy_row(grid, part);
    }
}

/* Words without labels are told apart by their numbers, or by the length that a header gives. */
static void add_rows(CbwRow row, CbwGrid *grid) {
    const CbwRow above = cbw_grid_row(grid, (size_t)grid->row_ends->len - 1);
    const CbwRowCount count = cbw_row_count(row);
    const size_t lead = is_text(row, 0),
                 named = is_symbol_name(above, 0) && is_symbol_name(above, 1) ? above.count : 0;
    size_t stride = count.texts == lead && count.numbers
                        ? counted_stride(cbw_row_part(row, lead, row.count))
                        : 0;
    if (!stride && !count.texts && named > 2 && count.width == row.count && row.count % named == 0)
        stride = named;
    if (stride && lead)
        cbw_grid_copy_row(grid, cbw_row_part(row, 0, 1));
    add_parts(row, stride ? lead : 0, stride ? stride : row.count, grid);
}

/* Adds filled cells that have lost their rows, cut into captions, headers, words and other text. */
static void cut_stream(CbwRow stream, CbwGrid *grid) {
    const size_t back = is_numbered(stream);
    size_t start = 0;
    bool in_label = begins_label(stream, 0);
    for (size_t at = 1; at < stream.count; at++) {
        const bool label = begins_label(stream, at),
                   indexed = label &&
                             (back || (at > 1 && at == start + 1 && begins_index(stream, start)));
        const size_t cut = at - (indexed && !is_text(stream, at - 1));
        if (cut > start && (label || begins_row(stream, at, in_label))) {
            add_rows(cbw_row_part(stream, start, cut), grid);
            start = cut;
        }
        in_label = label || (in_label && is_text(stream, at) && start != at);
    }
    add_rows(cbw_row_part(stream, start, stream.count), grid);
}

/* Whether the filled cells of one line hold several labelled words. */
static bool holds_words(CbwRow stream) {
    size_t previous = 0, run = 0, bracketed = 0;
    EACH_CELL (cell, stream)
        bracketed += cell->width > 2 && *cell->text == '(';
    if (bracketed && cbw_row_count(stream).texts > 2 * bracketed + 2)
        return false; /* a sentence that quotes words */
    for (size_t at = 0; at <= stream.count; at++) {
        if (at < stream.count && !is_text(stream, at)) {
            run += stream.cells[at].width;
        } else if (run) {
            if (run > 2 && run + 2 >= previous && previous + 2 >= run && previous > 2)
                return true;
            previous = run;
            run = 0;
        }
    }
    return false;
}

static void join_cells(const CbwGrid *grid, CbwCell *cell, const char *gap, CbwCell *next) {
    g_autofree char *whole = g_strconcat(cell->text, gap, next->text, NULL);
    cbw_grid_rewrite(grid, cell, whole);
    cbw_grid_rewrite(grid, next, "");
}

/* A subscript may come as a cell of its own: "w 0 w 1 w 2". */
static void join_subscripts(const CbwGrid *grid) {
    g_autoptr(GPtrArray) filled = cbw_grid_filled_cells(grid);
    for (size_t start = 0; start + 1 < filled->len; start++) {
        CbwCell *const *cells = (CbwCell **)filled->pdata + start;
        const char *letter = cells[0]->text;
        size_t end = 0;
        while (g_ascii_isalpha(*letter) && !letter[1] && start + end + 1 < filled->len &&
               g_str_equal(cells[end]->text, letter) && cbw_cell_integer(cells[end + 1]) >= 0 &&
               ABS(cbw_cell_integer(cells[end + 1]) - cbw_cell_integer(cells[1])) ==
                   (int32_t)end / 2)
            end += 2;
        for (size_t at = 0; end > 4 && at < end; at += 2)
            join_cells(grid, cells[at], "", cells[at + 1]);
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
             next++)
            join_cells(grid, cell, " ", next);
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
    EACH_ROW (row, grid) {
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
    EACH_FILLED (cell, row)
        g_array_append_val(stream, *cell);
    return (CbwRow){(CbwCell *)stream->data, stream->len};
}

static void flush(GArray *stream, CbwGrid *grid) {
    cut_stream((CbwRow){(CbwCell *)stream->data, stream->len}, grid);
    g_array_set_size(stream, 0);
}

/* A line of text is one cell, whatever digits it holds. Without labels, blank lines part words. */
static void join_lines(const CbwGrid *lines, Census census, CbwGrid *grid) {
    g_autoptr(GArray) stream = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    EACH_ROW (row, lines) {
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
        } else if (!line.filled && census.after_label < 2 && census.after_index < 2 &&
                   cbw_row_count(cbw_grid_row(lines, row.index - 1)).width) {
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

static bool is_list_of_words(CbwRow filled) {
    EACH_CELL (cell, filled)
        if (cell->width < 2 || cell->width != filled.cells->width)
            return false;
    return filled.count > 1;
}

static void split_lines(const CbwGrid *lines, Census census, CbwGrid *grid) {
    g_autoptr(GArray) stream = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    const CbwJoin join = grid->reading->join;
    CbwRow header = {0};
    size_t period = 0, offset = 0;
    EACH_ROW (row, lines) {
        const CbwRow filled = append_filled(g_array_set_size(stream, 0), row);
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
            add_parts(row,
                      cbw_row_count(cbw_row_part(row, 0, MIN(offset, row.count))).filled ? 0
                                                                                         : offset,
                      period, grid);
        else if ((!aligned && !cbw_row_is_furniture(row) && holds_words(filled)) ||
                 (census.with_symbols == 1 && count.numbers && count.width > 8))
            cut_stream(filled, grid);
        else if (is_list_of_words(filled) &&
                 (join == CBW_JOIN_NO ? !header.count
                                      : join == CBW_JOIN_AUTO && census.with_symbols == 1))
            add_parts(filled, 0, 1, grid);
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
