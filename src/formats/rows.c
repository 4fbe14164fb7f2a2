/* The recogniser's rules for where tables begin and end, and which of their rows are words. */
#include "base/text.h"
#include "formats/label.h"
#include "formats/layout.h"
#include "formats/table.h"

enum { QUOTED_CHARACTERS = 60, MAX_TABLES = 1000 };

/* The rows from `first` up to `end` are one table. */
typedef struct {
    const CbwGrid *grid;
    CbwReading reading;
    GArray *buffer;
    GByteArray *roles;
    GByteArray *positions; /* the numbers in headings such as w0, in their order */
    char *caption, *header;
    size_t first, end;
    bool numbered;
} Region;

static CbwRow filled_row(const Region *region, size_t index) {
    return cbw_row_filled(cbw_grid_row(region->grid, index), region->buffer);
}

static CbwLayout layout_at(const Region *region, size_t index) {
    CbwLayout layout = cbw_row_layout(cbw_grid_row(region->grid, index), region->roles,
                                      region->numbered, region->buffer);
    if (layout.word.count == 1 && layout.width < region->reading.pad_to)
        layout.width = region->reading.pad_to;
    return layout;
}

static char *excerpt(CbwRow row) {
    char *text = cbw_row_text(row);
    if (g_utf8_strlen(text, -1) > QUOTED_CHARACTERS)
        memcpy(g_utf8_offset_to_pointer(text, QUOTED_CHARACTERS - 3), "...", 4);
    return text;
}

static size_t symbols_in(CbwRow row) {
    size_t width = 0;
    for (size_t i = 0; i < row.count; i++)
        width += row.cells[i].width;
    return width;
}

/* Unnamed columns before the word hold the label, unless another is named for it. */
static void read_header(Region *region, CbwRow row) {
    g_byte_array_set_size(region->roles, 0);
    g_byte_array_set_size(region->positions, 0);
    size_t word = SIZE_MAX;
    bool labelled = false;
    for (size_t i = 0; i < row.count; i++) {
        const CbwCell *cell = &row.cells[i];
        const uint8_t role =
            cell->kind > CBW_CELL_TEXT ? CBW_COLUMN_WORD : (uint8_t)cbw_heading_role(cell);
        word = role == CBW_COLUMN_WORD || role == CBW_COLUMN_SYMBOLS ? MIN(word, i) : word;
        labelled |= role == CBW_COLUMN_LABEL;
        g_byte_array_append(region->roles, &role, 1);
        const char *number = strpbrk(cell->text, G_CSET_DIGITS);
        if (role == CBW_COLUMN_WORD && cell->kind == CBW_CELL_TEXT && number)
            g_byte_array_append(region->positions,
                                &(uint8_t){(uint8_t)g_ascii_strtoull(number, NULL, 10)}, 1);
    }
    for (size_t i = 0; i < row.count; i++) {
        uint8_t *role = &region->roles->data[i];
        const bool merged =
            i && row.cells[i].kind == CBW_CELL_EMPTY && role[-1] == CBW_COLUMN_LABEL;
        if (*role == CBW_COLUMN_OTHER && i < word && (merged || !labelled))
            *role = i || row.cells[i].kind != CBW_CELL_EMPTY ? CBW_COLUMN_LABEL : CBW_COLUMN_INDEX;
    }
    g_free(region->header);
    region->header = cbw_row_text(row);
}

/* A header cannot be trusted if symbols go on in the next column: its cell was merged over them. */
static void doubt_header(Region *region) {
    GByteArray *roles = region->roles;
    size_t fitting = 0, spilling = 0, rows = 0;
    for (size_t i = region->first; i < region->end; i++) {
        const CbwRow row = cbw_grid_row(region->grid, i);
        rows += symbols_in(row) > 0;
        fitting += layout_at(region, i).by_header;
        for (size_t c = 1; c < MIN(row.count, roles->len); c++)
            spilling += roles->data[c] == CBW_COLUMN_OTHER &&
                        roles->data[c - 1] >= CBW_COLUMN_WORD &&
                        roles->data[c - 1] != CBW_COLUMN_PRIOR &&
                        row.cells[c].width == row.cells[c - 1].width;
    }
    region->numbered = region->header && roles->len && roles->data[0] == CBW_COLUMN_INDEX &&
                       g_ascii_isalpha(*region->header);
    if (2 * fitting < rows || spilling >= rows)
        g_byte_array_set_size(roles, 0);
}

/* Whether the first column numbers or names the rows, though its cells may look like symbols. */
static void judge_first_column(Region *region, CbwTable *table) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    size_t rows = 0, texts = 0, numbers = 0, unlike_next = 0, counting = 0;
    for (size_t i = region->first; i < region->end; i++) {
        const CbwRow row = filled_row(region, i);
        if (row.count < 2 || !symbols_in((CbwRow){row.cells + 1, row.count - 1}))
            continue;
        counting += cbw_cell_is(row.cells, rows++);
        g_hash_table_add(seen, (char *)row.cells->text);
        texts += row.cells->kind == CBW_CELL_TEXT;
        numbers += row.cells->kind == CBW_CELL_NUMBER;
        unlike_next += row.cells[1].kind == CBW_CELL_TEXT
                           ? symbols_in((CbwRow){row.cells + 1, row.count - 1}) > row.cells->width
                           : row.cells[1].width > row.cells->width ||
                                 (row.cells->width > 1 && row.cells[1].width == 1);
    }
    const bool distinct = g_hash_table_size(seen) == rows;
    if (region->reading.index != CBW_INDEX_AUTO)
        region->numbered = region->reading.index == CBW_INDEX_YES;
    else if (2 * texts > rows)
        region->numbered = false;
    else if (unlike_next + texts >= rows || (numbers && distinct) || 2 * numbers > rows)
        region->numbered = true;
    else if (rows == 2 && counting == 2 && !region->header)
        cbw_fail_at(&table->problem, region->reading.origin, table->line,
                    "the first column is 0, 1: row numbers or bits? Say --index yes or --index no");
}

/* The commonest width, the longer on a tie, and a row that has it. */
static size_t typical_row(const Region *region) {
    size_t counts[CBW_MAX_LENGTH + 2] = {0}, best = 0, example = region->first;
    for (size_t i = region->first; i < region->end; i++) {
        const size_t width = MIN(layout_at(region, i).width, CBW_MAX_LENGTH + 1);
        counts[width] += width > 0;
        if (counts[width] > counts[best] || (counts[width] == counts[best] && width > best)) {
            example = width == best ? example : i;
            best = width;
        }
    }
    return example;
}

static size_t digits_in(CbwRow row) {
    size_t digits = 0;
    for (size_t i = 0; i < row.count; i++)
        for (const char *c = row.cells[i].text; *c; c++)
            digits += *c == '0' || *c == '1';
    return digits;
}

/* A row without a proper word is an error if it may have been meant as one; else it is passed over.
 */
static void judge_misfit(const Region *region, size_t index, CbwLayout typical, size_t typical_line,
                         CbwTable *table) {
    const CbwRow whole = cbw_grid_row(region->grid, index);
    const CbwLayout layout = layout_at(region, index);
    g_autofree char *text = excerpt(whole), *first = NULL;
    const CbwCell *cells = (const CbwCell *)region->buffer->data;
    first = cbw_label_normalise(cells->text);
    const CbwMessage message = cbw_message_parse(first ? first : "");
    const CbwCell *last = &cells[region->buffer->len - 1];
    const bool inside = table->rows->len && index + 1 < region->end;
    const bool same_shape = layout.cells == typical.cells &&
                            (last->kind != CBW_CELL_TEXT || (inside && layout.cells > 1) ||
                             digits_in((CbwRow){(CbwCell *)last, 1}) > 1);
    const bool same_columns = inside && typical.by_header && whole.count == region->roles->len &&
                              layout.cells + 1 == typical.cells;
    const bool silence = cbw_message_is_silence(message) && !layout.width;
    const bool counts_up = cbw_row_is_header(cbw_row_filled(whole, region->buffer));
    const bool wordlike =
        2 * digits_in(whole) > typical.width + 2 && layout.cells <= 2 * typical.cells + 2;
    if (silence || counts_up ||
        !(first || same_shape || same_columns || 2 * layout.width > typical.width || wordlike)) {
        if (table->rows->len || layout.width)
            cbw_reading_note(&region->reading, whole.cells->line, "passed over '%s'", text);
        return;
    }
    const CbwLayout again = layout_at(region, index);
    const char *origin = region->reading.origin;
    const size_t line = cells->line;
    if (again.stray && (again.stray != cells || again.cells == typical.cells) &&
        again.stray != again.label.cells && again.width < typical.width)
        cbw_fail_at(&table->problem, origin, again.stray->line,
                    "'%.60s' is not made of 0, 1, +1 or -1%s", again.stray->text,
                    strpbrk(again.stray->text, "Ee") && again.stray->kind == CBW_CELL_NUMBER
                        ? "; a spreadsheet took the word for a number: format its column as text"
                        : "");
    else if (again.word.count == 1 && typical.word.count == 1 &&
             (again.word.cells->text[0] == '1' || again.width == 1) && again.width < typical.width)
        cbw_fail_at(&table->problem, origin, line,
                    "'%s' has %zu symbols where line %zu has %zu; if a spreadsheet dropped leading "
                    "zeros, say --pad-to %zu",
                    text, again.width, typical_line, typical.width, typical.width);
    else
        cbw_fail_at(&table->problem, origin, line, "'%s' has %zu symbols where line %zu has %zu",
                    text, again.width, typical_line, typical.width);
}

static void add_row(const Region *region, CbwLayout layout, CbwTable *table) {
    const char *origin = region->reading.origin;
    const size_t line = (layout.label.count ? layout.label : layout.word).cells->line;
    g_autofree char *label = layout.label.count ? cbw_row_text(layout.label) : NULL;
    if (table->rows->len == CBW_MAX_WORDS) {
        cbw_fail_at(&table->problem, origin, line, "more words than the limit of %d",
                    CBW_MAX_WORDS);
        return;
    }
    if (table->rows->len && !label != !g_array_index(table->rows, CbwTableRow, 0).label)
        cbw_fail_at(&table->problem, origin, label ? table->line : line,
                    "this word has no label, though others do");
    CbwTableRow *row = cbw_table_add_row(table, label, line);
    for (size_t missing = layout.width - symbols_in(layout.word); missing; missing--)
        g_byte_array_append(row->marks, &(uint8_t){CBW_MARK_ZERO}, 1);
    for (size_t i = 0; i < layout.word.count; i++)
        cbw_cell_marks(&layout.word.cells[i], row->marks);
    g_autofree char *prior =
        g_strdelimit(g_strdup(layout.prior ? layout.prior->text : ""), ",", '.');
    if (region->roles->len && memchr(region->roles->data, CBW_COLUMN_PRIOR, region->roles->len) &&
        (!cbw_text_number(prior, &row->prior) || row->prior < 0 || row->prior > 1e12))
        cbw_fail_at(&table->problem, origin, line, "the prior '%s' is not a number from 0 up",
                    prior);
    if (layout.stray && layout.stray != layout.label.cells)
        cbw_reading_note(&region->reading, line,
                         "passed over what follows the word, from '%.60s' on", layout.stray->text);
    if (row->marks->len != layout.width)
        cbw_fail_at(&table->problem, origin, line, "the word is past the limit of %d symbols",
                    CBW_MAX_LENGTH);
}

/* Headings such as w9 ... w0 tell how many symbols there are, and which comes first. */
static void heed_positions(const Region *region, size_t width, CbwTable *table) {
    const GByteArray *positions = region->positions;
    bool rising = true, falling = width == positions->len && width > 1;
    for (guint i = 1; i < positions->len; i++) {
        rising &= positions->data[i] > positions->data[i - 1];
        falling &= positions->data[i] < positions->data[i - 1];
    }
    if (width < positions->len && rising)
        cbw_fail_at(&table->problem, region->reading.origin, table->line,
                    "the header names %u symbols, but the rows hold %zu", positions->len, width);
    else if (!rising)
        cbw_reading_note(
            &region->reading, table->line,
            falling
                ? "the header counts down, so each word is read from right to left"
                : "the header's numbers are out of order; each word is read from left to right");
    for (guint i = 0; falling && !table->problem && i < table->rows->len; i++) {
        uint8_t *marks = g_array_index(table->rows, CbwTableRow, i).marks->data;
        for (size_t k = 0; k < width / 2; k++) {
            const uint8_t left = marks[k];
            marks[k] = marks[width - 1 - k];
            marks[width - 1 - k] = left;
        }
    }
}

static void read_region(Region region, GPtrArray *tables) {
    CbwTable *table =
        cbw_table_add(tables, filled_row(&region, region.first).cells->line, region.caption);
    GPtrArray *file_notes = region.reading.notes;
    region.reading.notes = table->notes;
    table->amplitudes =
        region.roles->len && memchr(region.roles->data, CBW_COLUMN_SYMBOLS, region.roles->len);
    doubt_header(&region);
    if (!region.numbered || region.reading.index != CBW_INDEX_AUTO)
        judge_first_column(&region, table);
    const size_t example = typical_row(&region),
                 typical_line = filled_row(&region, example).cells->line;
    const CbwLayout typical = layout_at(&region, example);
    size_t words = 0, clean = 0;
    for (size_t i = region.first; i < region.end; i++) {
        const CbwLayout layout = layout_at(&region, i);
        const bool fits = layout.width && layout.width == typical.width;
        words += layout.cells > 0;
        clean +=
            fits &&
            (layout.by_header || (2 * (layout.word.count + layout.label.count) > layout.cells &&
                                  layout.label.count <= CBW_MAX_CARRIERS)) &&
            (layout.width > 2 || !layout.stray);
        if (table->problem || !layout.cells)
            continue;
        if (fits)
            add_row(&region, layout, table);
        else
            judge_misfit(&region, i, typical, typical_line, table);
    }
    heed_positions(&region, typical.width, table);
    const bool declared = region.roles->len || (words > 1 && typical.width > 2);
    if (table->rows->len < 2)
        cbw_fail_at(&table->problem, region.reading.origin, table->line,
                    "a codebook needs at least two words");
    if (!clean || (clean < 2 && !declared)) {
        region.reading.notes = file_notes;
        cbw_reading_note(&region.reading, table->line, "passed over rows that are not a codebook");
        g_ptr_array_set_size(tables, (int)tables->len - 1);
    }
}

static bool is_word_row(const Region *region, size_t index) {
    if (layout_at(region, index).by_header)
        return !cbw_row_is_header(filled_row(region, index));
    const CbwRow row = filled_row(region, index);
    return digits_in(row) && !cbw_row_is_caption(row) && !cbw_row_is_header(row);
}

/* After a gap, a table starts anew if its first label comes again or its words change length. */
static bool starts_anew(const Region *region, size_t index) {
    if (region->end - region->first < 2 || index + 1 == region->grid->row_ends->len)
        return false;
    const CbwCell first = *filled_row(region, region->first).cells,
                  next = *filled_row(region, index).cells;
    const bool counted = (cbw_cell_is(&first, 0) || cbw_cell_is(&first, 1)) &&
                         filled_row(region, region->end - 1).cells->kind == CBW_CELL_NUMBER;
    if ((first.kind == CBW_CELL_TEXT || counted) && g_str_equal(first.text, next.text))
        return true;
    const size_t before = layout_at(region, region->end - 1).width,
                 after = layout_at(region, index).width;
    return before != after && after == layout_at(region, index + 1).width &&
           before == layout_at(region, region->end - 2).width;
}

static void close_region(Region *region, GPtrArray *tables) {
    if (region->end > region->first && tables->len < MAX_TABLES) {
        read_region(*region, tables);
        g_clear_pointer(&region->caption, g_free);
        g_clear_pointer(&region->header, g_free);
        g_byte_array_set_size(region->roles, 0);
        g_byte_array_set_size(region->positions, 0);
    }
    region->first = region->end = 0;
}

void cbw_recognise_rows(const CbwGrid *grid, const CbwReading *reading, GPtrArray *tables) {
    g_autoptr(GArray) buffer = g_array_sized_new(false, false, sizeof(CbwCell), 1);
    g_autoptr(GByteArray) roles = g_byte_array_new(), positions = g_byte_array_new();
    Region region = {grid, *reading, buffer, roles, positions};
    for (size_t i = 0; i < grid->row_ends->len; i++) {
        const bool word = is_word_row(&region, i);
        const CbwRow row = filled_row(&region, i);
        g_autofree char *feedback =
            row.count && !word ? cbw_label_normalise(row.cells->text) : NULL;
        g_autofree char *text = word ? NULL : cbw_row_text(row);
        if (word || (feedback && (region.end || roles->len))) {
            if (region.end && region.end < i && starts_anew(&region, i))
                close_region(&region, tables);
            region.first = region.end ? region.first : i;
            region.end = i + 1;
        } else if (cbw_row_is_caption(row) && !strstr(text, "ontinued")) {
            char *caption = excerpt(row);
            close_region(&region, tables);
            g_free(region.caption);
            region.caption = caption;
        } else if (cbw_row_is_header(row) && g_strcmp0(text, region.header)) {
            close_region(&region, tables);
            read_header(&region, cbw_grid_row(grid, i));
        } else if (row.count && region.end && roles->len == cbw_grid_row(grid, i).count &&
                   row.count == roles->len && g_strcmp0(text, region.header)) {
            region.end = i + 1; /* in the header's columns, so meant as a word */
        }
    }
    close_region(&region, tables);
    g_free(region.caption);
    g_free(region.header);
}
