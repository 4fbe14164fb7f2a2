#include "formats/roles/stream.h"

#include "formats/roles/header.h"
#include "formats/roles/label.h"
#include "formats/roles/wording.h"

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
    const CbwSymbolName name = cbw_heading_symbol_name(&stream.cells[at]);
    if (!is_symbol_name(stream, at - 1))
        return is_symbol_name(stream, at + 1);
    const CbwSymbolName before = cbw_heading_symbol_name(&stream.cells[at - 1]);
    return is_symbol_name(stream, at + 1) ||
           (before.letter == name.letter && ABS(before.number - name.number) == 1);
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
    for (size_t at = lead; stride && at < row.count; at += stride)
        cbw_grid_copy_row(grid, cbw_row_part(row, at, at + stride));
    if (!stride && row.count)
        cbw_grid_copy_row(grid, row);
}

void cbw_stream_cut(CbwRow stream, CbwGrid *grid) {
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

bool cbw_stream_holds_words(CbwRow stream) {
    size_t previous = 0, run = 0, bracketed = 0;
    for (size_t at = 0; at < stream.count; at++)
        bracketed += stream.cells[at].width > 2 && *stream.cells[at].text == '(';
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
