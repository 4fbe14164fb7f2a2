#include "formats/roles/roles.h"

enum { SECTION_BYTES = 400 };

typedef struct {
    CbwRegion region;
    CbwTable *table;
    CbwLayout typical;       /* the first of the rows with the commonest width */
    size_t last_word, words; /* the last of those, and their number */
} Rows;

static size_t word_width(CbwLayout layout) {
    return layout.is_word ? MIN(layout.width, CBW_MAX_LENGTH + 1) : 0;
}

/* The commonest width, and the longer on a tie. A lone number, as of a page, has less say. */
static void find_typical_row(Rows *rows) {
    struct {
        size_t votes, rows, first, last;
    } widths[CBW_MAX_LENGTH + 2] = {{0}}, *best = widths;
    EACH_BODY_ROW (row, &rows->region) {
        const size_t width = word_width(cbw_layout_assign(row, &rows->region));
        widths[width].votes += !width ? 0 : width > 3 ? 4 : width;
        widths[width].first = widths[width].rows++ ? widths[width].first : row.index;
        widths[width].last = row.index;
    }
    for (size_t width = 1; width < G_N_ELEMENTS(widths); width++)
        best = widths[width].votes && widths[width].votes >= best->votes ? &widths[width] : best;
    rows->last_word = best->last;
    rows->words = best->votes ? best->rows : 0;
    rows->typical = cbw_layout_assign(cbw_grid_row(rows->region.grid, best->first), &rows->region);
}

static void read_marks(const Rows *rows, CbwLayout layout, CbwTableRow *added) {
    size_t at = layout.groups == 1 ? layout.width - layout.word->width : 0;
    EACH_CELL (cell, layout.row)
        if (cell->role == CBW_ROLE_SYMBOL)
            at += cbw_symbols_read(cell->text, added->marks + at, layout.width - at);
    if (strchr(layout.word->text, '\n') && rows->region.grid->reading->join != CBW_JOIN_YES &&
        (!layout.last_label || layout.groups > 1 || strchr(layout.last_label->text, '\n')))
        cbw_table_say(rows->table, CBW_PROBLEM, layout.word,
                      "the lines of this cell may be several words or one; give each word a row, "
                      "or say --join yes");
}

static void add_word(const Rows *rows, CbwLayout layout, CbwSection section) {
    CbwTableRow *added = cbw_table_add_row(rows->table, layout.count.first);
    if (!added)
        return;
    added->section = section;
    cbw_strays_judge_cells(rows->table, layout, rows->typical);
    if (rows->region.grid->spaced && layout.labels == rows->typical.labels + 1 &&
        g_str_equal(layout.count.first->text, "and"))
        layout.count.first->role = CBW_ROLE_REMARK; /* before the last item of a claim */
    cbw_table_label_row(rows->table, layout.row, rows->typical.labels);
    read_marks(rows, layout, added);
    cbw_weights_read(rows->table, rows->region.header, layout.row, added);
}

/* A section lasts until the next heading that says something. */
static void read_rows(const Rows *rows) {
    const CbwLayout typical = rows->typical;
    g_autofree char *header = cbw_row_text(rows->region.header);
    g_autoptr(GString) heading = g_string_new(header);
    CbwSection section = {0};
    EACH_BODY_ROW (row, &rows->region) {
        if (cbw_is_refused(rows->table))
            return;
        const CbwLayout layout = cbw_layout_assign(row, &rows->region);
        const bool wordy = layout.prose && layout.width > 2 &&
                           layout.labels <= typical.labels + 2 && !typical.feedback &&
                           (!layout.stray || typical.stray);
        if (layout.width == typical.width && (layout.is_word || wordy)) {
            const char *latest = heading->str + heading->len - MIN(heading->len, SECTION_BYTES);
            const CbwSection next = *latest ? cbw_section_of(latest) : section;
            section = next.known ? next : section;
            g_string_truncate(heading, 0);
            add_word(rows, layout, section);
        } else if (layout.count.filled) {
            g_autofree char *text = cbw_row_text(row);
            if (g_str_equal(text, header))
                continue;
            g_string_append_printf(heading, " %s", text);
            cbw_strays_judge_row(rows->table, layout, typical,
                                 row.index > typical.row.index && row.index < rows->last_word);
        }
    }
}

static void reverse_words(const CbwTable *table) {
    EACH_WORD (row, table) {
        const CbwTableRow given = *row;
        for (size_t k = 0; k < table->width; k++)
            row->marks[k] = given.marks[table->width - 1 - k];
    }
}

/* Headings such as w9 ... w0 tell how many symbols there are, and which comes first. */
static void heed_positions(const Rows *rows) {
    const CbwPositions positions = cbw_header_positions(rows->region.header);
    const CbwLayout typical = rows->typical;
    CbwTable *table = rows->table;
    const bool too_few =
        (positions.named ? typical.width : typical.width + typical.count.filled - typical.groups) <
        positions.count;
    const bool too_many = positions.gapless && positions.count > 2 && positions.first <= 1 &&
                          typical.groups > positions.count && !typical.by_header;
    if (positions.count < 2 || rows->region.group)
        return;
    if (too_few || too_many)
        cbw_table_say(
            table, CBW_PROBLEM, &table->place,
            "the header names %zu symbols, but the rows hold %zu%s", positions.count, typical.width,
            too_many ? "; if the first only numbers them, say --index yes"
            : table->matrix == CBW_MATRIX_GENERATOR
                ? "; if they are the parity part of a systematic generator, add the identity"
                : "");
    else if (positions.falling &&
             (typical.width == positions.count || typical.width == (size_t)positions.first + 1)) {
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "the header counts down, so each word is read from right to left");
        reverse_words(table);
    } else if (!positions.rising)
        cbw_table_say(
            table, CBW_DOUBT, &table->place,
            "the header's numbers are out of order; each word is read from left to right");
    else if (positions.first > 1 && positions.gapless && positions.count == typical.width)
        table->first_column = (size_t)positions.first;
}

/* As in "ACK 1;1;0", where the first symbol is set off in another way than the rest. */
static void doubt_label_ends(const Rows *rows) {
    CbwTable *table = rows->table;
    bool all = rows->typical.groups > 1 && !rows->typical.by_header && !rows->region.grid->spaced;
    EACH_WORD (row, table)
        all = all && row->label && cbw_pattern_matches("[ :=][-+]?[01]$", row->label);
    if (all)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "every label ends in 0 or 1; if that is a symbol, give it a cell of its own");
}

/* Rows of numbers without any word still deserve a reason. */
static void explain_absence(const CbwRegion *region) {
    EACH_BODY_ROW (row, region) {
        const CbwRowCount count = cbw_row_count(row);
        const CbwCell *culprit = count.last;
        while (culprit && culprit > count.first && (culprit->width || !cbw_cell_is_filled(culprit)))
            culprit--;
        if (culprit && !culprit->width &&
            (count.numbers > count.texts || (count.numbers && count.filled == 2) ||
             cbw_cell_is_mistyped(culprit) || cbw_pattern_matches(CBW_HDL_LITERAL, culprit->text) ||
             region->grid->kind >= CBW_GRID_MATRIX)) {
            CbwTable *table = cbw_table_add(region->grid, culprit, "");
            table->fragment = true;
            cbw_stray_refuse(table, culprit);
            return;
        }
    }
}

static void read_table(Rows *rows) {
    CbwTable *table = rows->table;
    const CbwRegion *region = &rows->region;
    const CbwLayout typical = rows->typical;
    table->width = typical.width;
    table->place = typical.count.first ? *typical.count.first : table->place;
    EACH_CELL (heading, region->header)
        table->amplitudes |= !g_ascii_strcasecmp(heading->text, "symbols");
    read_rows(rows);
    cbw_matrix_kind_settle(region, typical.row.index, table);
    heed_positions(rows);
    doubt_label_ends(rows);
    /* Rows that open with a real number are measurements, even if a count is 1000. */
    const bool measured =
        table->place.kind == CBW_CELL_NUMBER && cbw_cell_integer(&table->place) < 0;
    const bool wordy =
        region->remarked && typical.labels > 1 && typical.groups == 1 && !typical.feedback;
    const bool narrow =
        table->width <= 2 &&
        (typical.stray || (table->grid->kind == CBW_GRID_MATRIX && table->width == 1));
    const bool damaged = table->width > 2 && cbw_is_refused(table) &&
                         region->end - region->body > 1 && !typical.stray;
    table->fragment = !typical.by_header && table->grid->kind != CBW_GRID_RECORDS &&
                      (rows->words < 2 ? !damaged : measured || wordy || narrow);
}

/* Each group of symbols is a book of its own. */
static void read_books(const Rows *whole) {
    const CbwRow typical = whole->typical.row, header = whole->region.header;
    Rows book = *whole;
    g_ptr_array_remove_index(whole->region.grid->source->tables,
                             whole->region.grid->source->tables->len - 1);
    for (size_t i = 0; i < typical.count && book.region.group < CBW_MAX_LENGTH; i++) {
        cbw_layout_assign(typical, &whole->region);
        if (typical.cells[i].role != CBW_ROLE_SYMBOL)
            continue;
        book.region.group++;
        book.table = cbw_table_add(book.region.grid, typical.cells,
                                   i < header.count ? header.cells[i].text : "");
        find_typical_row(&book);
        read_table(&book);
    }
}

/* Whether all rows below a title are words of one width, each with a remark and no full stop. */
static bool has_remarks(CbwRegion region) {
    region.remarked = true;
    Rows rows = {region};
    find_typical_row(&rows);
    EACH_BODY_ROW (row, &region) {
        const CbwLayout layout = cbw_layout_assign(row, &region);
        if ((layout.count.width || (layout.count.filled && row.index > rows.typical.row.index)) &&
            (word_width(layout) != rows.typical.width || !layout.stray ||
             g_str_has_suffix(layout.count.last->text, ".")))
            return false;
    }
    return rows.words > 1 && rows.typical.width > 2;
}

void cbw_rows_read(const CbwRegion *region) {
    cbw_weights_settle(region);
    Rows rows = {*region};
    rows.region.remarked = has_remarks(*region);
    find_typical_row(&rows);
    if (!rows.words) {
        explain_absence(region);
        return;
    }
    const CbwExcerpt caption = cbw_row_excerpt(region->caption);
    rows.table = cbw_table_add(region->grid, rows.typical.count.first,
                               *caption.text ? caption.text : region->grid->caption);
    cbw_columns_settle(&rows.region, rows.table);
    find_typical_row(&rows);
    if (!rows.words)
        cbw_table_say(rows.table, CBW_PROBLEM, &rows.table->place,
                      "no symbols follow the first column; if it holds them, say --index no");
    else if (cbw_columns_hold_books(&rows.region, rows.typical, rows.table))
        read_books(&rows);
    else
        read_table(&rows);
}
