#include "formats/reflow.h"

#include "formats/label.h"

static bool is_text(const CbwCell *cell) {
    return cell->kind == CBW_CELL_TEXT;
}

static bool is_state(const CbwCell *cell) {
    g_autofree char *label = is_text(cell) ? cbw_label_normalise(cell->text) : NULL;
    return label != NULL;
}

/* Whether a row's label begins here: a name just before symbols, or a run of feedback states. */
static bool begins_label(CbwRow stream, size_t at) {
    size_t end = at;
    if (!is_text(&stream.cells[at]) ||
        (at && is_state(&stream.cells[at]) && is_state(&stream.cells[at - 1])))
        return false;
    while (++end < stream.count && is_state(&stream.cells[at]) && is_state(&stream.cells[end]))
        continue;
    return end < stream.count && stream.cells[end].kind == CBW_CELL_SYMBOLS;
}

/* Whether each label from some point on has its running number in front. */
static bool is_numbered(CbwRow stream) {
    size_t run = 0, longest = 0, labels = 0;
    double expected = -1;
    for (size_t at = 1; at < stream.count; at++) {
        if (!begins_label(stream, at))
            continue;
        const double number =
            is_text(&stream.cells[at - 1]) ? -2 : g_ascii_strtod(stream.cells[at - 1].text, NULL);
        run = number == expected ? run + 1 : 1;
        expected = number + 1;
        longest = MAX(longest, run);
        labels++;
    }
    return longest >= 3 && longest + 1 >= labels;
}

/* Cuts before each label, and where text follows symbols. */
static void cut_stream(CbwRow stream, CbwGrid *grid) {
    const size_t back = is_numbered(stream);
    size_t start = 0;
    for (size_t at = 1; at < stream.count; at++) {
        const bool label = begins_label(stream, at);
        const size_t cut = label ? at - back : at;
        if (cut > start &&
            (label || (is_text(&stream.cells[at]) && !is_text(&stream.cells[at - 1])))) {
            cbw_grid_copy_row(grid, (CbwRow){stream.cells + start, cut - start});
            start = cut;
        }
    }
    cbw_grid_copy_row(grid, (CbwRow){stream.cells + start, stream.count - start});
}

/* Whether one line holds several labelled words: two runs of symbols as long as each other. */
static bool holds_several_rows(CbwRow row) {
    size_t previous = 0, run = 0;
    for (size_t at = 0; at <= row.count; at++) {
        if (at < row.count && !is_text(&row.cells[at])) {
            run += row.cells[at].width;
        } else if (run) {
            if (run > 2 && run + 2 >= previous && previous + 2 >= run && previous > 2)
                return true;
            previous = run;
            run = 0;
        }
    }
    return false;
}

static bool is_list_of_words(CbwRow row) {
    for (size_t at = 0; at < row.count; at++)
        if (row.cells[at].width < 2)
            return false;
    return row.count > 1;
}

typedef struct {
    size_t rows, lone_symbols, lone_texts, word_after_label;
} Census;

static Census count_lines(const CbwGrid *grid, GArray *buffer) {
    Census census = {0};
    bool after_text = false;
    for (size_t i = 0; i < grid->row_ends->len; i++) {
        const CbwRow row = cbw_row_filled(cbw_grid_row(grid, i), buffer);
        if (!row.count)
            continue;
        size_t width = 0, texts = 0;
        for (size_t at = 0; at < row.count; at++) {
            width += row.cells[at].width;
            texts += is_text(&row.cells[at]);
        }
        census.rows++;
        census.lone_symbols += row.count == 1 && width == 1;
        census.lone_texts += texts == row.count;
        census.word_after_label += after_text && width && !texts;
        after_text = texts == row.count;
    }
    return census;
}

CbwGrid *cbw_reflow(const CbwGrid *pasted) {
    CbwGrid *grid = cbw_grid_create();
    g_autoptr(GArray) buffer = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    g_autoptr(GArray) stream = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    const Census census = count_lines(pasted, buffer);
    const bool labelled = census.word_after_label >= 2;
    const bool cell_per_line =
        (census.lone_symbols >= 4 && 2 * census.lone_symbols >= census.rows) ||
        (labelled && census.rows - census.lone_texts <= census.word_after_label + 1);
    for (size_t i = 0; i < pasted->row_ends->len; i++) {
        const CbwRow row = cbw_grid_row(pasted, i), filled = cbw_row_filled(row, buffer);
        if (cell_per_line) {
            g_array_append_vals(stream, filled.cells, (guint)filled.count);
            /* Without labels, only blank lines tell the words apart. */
            if (i + 1 == pasted->row_ends->len || (!labelled && !filled.count)) {
                cut_stream((CbwRow){(CbwCell *)stream->data, stream->len}, grid);
                g_array_set_size(stream, 0);
            }
        } else if (holds_several_rows(filled)) {
            cut_stream(filled, grid);
        } else if (census.rows - census.lone_texts == 1 && is_list_of_words(filled)) {
            for (size_t at = 0; at < filled.count; at++)
                cbw_grid_copy_row(grid, (CbwRow){filled.cells + at, 1});
        } else {
            cbw_grid_copy_row(grid, row);
        }
    }
    return grid;
}
