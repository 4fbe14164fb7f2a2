#include "formats/roles/roles.h"

#include <math.h>

static const double largest_symbol = 1e6;

typedef struct {
    const CbwGrid *grid;
    CbwRow header;        /* a copy, with the roles of its columns; or empty */
    size_t body;          /* the first row of values */
    size_t before, after; /* the header's columns on each side of the symbols */
    bool numbered;        /* without a header, the first column counts the rows */
    CbwCell headings[2 * CBW_MAX_LENGTH];
} Columns;

enum { MOST_TITLE_ROWS = 30 };

static bool looks_numeric(const CbwCell *cell) {
    return cell->kind > CBW_CELL_TEXT ||
           (cell->kind == CBW_CELL_TEXT &&
            cbw_pattern_matches("^[[{ ]*([-+]|\u2212)?(\\.?\\d|(nan|inf(inity)?)\\b)", cell->text));
}

/* Whether the row is blank, or text that cannot be a word, even a damaged one. */
static bool is_text_only(CbwRow row) {
    const CbwCell *first = cbw_row_count(row).first;
    bool numeric = false;
    EACH_CELL (cell, row)
        numeric = numeric || looks_numeric(cell);
    return !first || cbw_row_is_caption(row) || cbw_row_is_furniture(row) ||
           (!numeric && !cbw_cell_is_feedback(first));
}

static CbwRow trimmed(CbwRow row, size_t least) {
    while (row.count > least && !cbw_cell_is_filled(&row.cells[row.count - 1]))
        row.count--;
    return row;
}

/* NumPy writes its header as a comment. */
static CbwRow copy_headings(Columns *columns, CbwRow row) {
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
    EACH_CELL (heading, header)
        if (!heading->role && cbw_pattern_matches("^sym(bol)?[ _]?\\d+$", heading->text))
            heading->role = CBW_ROLE_SYMBOL;
    return header;
}

static bool is_aligned(const CbwGrid *grid, size_t index) {
    const size_t cells = cbw_grid_row(grid, index).count;
    return !grid->spaced && cells > 1 && cells == cbw_grid_row(grid, index + 1).count;
}

/* Titles may come before it, but no word. */
static bool find_header_of_symbols(Columns *columns) {
    const CbwGrid *grid = columns->grid;
    EACH_ROW_IN (row, grid, 0, MIN(grid->row_ends->len, MOST_TITLE_ROWS)) {
        const CbwRow header = copy_headings(columns, row);
        const CbwRowCount count = cbw_row_count(row);
        if (cbw_row_find_role(header, CBW_ROLE_SYMBOL) &&
            (is_text_only(header) || cbw_row_counts(header)) &&
            (cbw_row_is_header(header, is_aligned(grid, row.index)) ||
             (!row.index && grid->kind == CBW_GRID_RECORDS))) {
            columns->header = header;
            columns->body = row.index + 1;
            return true;
        }
        if (!is_text_only(row) && (count.width > 2 || count.numbers >= count.texts ||
                                   looks_numeric(count.first) || cbw_cell_is_feedback(count.first)))
            break;
    }
    return false;
}

static void find_header(Columns *columns) {
    const CbwGrid *grid = columns->grid;
    const bool found = find_header_of_symbols(columns);
    if (!found && !grid->reading->real)
        return;
    for (; columns->body < grid->row_ends->len; columns->body++) {
        const CbwRow row = cbw_grid_row(grid, columns->body);
        if ((found && cbw_row_count(row).filled) || !is_text_only(row))
            break;
    }
    if (!found && columns->body && is_aligned(grid, columns->body - 1))
        columns->header = copy_headings(columns, cbw_grid_row(grid, columns->body - 1));
}

/* Where no heading names the symbols, they are the numbers that have no other role. */
static void name_other_columns(Columns *columns, CbwRow first_row) {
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

static bool first_column_counts(const Columns *columns) {
    int32_t next = -1;
    EACH_ROW_IN (row, columns->grid, columns->body, columns->grid->row_ends->len) {
        const CbwRowCount count = cbw_row_count(row);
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

/* The row with its roles set. One heading may stand over all the columns of symbols. */
static CbwRow assign_roles(const Columns *columns, size_t index) {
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

typedef struct {
    size_t cells, values, unlike_symbols;
    const CbwCell *first_unlike;
    bool fractional, negative;
    double least, most; /* in size */
} Survey;

static void survey_cell(Survey *survey, const CbwCell *cell) {
    double values[CBW_MAX_LENGTH];
    const CbwReals reals =
        cell->width ? (CbwReals){0} : cbw_reals_read(cell->text, values, CBW_MAX_LENGTH);
    survey->least = cell->width ? 0 : survey->least;
    survey->negative |= cell->width && strchr(cell->text, '-');
    survey->cells++;
    survey->values += MAX(reals.count, cell->width);
    if (!reals.count)
        return;
    survey->first_unlike = survey->unlike_symbols ? survey->first_unlike : cell;
    survey->unlike_symbols += reals.unlike_symbols;
    survey->fractional |= reals.fractional;
    for (size_t k = 0; k < MIN(reals.count, CBW_MAX_LENGTH); k++) {
        survey->negative |= values[k] < 0;
        survey->least = fmin(survey->least, fabs(values[k]));
        survey->most = fmax(survey->most, fabs(values[k]));
    }
}

/* A heading speaks only for the rows up to the first gap. */
static Survey survey_values(const Columns *columns, bool declared) {
    enum { ENOUGH = 1000 };
    Survey survey = {.least = INFINITY};
    for (size_t i = columns->body;
         i < columns->grid->row_ends->len && survey.unlike_symbols < ENOUGH; i++) {
        const CbwRow row = assign_roles(columns, i);
        if (!declared && i > columns->body + 1 && is_text_only(row))
            break;
        for (size_t k = cbw_row_is_summary(row) ? row.count : 0; k < row.count; k++)
            if (row.cells[k].role == CBW_ROLE_SYMBOL)
                survey_cell(&survey, &row.cells[k]);
    }
    return survey;
}

/* Values of one size are +1 and -1 at another scale. Whole numbers are slips of the hand if they
 * are few, and another field's elements if none is negative. */
static bool speaks_for_reals(Survey survey, bool named) {
    if (survey.least == survey.most && survey.negative && survey.values == survey.cells &&
        survey.values >= 4)
        return false;
    return named
               ? survey.fractional ||
                     (survey.negative && 4 * survey.unlike_symbols >= survey.values)
               : survey.fractional && survey.negative && 2 * survey.unlike_symbols > survey.values;
}

static size_t read_values(CbwTable *table, CbwRow row, double *values) {
    size_t count = 0;
    EACH_CELL (cell, row) {
        if (cell->role != CBW_ROLE_SYMBOL || cell->kind == CBW_CELL_COMMENT)
            continue;
        const size_t held = MIN(count, CBW_MAX_LENGTH);
        const CbwReals reals = cbw_reals_read(cell->text, values + held, CBW_MAX_LENGTH - held);
        if (*reals.culprit)
            cbw_table_say(table, CBW_PROBLEM, cell, "the symbol '%s' is not a finite real number",
                          reals.culprit);
        else if (!reals.count)
            cbw_table_say(table, CBW_PROBLEM, cell, "symbol %zu of this word is missing",
                          count + 1);
        count += reals.count;
    }
    for (size_t k = 0; k < MIN(count, CBW_MAX_LENGTH); k++)
        if (fabs(values[k]) > largest_symbol)
            cbw_table_say(table, CBW_PROBLEM, row.cells,
                          "the symbol %g is past the limit of %g; scale the book down", values[k],
                          largest_symbol);
    return count;
}

static void add_word(const Columns *columns, CbwTable *table, CbwRow row) {
    double values[CBW_MAX_LENGTH] = {0};
    const size_t count = read_values(table, row, values),
                 headings = columns->header.count - columns->before - columns->after;
    table->width = table->rows->len ? table->width : count;
    CbwTableRow *added = cbw_table_add_row(table, cbw_row_count(row).first);
    if (!added)
        return;
    if (headings > 1 && row.count != columns->header.count && !columns->grid->spaced)
        cbw_table_say(table, CBW_PROBLEM, &added->place,
                      "this row has %zu cells, but the header %zu", row.count,
                      columns->header.count);
    else if (!count)
        cbw_table_say(table, CBW_PROBLEM, &added->place, "this word has no symbols");
    else if (count != table->width)
        cbw_table_say(table, CBW_PROBLEM, &added->place,
                      "this word has %zu symbols, but that of line %u has %zu", count,
                      cbw_table_row(table, 0)->place.line, table->width);
    g_array_append_vals(table->reals, values, (guint)table->width);
    cbw_table_label_row(table, row, cbw_row_find_role(row, CBW_ROLE_LABEL));
    cbw_weights_read(table, columns->header, row, added);
}

/* A total under feedback labels, or the end of a code fence. */
static bool closes_table(const CbwTable *table, CbwRow row) {
    const char *label = table->rows->len ? cbw_table_row(table, 0)->label : NULL;
    g_autofree char *state = label && cbw_row_is_summary(row) ? cbw_label_normalise(label) : NULL;
    return state || (row.count == 1 && g_str_equal(row.cells->text, "```"));
}

static void add_words(const Columns *columns, CbwTable *table) {
    const CbwCell *text = NULL;
    bool after_gap = false;
    for (size_t i = columns->body; i < columns->grid->row_ends->len && !cbw_is_refused(table);
         i++) {
        const CbwRow row = assign_roles(columns, i);
        const CbwCell *first = cbw_row_count(row).first;
        if (first && (closes_table(table, row) || ((after_gap || text) && is_text_only(row)))) {
            cbw_table_say(table, CBW_NOTE, first, "passed over '%s'", cbw_row_excerpt(row).text);
            text = text ? text : first;
        } else if (first && text) {
            cbw_table_say(
                table, CBW_PROBLEM, text,
                "more values follow this text; give one table, with a whole word in each row");
        } else if (first) {
            add_word(columns, table, row);
        }
        after_gap = !first;
    }
}

/* Headings such as s0, s1, s10, s2 give each column's place. */
static void heed_positions(CbwRow header, CbwTable *table) {
    CbwSymbolName names[CBW_MAX_LENGTH];
    size_t count = 0, places[CBW_MAX_LENGTH] = {0};
    for (size_t i = 0; i < header.count && count < CBW_MAX_LENGTH; i++)
        if (header.cells[i].role == CBW_ROLE_SYMBOL)
            names[count++] = cbw_heading_symbol_name(&header.cells[i]);
    bool moved = false;
    for (size_t k = 0; k < count; k++) {
        if (count != table->width || names[k].letter != names->letter)
            return;
        for (size_t i = 0; i < count; i++)
            places[k] +=
                names[i].number < names[k].number || (names[i].number == names[k].number && i < k);
        moved |= places[k] != k;
    }
    for (size_t i = 0; moved && i < table->rows->len; i++) {
        double *word = &g_array_index(table->reals, double, i *count), given[CBW_MAX_LENGTH];
        memcpy(given, word, count * sizeof *word);
        for (size_t k = 0; k < count; k++)
            word[places[k]] = given[k];
    }
    if (moved)
        cbw_table_say(table, CBW_DOUBT, header.cells,
                      "the symbols are put in the order of their headings' numbers");
}

bool cbw_real_table_find(const CbwGrid *grid) {
    const CbwReading *reading = grid->reading;
    Columns columns = {grid};
    if (grid->kind != CBW_GRID_MATRIX)
        find_header(&columns);
    name_other_columns(&columns, cbw_grid_row(grid, columns.body));
    const CbwCell *heading = cbw_row_find_role(columns.header, CBW_ROLE_SYMBOL);
    const bool named =
        (heading && !g_ascii_strcasecmp(heading->text, "symbols")) ||
        (grid->kind >= CBW_GRID_MATRIX &&
         cbw_pattern_matches("(^|\\W)symbols *(\\[\\w*\\])* *(=[^=]*)?$", grid->caption));
    const bool series = heading && cbw_pattern_matches("^(s|x|sym(bol)?)[ _]?\\d+$", heading->text);
    if (reading->matrix != CBW_MATRIX_WORDS || !(reading->real || named || series))
        return false;
    columns.numbered = !columns.header.count &&
                       (reading->index == CBW_INDEX_AUTO ? first_column_counts(&columns)
                                                         : reading->index == CBW_INDEX_YES);
    const Survey survey = survey_values(&columns, reading->real);
    if (!survey.unlike_symbols || !(reading->real || speaks_for_reals(survey, named)))
        return false;
    CbwTable *table = cbw_table_add(grid, cbw_grid_row(grid, columns.body).cells, grid->caption);
    table->reals = cbw_pool_array(grid->source->pool, sizeof(double));
    table->fragment = !reading->real && !named;
    if (!reading->real && 4 * survey.unlike_symbols < survey.values)
        cbw_table_say(
            table, CBW_DOUBT, survey.first_unlike,
            "most values are +1, -1 or 0, but one here is not, so all are read as real symbols");
    if (columns.numbered && reading->index == CBW_INDEX_AUTO)
        cbw_table_say(table, CBW_DOUBT, &table->place,
                      "the first column is read as row numbers; --index no makes it a symbol");
    add_words(&columns, table);
    heed_positions(columns.header, table);
    return true;
}
