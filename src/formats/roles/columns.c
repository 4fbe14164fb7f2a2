#include "formats/roles/roles.h"

#define PART_OF_A_WORD                                                                             \
    "^$|^[a-z]_?\\d*$|parity|crc|check|part|half|slot|\\d *(-|\u2013|\\.\\.+|\u2026|to) "          \
    "*[a-z]?\\d"

typedef struct {
    size_t rows, texts, numbers, unlike_next, counting, same_name, distinct, descents;
} FirstColumn;

static FirstColumn survey_first_column(const CbwRegion *region) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    FirstColumn column = {0};
    int32_t previous = -1;
    const char *name = "";
    EACH_BODY_ROW (row, region) {
        const CbwLayout layout =
            cbw_layout_assign(row, &(CbwRegion){region->grid, .remarked = region->remarked});
        const CbwCell *first = layout.count.first;
        if (!layout.is_word || layout.count.width == first->width)
            continue;
        const CbwCell *next =
            cbw_row_count(cbw_row_part(row, (size_t)(first - row.cells) + 1, row.count)).first;
        column.counting += cbw_cell_integer(first) == (int32_t)column.rows++;
        const char *above = name;
        name = layout.last_label ? layout.last_label->text : "";
        column.same_name += !g_hash_table_add(seen, (char *)first->text) &&
                            first->kind == CBW_CELL_TEXT && !layout.feedback &&
                            g_str_equal(name, above);
        column.texts += first->kind == CBW_CELL_TEXT;
        column.numbers += first->kind == CBW_CELL_NUMBER;
        column.descents += cbw_cell_integer(first) < previous && next->width == 1;
        previous = cbw_cell_integer(first);
        column.unlike_next +=
            next->kind == CBW_CELL_TEXT
                ? layout.count.width > 2 * (size_t)first->width
                : next->width > first->width || (first->width > 1 && next->width == 1);
    }
    column.distinct = g_hash_table_size(seen);
    return column;
}

/* Whether the first column numbers or names the rows, though its cells may look like symbols. */
static void judge_first_column(CbwRegion *region, CbwTable *table) {
    const CbwIndexColumn given = region->grid->reading->index;
    const FirstColumn column = survey_first_column(region);
    region->counted =
        region->grid->spaced && column.rows > 1 && column.same_name + 1 == column.rows;
    if (given != CBW_INDEX_AUTO)
        region->numbered = given == CBW_INDEX_YES;
    else if (region->header.count && region->header.cells->role == CBW_ROLE_INDEX)
        region->numbered = true;
    else if (2 * column.texts > column.rows ||
             (region->grid->kind == CBW_GRID_MATRIX && column.unlike_next < column.rows))
        region->numbered = false;
    else if (!region->header.count &&
             ((column.numbers && column.descents && column.rows <= 3) ||
              (column.rows == 2 && column.counting == 2 && column.unlike_next < 2)))
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      "is the first column row numbers or symbols? Say --index yes or --index no");
    else
        region->numbered = column.unlike_next + column.texts >= column.rows ||
                           (column.numbers && column.distinct == column.rows) ||
                           2 * column.numbers > column.rows;
}

/* Whether most words have symbols like those of the word's own column in another. */
static bool holds_symbols(const CbwRegion *region, size_t column, size_t word_column) {
    const bool unnamed = !*region->header.cells[column].text;
    size_t rows = 0, alike = 0, numbers = 0;
    EACH_BODY_ROW (row, region) {
        if (row.count <= MAX(column, word_column) || !row.cells[word_column].width)
            continue;
        const CbwCell *cell = &row.cells[column];
        rows++;
        alike += cell->width >= (unnamed ? 1 : row.cells[word_column].width);
        numbers += cell->kind == CBW_CELL_NUMBER && strlen(cell->text) < 3;
    }
    return alike && 2 * alike >= rows && (unnamed || !numbers);
}

static size_t width_in(const CbwRegion *region, size_t column) {
    EACH_BODY_ROW (row, region)
        if (column < row.count && row.cells[column].width)
            return row.cells[column].width;
    return 0;
}

/* Symbols under a heading that does not name them as such. Joined words are judged later. */
static void judge_extra_symbols(const CbwRegion *region, size_t column, CbwTable *table) {
    CbwCell *heading = &region->header.cells[column];
    const CbwJoin join = region->grid->reading->join;
    const bool single = width_in(region, column) == 1;
    heading->role = single && join == CBW_JOIN_NO ? CBW_ROLE_REMARK : CBW_ROLE_SYMBOL;
    if (single && join == CBW_JOIN_AUTO && !region->grid->spaced &&
        !cbw_pattern_matches(PART_OF_A_WORD, heading->text))
        cbw_table_say(table, CBW_PROBLEM, heading,
                      "is the column '%s' part of the words? Say --join yes or --join no",
                      heading->text);
}

/* Unnamed columns before the word hold the label, unless another is named for it. */
static void settle_header(const CbwRegion *region, CbwTable *table) {
    const CbwRow header = region->header;
    const CbwCell *symbols = cbw_row_find_role(header, CBW_ROLE_SYMBOL);
    const bool labelled = cbw_row_find_role(header, CBW_ROLE_LABEL);
    if (!symbols)
        return;
    size_t word = (size_t)(symbols - header.cells);
    while (word > 1 && !header.cells[word - 1].role &&
           width_in(region, word - 1) == width_in(region, word) &&
           holds_symbols(region, word - 1, word))
        judge_extra_symbols(region, --word, table);
    for (size_t i = 0; i < MIN(header.count, 2 * (size_t)CBW_MAX_LENGTH); i++) {
        CbwCell *heading = &header.cells[i];
        const bool blank = !*heading->text;
        if (heading->role)
            continue;
        if (i > word && holds_symbols(region, i, word))
            judge_extra_symbols(region, i, table);
        else if (i < word && (!labelled || (blank && i && heading[-1].role == CBW_ROLE_LABEL)))
            heading->role = i || !blank ? CBW_ROLE_LABEL : CBW_ROLE_INDEX;
        else if (!blank || i < word)
            heading->role = CBW_ROLE_REMARK;
    }
}

void cbw_columns_settle(CbwRegion *region, CbwTable *table) {
    region->pad_to = region->grid->reading->pad_to;
    judge_first_column(region, table);
    settle_header(region, table);
}

static bool groups_are_distinct(const CbwRegion *region) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    EACH_BODY_ROW (row, region)
        if (g_hash_table_size(seen) < CBW_MAX_WORDS && cbw_layout_assign(row, region).is_word)
            EACH_CELL (cell, row)
                if (cell->role == CBW_ROLE_SYMBOL && !g_hash_table_add(seen, (char *)cell->text))
                    return false;
    return true;
}

bool cbw_columns_hold_books(const CbwRegion *region, CbwLayout typical, CbwTable *table) {
    const CbwJoin join = region->grid->reading->join;
    if (typical.groups < 2 || typical.groups == typical.width || join != CBW_JOIN_AUTO)
        return typical.groups > 1 && typical.groups < typical.width && join == CBW_JOIN_NO;
    const CbwCell *first = typical.word, *second = first + 1;
    while (second->role != CBW_ROLE_SYMBOL)
        second++;
    const CbwCell *headings =
        region->header.count == typical.row.count ? region->header.cells : NULL;
    const char *name = headings ? headings[first - typical.row.cells].text : "",
               *other = headings ? headings[second - typical.row.cells].text : "";
    const bool parts =
        !headings || cbw_pattern_matches(PART_OF_A_WORD, other) || g_str_equal(name, other) ||
        (region->grid->spaced && cbw_heading_role(&headings[second - typical.row.cells]));
    if (!parts || (typical.last_label && first->width < second->width && !*other))
        cbw_table_say(table, CBW_PROBLEM, second,
                      "the columns of '%s' and '%s' may be two books or two parts of each word; "
                      "say --join yes for parts, or --join no and --table N",
                      *other ? name : first->text, *other ? other : second->text);
    else if (!typical.last_label && !*other && typical.width == typical.groups * first->width &&
             groups_are_distinct(region))
        cbw_table_say(table, CBW_PROBLEM, first,
                      "there may be several words on each line, or one in %zu parts; say --join no "
                      "for several, or --join yes",
                      typical.groups);
    else if (!*other)
        cbw_table_say(
            table, CBW_DOUBT, first,
            "the %zu groups of symbols in each row are joined into one word; --join no parts them",
            typical.groups);
    return false;
}
