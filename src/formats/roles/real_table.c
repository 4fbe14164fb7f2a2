#include "formats/roles/real_table.h"

#include "formats/cells/pattern.h"
#include "formats/roles/header.h"
#include "formats/roles/label.h"
#include "formats/roles/real_columns.h"
#include "formats/roles/weights.h"

#include <math.h>

static const double largest_symbol = 1e6;

static bool names_symbols(const CbwRealColumns *columns) {
    const CbwCell *heading = cbw_row_find_role(columns->header, CBW_ROLE_SYMBOL);
    return (heading && !g_ascii_strcasecmp(heading->text, "symbols")) ||
           (columns->grid->kind >= CBW_GRID_MATRIX &&
            cbw_pattern_matches("(^|\\W)symbols *(\\[\\w*\\])* *(=[^=]*)?$",
                                columns->grid->caption));
}

static bool numbers_symbols(const CbwRealColumns *columns) {
    const CbwCell *heading = cbw_row_find_role(columns->header, CBW_ROLE_SYMBOL);
    return heading && cbw_pattern_matches("^(s|x|sym(bol)?)[ _]?\\d+$", heading->text);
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
static Survey survey_values(const CbwRealColumns *columns, bool declared) {
    enum { ENOUGH = 1000 };
    Survey survey = {.least = INFINITY};
    for (size_t i = columns->body;
         i < columns->grid->row_ends->len && survey.unlike_symbols < ENOUGH; i++) {
        const CbwRow row = cbw_real_columns_assign(columns, i);
        if (!declared && i > columns->body + 1 && cbw_row_is_text_only(row))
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
    for (const CbwCell *cell = row.cells; cell < row.cells + row.count; cell++) {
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

static void add_word(const CbwRealColumns *columns, CbwTable *table, CbwRow row) {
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

static void add_words(const CbwRealColumns *columns, CbwTable *table) {
    const CbwCell *text = NULL;
    bool after_gap = false;
    for (size_t i = columns->body; i < columns->grid->row_ends->len && !cbw_is_refused(table);
         i++) {
        const CbwRow row = cbw_real_columns_assign(columns, i);
        const CbwCell *first = cbw_row_count(row).first;
        if (first &&
            (closes_table(table, row) || ((after_gap || text) && cbw_row_is_text_only(row)))) {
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
    CbwRealColumns columns;
    cbw_real_columns_settle(grid, &columns);
    const bool named = names_symbols(&columns);
    if (reading->matrix != CBW_MATRIX_WORDS ||
        !(reading->real || named || numbers_symbols(&columns)))
        return false;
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
