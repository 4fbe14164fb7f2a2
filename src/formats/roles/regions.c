#include "formats/roles/roles.h"

typedef struct {
    CbwRegion region;
    size_t words, first_word, last_word;
    size_t last_header; /* which may be a repetition */
} Finder;

static CbwRow row_at(const Finder *finder, size_t index) {
    return cbw_grid_row(finder->region.grid, index);
}

static CbwLayout layout_at(const Finder *finder, size_t index) {
    return cbw_layout_assign(row_at(finder, index), &finder->region);
}

static bool same_text(CbwRow row, CbwRow other) {
    g_autofree char *text = cbw_row_text(row), *other_text = cbw_row_text(other);
    return g_str_equal(text, other_text);
}

static void close_region(Finder *finder, size_t end) {
    finder->region.end = end;
    cbw_rows_read(&finder->region);
    finder->region = (CbwRegion){finder->region.grid, .first = end, .body = end};
    finder->words = 0;
}

/* The old table answers for the rows after its last word, and they may also introduce the new. */
static void close_after_words(Finder *finder, size_t end) {
    close_region(finder, end);
    finder->region.first = finder->region.body = finder->last_word + 1;
}

static void take_header(Finder *finder, size_t index) {
    finder->region.header = row_at(finder, index);
    finder->region.body = index + 1;
    finder->last_header = index;
    cbw_header_name_roles(finder->region.header);
}

/* Any row of names with the columns of the first word, right above it. */
static bool heads_columns(CbwRow above, CbwRow word) {
    const CbwRowCount count = cbw_row_count(above);
    EACH_CELL (cell, above)
        if (cbw_cell_is_feedback(cell) || cbw_cell_is_mistyped(cell) ||
            cbw_cell_likely_width(cell) > 1)
            return false;
    return above.count == word.count && count.filled > 1 && count.texts == count.filled;
}

/* The cells before a row's word. */
static CbwRow lead_of(CbwLayout layout) {
    return layout.count.first->kind == CBW_CELL_TEXT && layout.word
               ? cbw_row_part(layout.row, 0, (size_t)(layout.word - layout.row.cells))
               : (CbwRow){layout.count.first, 1};
}

/* Whether the first label or row number comes again. */
static bool restarts(CbwLayout first, CbwLayout last, CbwLayout next) {
    const bool counted = (uint32_t)cbw_cell_integer(first.count.first) <= 1 &&
                         last.count.first->kind == CBW_CELL_NUMBER;
    return (first.count.first->kind == CBW_CELL_TEXT || counted) &&
           same_text(lead_of(first), lead_of(next));
}

/* A row number counts as one symbol, whether or not it looks like symbols. */
static size_t width_of(CbwLayout layout) {
    if (layout.last_label)
        return layout.width + (layout.labels == 1 && layout.last_label->kind == CBW_CELL_NUMBER);
    return layout.groups > 1 ? layout.width + 1 - layout.word->width : layout.width;
}

/* After a gap, a table starts anew under the name of a matrix, if its first label comes again
 * outside a new section, or if its words change length. */
static bool starts_anew(const Finder *finder, size_t index) {
    g_autoptr(GString) gap = g_string_new(NULL);
    const CbwLayout last = layout_at(finder, finder->last_word), next = layout_at(finder, index),
                    then = layout_at(finder, index + 1);
    const bool bare = next.count.first->width && !next.labels && !last.feedback;
    EACH_ROW_IN (row, finder->region.grid, finder->last_word + 1, index) {
        g_autofree char *text = cbw_row_text(row);
        if (cbw_heading_first_column(text) > 0 ||
            (bare && !g_ascii_isdigit(*text) && cbw_heading_opens_matrix(text)))
            return true;
        g_string_append_printf(gap, " %s", text);
    }
    if (finder->words < 2)
        return false;
    if (restarts(layout_at(finder, finder->first_word), last, next))
        return !cbw_section_of(gap->str).known || !next.feedback;
    return width_of(last) != width_of(next) && then.is_word && width_of(next) == width_of(then) &&
           width_of(last) == width_of(layout_at(finder, finder->last_word - 1));
}

static void take_word(Finder *finder, size_t index) {
    CbwRegion *region = &finder->region;
    if (finder->words && index > finder->last_word + 1 && region->grid->kind != CBW_GRID_MATRIX &&
        starts_anew(finder, index)) {
        close_after_words(finder, index);
        if (finder->last_header > finder->last_word)
            take_header(finder, finder->last_header);
    }
    if (!finder->words && !region->header.count && index > region->body && !region->grid->spaced &&
        heads_columns(row_at(finder, index - 1), row_at(finder, index)))
        take_header(finder, index - 1);
    finder->first_word = finder->words++ ? finder->first_word : index;
    finder->last_word = index;
}

/* A row such as "0 1 2" among words is a word over another alphabet. */
static bool is_header(const Finder *finder, size_t index) {
    const CbwRow row = row_at(finder, index);
    const CbwGrid *grid = finder->region.grid;
    if (grid->kind == CBW_GRID_MATRIX ||
        (finder->words && finder->last_word + 1 == index && !cbw_row_count(row).texts &&
         row.count == row_at(finder, index - 1).count))
        return false;
    return (grid->name && grid->kind == CBW_GRID_RECORDS && !index && row.count) ||
           cbw_row_is_header(row, !grid->spaced && row.count == row_at(finder, index + 1).count);
}

static void take_row(Finder *finder, size_t index) {
    const CbwRow row = row_at(finder, index);
    const CbwLayout layout = layout_at(finder, index);
    const bool declared = layout.by_header && !cbw_row_counts(row);
    if (!declared && cbw_row_is_caption(row) && finder->region.grid->kind != CBW_GRID_MATRIX) {
        g_autofree char *caption = cbw_row_text(row);
        if (cbw_caption_continues(caption))
            return;
        close_region(finder, index);
        finder->region.caption = row;
        finder->region.first = finder->region.body = index + 1;
    } else if (!layout.by_header && is_header(finder, index)) {
        const bool repeated = same_text(row, finder->region.header);
        finder->last_header = index;
        if (finder->words && !repeated)
            close_after_words(finder, index);
        if (!finder->words)
            take_header(finder, index);
    } else if (layout.is_word) {
        take_word(finder, index);
    }
}

void cbw_regions_find(CbwGrid *grid) {
    Finder finder = {{grid}};
    for (size_t i = 0; i < grid->row_ends->len && !cbw_source_is_full(grid->source); i++)
        take_row(&finder, i);
    close_region(&finder, grid->row_ends->len);
}
