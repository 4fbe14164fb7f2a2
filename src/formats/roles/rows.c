#include "formats/roles/rows.h"

#include "formats/cells/likeness.h"
#include "formats/cells/pattern.h"
#include "formats/roles/header.h"
#include "formats/roles/matrix_kind.h"
#include "formats/roles/strays.h"
#include "formats/roles/weights.h"

enum { SECTION_BYTES = 400 };

typedef struct {
    const CbwRegion *region;
    CbwColumns columns;
    CbwTable *table;
    CbwLayout typical;
    size_t first_word, last_word, words; /* rows with the commonest width */
} Rows;

static CbwLayout layout_at(const Rows *rows, size_t index) {
    return cbw_layout_assign(cbw_grid_row(rows->region->grid, index), &rows->columns);
}

static size_t word_width(const Rows *rows, size_t index) {
    const CbwLayout layout = layout_at(rows, index);
    return cbw_layout_is_word(cbw_grid_row(rows->region->grid, index), layout)
               ? MIN(layout.width, CBW_MAX_LENGTH + 1)
               : 0;
}

/* The commonest width, and the longer on a tie. A lone number, as of a page, has less say. */
static void find_typical_row(Rows *rows) {
    struct {
        size_t votes, rows, first, last;
    } widths[CBW_MAX_LENGTH + 2] = {{0}}, *best = widths;
    for (size_t i = rows->region->body; i < rows->region->end; i++) {
        const size_t width = word_width(rows, i);
        widths[width].votes += !width ? 0 : width > 3 ? 4 : width;
        widths[width].first = widths[width].rows++ ? widths[width].first : i;
        widths[width].last = i;
    }
    for (size_t width = 1; width < G_N_ELEMENTS(widths); width++)
        best = widths[width].votes && widths[width].votes >= best->votes ? &widths[width] : best;
    rows->first_word = best->first;
    rows->last_word = best->last;
    rows->words = best->votes ? best->rows : 0;
    rows->typical = layout_at(rows, best->first);
}

static void read_marks(const Rows *rows, CbwRow row, CbwLayout layout, CbwTableRow *added) {
    size_t at = layout.groups == 1 ? layout.width - layout.word->width : 0;
    for (size_t i = 0; i < row.count; i++)
        if (row.cells[i].role == CBW_ROLE_SYMBOL)
            at += cbw_symbols_read(row.cells[i].text, added->marks + at, layout.width - at);
    if (strchr(layout.word->text, '\n') && rows->region->grid->reading->join != CBW_JOIN_YES &&
        (!layout.last_label || layout.groups > 1 || strchr(layout.last_label->text, '\n')))
        cbw_table_say(rows->table, CBW_PROBLEM, layout.word,
                      "the lines of this cell may be several words or one; give each word a row, "
                      "or say --join yes");
}

static void add_word(const Rows *rows, CbwRow row, CbwLayout layout, CbwSection section) {
    CbwTableRow *added = cbw_table_add_row(rows->table, cbw_row_count(row).first);
    if (!added)
        return;
    added->section = section;
    cbw_strays_judge_cells(rows->table, row, layout, rows->typical);
    CbwCell *first = row.cells + (cbw_row_count(row).first - row.cells);
    if (rows->columns.spaced && layout.labels == rows->typical.labels + 1 &&
        g_str_equal(first->text, "and"))
        first->role = CBW_ROLE_REMARK; /* before the last item of a claim */
    cbw_table_label_row(rows->table, row, rows->typical.labels);
    read_marks(rows, row, layout, added);
    cbw_weights_read(rows->table, rows->columns.header, row, added);
}

/* A section lasts until the next heading that says something. */
static CbwSection enter_section(GString *heading, CbwSection current) {
    const CbwSection section =
        heading->len
            ? cbw_section_of(heading->str + heading->len - MIN(heading->len, SECTION_BYTES))
            : current;
    g_string_truncate(heading, 0);
    return section.known ? section : current;
}

static void read_rows(const Rows *rows) {
    const CbwRegion *region = rows->region;
    g_autofree char *header = cbw_row_text(region->header);
    g_autoptr(GString) heading = g_string_new(header);
    CbwSection section = {0};
    for (size_t i = region->body; i < region->end && !cbw_is_refused(rows->table); i++) {
        const CbwRow row = cbw_grid_row(region->grid, i);
        const CbwLayout layout = layout_at(rows, i);
        const bool whole = layout.width == rows->table->width;
        if (whole &&
            (cbw_layout_is_word(row, layout) ||
             (layout.prose && layout.width > 2 && layout.labels <= rows->typical.labels + 2 &&
              !rows->typical.feedback && (!layout.stray || rows->typical.stray)))) {
            section = enter_section(heading, section);
            add_word(rows, row, layout, section);
        } else if (layout.cells) {
            g_autofree char *text = cbw_row_text(row);
            if (g_str_equal(text, header))
                continue;
            g_string_append_printf(heading, " %s", text);
            cbw_strays_judge_row(rows->table, row, layout, rows->typical,
                                 i > rows->first_word && i < rows->last_word);
        }
    }
}

static void reverse_words(const CbwTable *table) {
    for (size_t i = 0; i < table->rows->len; i++) {
        uint8_t *marks = cbw_table_row(table, i)->marks;
        for (size_t k = 0; k < table->width / 2; k++) {
            const uint8_t left = marks[k];
            marks[k] = marks[table->width - 1 - k];
            marks[table->width - 1 - k] = left;
        }
    }
}

/* Headings such as w9 ... w0 tell how many symbols there are, and which comes first. */
static void heed_positions(const Rows *rows) {
    const CbwPositions positions = cbw_header_positions(rows->columns.header);
    const CbwLayout typical = rows->typical;
    CbwTable *table = rows->table;
    const bool too_few =
        (positions.named ? typical.width : typical.width + typical.cells - typical.groups) <
        positions.count;
    const bool too_many = positions.gapless && positions.count > 2 && positions.first <= 1 &&
                          typical.groups > positions.count && !typical.by_header;
    if (positions.count < 2 || rows->columns.group)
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
    bool all = rows->typical.groups > 1 && !rows->typical.by_header && !rows->columns.spaced;
    for (size_t i = 0; all && i < table->rows->len; i++)
        all = cbw_table_row(table, i)->label &&
              cbw_pattern_matches("[ :=][-+]?[01]$", cbw_table_row(table, i)->label);
    if (all)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "every label ends in 0 or 1; if that is a symbol, give it a cell of its own");
}

/* Rows of numbers without any word still deserve a reason. */
static void explain_absence(const CbwRegion *region) {
    for (size_t i = region->body; i < region->end; i++) {
        const CbwRow row = cbw_grid_row(region->grid, i);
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
    const CbwRow header = rows->columns.header;
    find_typical_row(rows);
    table->width = rows->typical.width;
    table->place = *cbw_row_count(cbw_grid_row(table->grid, rows->first_word)).first;
    for (size_t i = 0; i < header.count; i++)
        table->amplitudes |= !g_ascii_strcasecmp(header.cells[i].text, "symbols");
    read_rows(rows);
    cbw_matrix_kind_settle(rows->region, rows->first_word, table);
    heed_positions(rows);
    doubt_label_ends(rows);
    const bool declared = rows->typical.by_header || table->grid->kind == CBW_GRID_RECORDS;
    /* Rows that open with a real number are measurements, even if a count is 1000. */
    const bool measured =
        table->place.kind == CBW_CELL_NUMBER && cbw_cell_integer(&table->place) < 0;
    const bool wordy = rows->columns.remarked && rows->typical.labels > 1 &&
                       rows->typical.groups == 1 && !rows->typical.feedback;
    if (rows->words < 2)
        table->fragment =
            !declared && !(table->width > 2 && cbw_is_refused(table) &&
                           rows->region->end - rows->region->body > 1 && !rows->typical.stray);
    else
        table->fragment =
            !declared &&
            (measured || wordy ||
             (table->width <= 2 && (rows->typical.stray ||
                                    (table->grid->kind == CBW_GRID_MATRIX && table->width == 1))));
}

/* Each group of symbols is a book of its own. */
static void read_books(Rows rows) {
    const CbwRow typical = cbw_grid_row(rows.region->grid, rows.first_word),
                 header = rows.columns.header;
    CbwColumns whole = rows.columns;
    GPtrArray *tables = rows.region->grid->source->tables;
    g_ptr_array_set_size(tables, (int)tables->len - 1);
    for (size_t i = 0; i < typical.count && rows.columns.group < CBW_MAX_LENGTH; i++) {
        cbw_layout_assign(typical, &whole);
        if (typical.cells[i].role != CBW_ROLE_SYMBOL)
            continue;
        rows.columns.group++;
        rows.table = cbw_table_add(rows.region->grid, typical.cells,
                                   i < header.count ? header.cells[i].text : "");
        read_table(&rows);
    }
}

/* Whether all rows below a title are words of one width, each with a remark and no full stop. */
static bool has_remarks(const CbwRegion *region) {
    Rows rows = {region, {region->header, region->grid->spaced, .remarked = true}};
    find_typical_row(&rows);
    for (size_t i = region->body; i < region->end; i++) {
        const CbwRowCount count = cbw_row_count(cbw_grid_row(region->grid, i));
        if ((count.width || (count.filled && i > rows.first_word)) &&
            (word_width(&rows, i) != rows.typical.width || !layout_at(&rows, i).stray ||
             g_str_has_suffix(count.last->text, ".")))
            return false;
    }
    return rows.words > 1 && rows.typical.width > 2;
}

void cbw_rows_read(const CbwRegion *region) {
    cbw_weights_settle(region->grid, region->header, region->body, region->end);
    const bool remarked = has_remarks(region);
    Rows rows = {region, {region->header, region->grid->spaced, .remarked = remarked}};
    find_typical_row(&rows);
    if (!rows.words) {
        explain_absence(region);
        return;
    }
    const CbwExcerpt caption = cbw_row_excerpt(region->caption);
    rows.table = cbw_table_add(region->grid,
                               cbw_row_count(cbw_grid_row(region->grid, rows.first_word)).first,
                               *caption.text ? caption.text : region->grid->caption);
    rows.columns = cbw_columns_settle(region, remarked, rows.table);
    find_typical_row(&rows);
    if (!rows.words)
        cbw_table_say(rows.table, CBW_PROBLEM, &rows.table->place,
                      "no symbols follow the first column; if it holds them, say --index no");
    else if (cbw_columns_hold_books(region, &rows.columns,
                                    cbw_grid_row(region->grid, rows.first_word), rows.table))
        read_books(rows);
    else
        read_table(&rows);
}
