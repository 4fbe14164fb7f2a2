#include "book/message.h"
#include "formats/roles/roles.h"

void cbw_stray_refuse(CbwTable *table, const CbwCell *cell) {
    static const char *const causes[][2] = {
        {CBW_ELLIPSIS, "; the printout is elided, so print the whole matrix"},
        {CBW_PICTURE, "; it holds a picture, an embedded object or an accent, so type the symbols"},
        {"^\\d[.,]?\\d*e\\+?\\d+$",
         "; a spreadsheet took the word for a number: format its column as text"},
        {"^\\(1\\)$", "; if the brackets are a spreadsheet's minus sign, write -1"},
        {CBW_HDL_LITERAL,
         "; of Verilog and VHDL literals, only such as 4'b0101 and \"0101\" are read"},
        {"^[0-9 ]+$|Z\\(\\d|^[aw](\\^\\d)?$",
         "; codes over GF(3) and larger alphabets are out of scope"},
        {"^[[(]?([-+]?[\\d.]+(e[-+]?\\d+)?([, ]+|[])]?$))+$",
         "; if the words are real symbols, say --as real"},
        {"^[-+]?[\\d.]+(e-?\\d+)?([-+][\\d.]+)?[ij]$",
         "; complex symbols are out of scope, so give each part a column"},
        {"^[a-z_][\\w.]*\\(|^#if", "; code is not run, so print the matrix and read that"},
        {"", ""}};
    cbw_table_say(table, CBW_PROBLEM, cell, "'%s' is not made of 0, 1, +1 or -1%s",
                  cbw_row_excerpt((CbwRow){(CbwCell *)cell, 1}).text,
                  cbw_pattern_answer(causes, cell->text));
}

/* Whether what follows a word may be more of it, or another word. */
static bool is_symbol_like(CbwRow tail, CbwLayout layout, CbwLayout typical) {
    const CbwCell *first = tail.cells;
    if (first->kind == CBW_CELL_NUMBER)
        return layout.groups > 1 &&
               (cbw_row_count(tail).width || (!typical.stray && first->line == layout.word->line));
    return cbw_cell_likely_width(first) || cbw_cell_is_feedback(first) ||
           (layout.groups > 1 && !layout.by_header &&
            cbw_pattern_matches("^[-+]?[01](?![\\w.])", first->text)) ||
           (g_ascii_isalpha(*first->text) && !first->text[1] && layout.groups > 1);
}

/* A label that is pieced together must not swallow a damaged symbol or word, nor a matrix's any
 * code. */
static bool spoils_label(const CbwTable *table, CbwLayout layout, const CbwCell *cell) {
    if (layout.labels > 1 || cell->line != layout.word->line)
        return cbw_cell_is_mistyped(cell) || cbw_cell_is_damaged_word(cell, layout.width);
    return table->grid->kind == CBW_GRID_MATRIX && strpbrk(cell->text, "(#");
}

void cbw_strays_judge_cells(CbwTable *table, CbwLayout layout, CbwLayout typical) {
    EACH_CELL (cell, layout.row)
        if (!layout.by_header && cell->role == CBW_ROLE_LABEL && !cell->width &&
            spoils_label(table, layout, cell))
            cbw_stray_refuse(table, cell);
    if (!layout.stray)
        return;
    const CbwRow tail =
        cbw_row_part(layout.row, (size_t)(layout.stray - layout.row.cells), layout.row.count);
    size_t symbols = 0;
    EACH_CELL (cell, tail) {
        symbols += cell->role ? 0 : cell->width;
        if (!cell->role && cbw_cell_is_damaged_word(cell, layout.width))
            cbw_stray_refuse(table, cell);
    }
    const CbwExcerpt quoted = cbw_row_excerpt(tail);
    if (!layout.stray->width &&
        (is_symbol_like(tail, layout, typical) || table->grid->kind == CBW_GRID_MATRIX))
        cbw_stray_refuse(table, layout.stray);
    else if (symbols > 1 || layout.stray->width)
        cbw_table_say(table, CBW_PROBLEM, layout.stray,
                      "'%s' holds symbols that belong to no word; delete them, or name their "
                      "column in a header",
                      quoted.text);
    else
        cbw_table_say(table, strpbrk(quoted.text, G_CSET_DIGITS) ? CBW_DOUBT : CBW_NOTE,
                      layout.stray, "passed over '%s' after the word", quoted.text);
}

typedef struct {
    size_t states;
    size_t words;          /* other texts, which are nothing like symbols */
    size_t run, run_cells; /* the longest stretch of likely symbols */
    bool elided, silence;
    bool damaged;           /* a likely word follows a state, or is spoilt */
    const CbwCell *culprit; /* the first that spoils a word */
} Survey;

static Survey survey_row(CbwLayout layout, CbwLayout typical) {
    const size_t leading =
        typical.last_label && typical.last_label < typical.word && layout.count.filled > 1
            ? typical.leading
            : 0;
    Survey survey = {.silence = true};
    size_t seen = 0, run = 0, cells = 0;
    EACH_FILLED (cell, layout.row) {
        g_autofree char *state =
            cell->kind == CBW_CELL_TEXT ? cbw_label_normalise(cell->text) : NULL;
        const bool leads = seen++ < leading && !cell->width &&
                           !cbw_cell_is_damaged_word(cell, 2 * typical.width - 1);
        const size_t width = leads ? 0 : cbw_cell_likely_width(cell);
        survey.damaged |=
            (width > 2 && cell > layout.row.cells && cbw_cell_is_feedback(cell - 1)) ||
            (!leads && strlen(cell->text) >= typical.width &&
             cbw_cell_is_damaged_word(cell, typical.width));
        survey.states += state != NULL;
        survey.words += cell->kind == CBW_CELL_TEXT && !state && !width && cell->text[1];
        survey.silence &= !state || cbw_message_is_silence(cbw_message_parse(state));
        survey.elided |=
            cell->kind == CBW_CELL_TEXT && cbw_pattern_matches(CBW_ELLIPSIS, cell->text);
        run = width || !cell->text[1] ? run + width : 0;
        cells = run ? cells + (width > 0) : 0;
        survey.run = MAX(survey.run, run);
        survey.run_cells = MAX(survey.run_cells, cells);
        if (!survey.culprit && !cell->width && !state && !leads &&
            (cell->role != CBW_ROLE_LABEL || !layout.word || cell < layout.word))
            survey.culprit = cell;
    }
    survey.silence &= survey.states > 0;
    return survey;
}

static bool is_page_number(CbwLayout layout, CbwLayout typical) {
    const int32_t number = cbw_cell_integer(layout.count.last);
    if (number < 1 || number > 999 || *layout.count.last->text == '0' ||
        (layout.count.filled > 1 && layout.count.texts + 1 < layout.count.filled))
        return false;
    if (layout.count.filled == 1)
        return typical.groups > 1
                   ? !layout.width || typical.count.filled > typical.groups
                   : typical.count.filled > 1 || (!layout.width && typical.width > 4);
    return typical.feedback && !layout.feedback && typical.groups > 3;
}

/* Whether the row has a word's label, or fills a word's columns. */
static bool has_shape_of_word(CbwLayout layout, CbwLayout typical, Survey survey,
                              bool among_columns) {
    if (survey.damaged || 2 * survey.states > layout.count.filled ||
        (cbw_cell_is_feedback(layout.count.first) &&
         (layout.count.filled <= typical.labels + 1 || layout.count.last->width)))
        return true;
    if (layout.count.filled == typical.count.filled && layout.count.last->kind != CBW_CELL_TEXT)
        return survey.words <= typical.labels + 1;
    return among_columns && !typical.feedback && typical.count.filled > 1 &&
           layout.row.count == typical.row.count &&
           layout.count.filled + typical.by_header >= typical.count.filled &&
           layout.row.cells[layout.row.count - 1].kind != CBW_CELL_MERGED;
}

/* Whether the row holds a good part of a word. A sentence needs a whole one, if it is outside. */
static bool has_symbols_of_word(CbwLayout layout, CbwLayout typical, Survey survey, bool inside) {
    if (survey.words > typical.labels + 2)
        return survey.run > 2 &&
               (inside ? 2 * survey.run > typical.width : survey.run == typical.width);
    if (!inside && layout.count.numbers >= MAX(survey.run, 2))
        return false;
    return 2 * survey.run > typical.width || (survey.elided && !survey.words) ||
           (!layout.count.texts && (inside || !layout.count.numbers)) ||
           (survey.run_cells > 1 && (inside || !typical.feedback));
}

static void refuse_row(CbwTable *table, CbwLayout layout, CbwLayout typical, Survey survey) {
    const CbwCell *first = layout.count.first;
    const CbwExcerpt quoted = cbw_row_excerpt(layout.row);
    g_autofree char *advice =
        layout.groups == 1 && typical.groups == 1 && layout.width < typical.width &&
                (layout.word->text[0] == '1' || layout.width == 1)
            ? g_strdup_printf("; if a spreadsheet dropped leading zeros, say --pad-to %zu",
                              typical.width)
            : NULL;
    if (survey.states > 1 && !layout.width && !typical.feedback)
        cbw_table_say(
            table, CBW_PROBLEM, first,
            "the labels '%s' head columns; transpose the table, so that each word has a row",
            quoted.text);
    else if (survey.culprit &&
             (layout.width < typical.width || cbw_cell_is_mistyped(survey.culprit)))
        cbw_stray_refuse(table, survey.culprit);
    else if (layout.width == typical.width)
        cbw_table_say(table, CBW_PROBLEM, first,
                      "'%s' may be a word or a sentence; shorten its label, or delete it",
                      quoted.text);
    else
        cbw_table_say(table, CBW_PROBLEM, first, "'%s' has %zu symbols where line %u has %zu%s",
                      quoted.text, layout.width,
                      typical.count.first ? typical.count.first->line : 0, typical.width,
                      advice ? advice : "");
}

void cbw_strays_judge_row(CbwTable *table, CbwLayout layout, CbwLayout typical, bool inside) {
    const Survey survey = survey_row(layout, typical);
    const bool vouched = table->grid->kind == CBW_GRID_MATRIX ||
                         (table->grid->kind == CBW_GRID_RECORDS && table->grid->name);
    const bool furniture = cbw_row_is_furniture(layout.row) || cbw_row_is_caption(layout.row);
    const bool harmless = (survey.silence && !layout.width) || cbw_row_is_summary(layout.row) ||
                          (!vouched && (furniture || is_page_number(layout, typical)));
    const bool doubtful =
        !furniture && (layout.count.width > 2 ||
                       (!layout.count.texts && (layout.count.width || layout.count.filled > 1)) ||
                       (inside && !typical.last_label));
    if (!harmless &&
        (vouched || has_shape_of_word(layout, typical, survey, inside && !table->grid->spaced) ||
         has_symbols_of_word(layout, typical, survey, inside)))
        refuse_row(table, layout, typical, survey);
    else if (doubtful || inside)
        cbw_table_say(table, doubtful ? CBW_DOUBT : CBW_NOTE, layout.count.first,
                      "passed over '%s'", cbw_row_excerpt(layout.row).text);
}
