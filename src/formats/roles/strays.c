#include "formats/roles/strays.h"

#include "book/message.h"
#include "formats/cells/pattern.h"
#include "formats/roles/header.h"
#include "formats/roles/label.h"

#define ELLIPSIS "^[[({]*(\\.\\.+|\u2026|\u22ee|\u22ef|\u22f1)[])},]*$"

static size_t count_bits(const char *text) {
    size_t bits = 0;
    for (; *text; text++)
        bits += *text == '0' || *text == '1';
    return bits;
}

bool cbw_cell_is_mistyped(const CbwCell *cell) {
    return cell->kind == CBW_CELL_TEXT &&
           ((!cell->text[strspn(cell->text, "01Ool()[]+-.,?^* \u2212\u00b1\u00ad")] &&
             strpbrk(cell->text, "01Ool?")) ||
            strstr(cell->text, CBW_PICTURE) || cbw_pattern_matches(ELLIPSIS, cell->text));
}

/* The symbols that a cell holds or seems to hold. */
static size_t likely_width(const CbwCell *cell) {
    const size_t bits = count_bits(cell->text), length = strlen(cell->text);
    if (cell->width || !cbw_cell_is_filled(cell))
        return cell->width;
    if (cbw_cell_is_mistyped(cell))
        return MAX(bits, strspn(cell->text, "01Ool")) + !bits;
    return 2 * bits >= length - (strchr(cell->text, ' ') ? length / 2 : 0) &&
                   !cbw_heading_symbol_name(cell).letter
               ? bits
               : 0;
}

void cbw_stray_refuse(CbwTable *table, const CbwCell *cell) {
    static const char *const causes[][2] = {
        {ELLIPSIS, "; the printout is elided, so print the whole matrix"},
        {CBW_PICTURE, "; it holds a picture, an embedded object or an accent, so type the symbols"},
        {"^\\d[.,]?\\d*e\\+?\\d+$",
         "; a spreadsheet took the word for a number: format its column as text"},
        {"^\\(1\\)$", "; if the brackets are a spreadsheet's minus sign, write -1"},
        {"^[0-9 ]+$|Z\\(\\d|^[aw](\\^\\d)?$",
         "; codes over GF(3) and larger alphabets are out of scope"},
        {"^[-+]?[\\d.]+(e-?\\d+)?([-+][\\d.]+)?[ij]?$",
         "; real and complex symbols are out of scope"},
        {"^[a-z_][\\w.]*\\(|^#if", "; code is not run, so print the matrix and read that"},
        {"", ""}};
    size_t i = 0;
    while (!cbw_pattern_matches(causes[i][0], cell->text))
        i++;
    g_autofree char *text = cbw_row_excerpt((CbwRow){(CbwCell *)cell, 1});
    cbw_table_say(table, CBW_PROBLEM, cell, "'%s' is not made of 0, 1, +1 or -1%s", text,
                  causes[i][1]);
}

/* Whether what follows a word may be more of it, or another word. */
static bool is_symbol_like(CbwRow tail, CbwLayout layout, CbwLayout typical) {
    const CbwCell *first = tail.cells;
    if (first->kind == CBW_CELL_NUMBER)
        return layout.groups > 1 ? cbw_row_count(tail).width ||
                                       (!typical.stray && first->line == layout.word->line)
                                 : strlen(first->text) == layout.width && likely_width(first) > 2;
    return likely_width(first) || cbw_cell_is_feedback(first) ||
           (g_ascii_isalpha(*first->text) && !first->text[1] && layout.groups > 1);
}

void cbw_strays_judge_cells(CbwTable *table, CbwRow row, CbwLayout layout, CbwLayout typical) {
    if (!layout.by_header && layout.labels > 1 && layout.last_label < layout.word &&
        cbw_cell_is_mistyped(layout.last_label))
        cbw_stray_refuse(table, layout.last_label);
    if (!layout.stray)
        return;
    const CbwRow tail = cbw_row_part(row, (size_t)(layout.stray - row.cells), row.count);
    size_t symbols = 0;
    for (size_t i = 0; i < tail.count; i++)
        symbols += tail.cells[i].role ? 0 : tail.cells[i].width;
    g_autofree char *text = cbw_row_excerpt(tail);
    if (!layout.stray->width &&
        (is_symbol_like(tail, layout, typical) || table->grid->kind == CBW_GRID_MATRIX))
        cbw_stray_refuse(table, layout.stray);
    else if (symbols > 1 || layout.stray->width)
        cbw_table_say(table, CBW_PROBLEM, layout.stray,
                      "'%s' holds symbols that belong to no word; delete them, or name their "
                      "column in a header",
                      text);
    else
        cbw_table_say(table, strpbrk(text, G_CSET_DIGITS) ? CBW_DOUBT : CBW_NOTE, layout.stray,
                      "passed over '%s' after the word", text);
}

typedef struct {
    size_t states, likely_width;
    bool elided, silence;
    const CbwCell *culprit; /* the first that spoils a word */
} Survey;

static Survey survey_row(CbwRow row, CbwLayout layout, CbwLayout typical) {
    Survey survey = {.silence = true};
    for (size_t i = 0, seen = 0; i < row.count; i++) {
        const CbwCell *cell = &row.cells[i];
        if (!cbw_cell_is_filled(cell))
            continue;
        g_autofree char *state =
            cell->kind == CBW_CELL_TEXT ? cbw_label_normalise(cell->text) : NULL;
        const bool leads = seen++ + typical.groups + (typical.stray != NULL) < typical.cells &&
                           typical.last_label < typical.word;
        survey.states += state != NULL;
        survey.silence &= !state || cbw_message_is_silence(cbw_message_parse(state));
        survey.likely_width += leads && !cell->width ? 0 : likely_width(cell);
        survey.elided |= cell->kind == CBW_CELL_TEXT && cbw_pattern_matches(ELLIPSIS, cell->text);
        if (!survey.culprit && !cell->width && !state && !leads &&
            (cell->role != CBW_ROLE_LABEL || !layout.word || cell < layout.word))
            survey.culprit = cell;
    }
    survey.silence &= survey.states > 0;
    return survey;
}

static bool is_page_number(CbwRow row, CbwLayout layout, CbwLayout typical) {
    const CbwRowCount count = cbw_row_count(row);
    const int32_t number = cbw_cell_integer(count.last);
    if (number < 1 || number > 999 || *count.last->text == '0' ||
        (count.filled > 1 && count.texts + 1 < count.filled))
        return false;
    if (count.filled == 1)
        return typical.groups > 1 ? !layout.width || typical.cells > typical.groups
                                  : typical.cells > 1 || (!layout.width && typical.width > 4);
    return typical.feedback && !layout.feedback && typical.groups > 3;
}

/* Whether the row may have been meant as a word. */
static bool is_word_like(CbwRow row, CbwLayout layout, CbwLayout typical, Survey survey,
                         bool inside) {
    const CbwRowCount count = cbw_row_count(row);
    const bool short_text = count.texts <= typical.labels + 2;
    if (2 * survey.states > count.filled ||
        (cbw_cell_is_feedback(count.first) &&
         (count.filled <= typical.labels + 1 || count.last->width)))
        return true;
    if (layout.cells == typical.cells &&
        (count.last->kind != CBW_CELL_TEXT
             ? short_text
             : inside && row.count == typical.columns && typical.cells > 1 && typical.aligned &&
                   !typical.feedback))
        return true;
    if (inside && typical.by_header && !typical.feedback && row.count == typical.columns &&
        count.filled + 1 == typical.cells && row.cells[row.count - 1].kind != CBW_CELL_MERGED)
        return true;
    const size_t symbols = short_text ? survey.likely_width : layout.width;
    return (short_text && survey.elided &&
            count.texts == 1U + (count.filled > 1 && typical.labels)) ||
           (survey.elided && count.first == survey.culprit &&
            count.last->text[0] == count.first->text[0]) ||
           (2 * symbols > typical.width && (short_text || symbols > 2) &&
            (inside || count.numbers < symbols)) ||
           (!count.texts && (inside || !count.numbers));
}

static void refuse_row(CbwTable *table, CbwRow row, CbwLayout layout, CbwLayout typical,
                       Survey survey) {
    const CbwCell *first = cbw_row_count(row).first;
    g_autofree char *text = cbw_row_excerpt(row);
    g_autofree char *advice =
        layout.groups == 1 && typical.groups == 1 && layout.width < typical.width &&
                (layout.word->text[0] == '1' || layout.width == 1)
            ? g_strdup_printf("; if a spreadsheet dropped leading zeros, say --pad-to %zu",
                              typical.width)
            : NULL;
    if (survey.states > 1 && !layout.width && !typical.feedback)
        cbw_table_say(
            table, CBW_PROBLEM, first,
            "the labels '%s' head columns; transpose the table, so that each word has a row", text);
    else if (survey.culprit && layout.width < typical.width)
        cbw_stray_refuse(table, survey.culprit);
    else if (layout.width == typical.width)
        cbw_table_say(table, CBW_PROBLEM, first,
                      "'%s' may be a word or a sentence; shorten its label, or delete it", text);
    else
        cbw_table_say(table, CBW_PROBLEM, first, "'%s' has %zu symbols where line %u has %zu%s",
                      text, layout.width, typical.line, typical.width, advice ? advice : "");
}

void cbw_strays_judge_row(CbwTable *table, CbwRow row, CbwLayout layout, CbwLayout typical,
                          bool inside) {
    const Survey survey = survey_row(row, layout, typical);
    const CbwRowCount count = cbw_row_count(row);
    const bool vouched = table->grid->kind == CBW_GRID_MATRIX ||
                         (table->grid->kind == CBW_GRID_RECORDS && table->grid->name);
    const bool furniture = cbw_row_is_furniture(row) || cbw_row_is_caption(row);
    const bool harmless = (survey.silence && !layout.width) || cbw_row_is_summary(row) ||
                          (!vouched && (furniture || is_page_number(row, layout, typical)));
    g_autofree char *text = cbw_row_excerpt(row);
    if (!harmless && (vouched || is_word_like(row, layout, typical, survey, inside)))
        refuse_row(table, row, layout, typical, survey);
    else if (!furniture &&
             (count.width > 2 || (!count.texts && (count.width || count.filled > 1)) ||
              (inside && !typical.last_label)))
        cbw_table_say(table, CBW_DOUBT, count.first, "passed over '%s'", text);
    else if (inside)
        cbw_table_say(table, CBW_NOTE, count.first, "passed over '%s'", text);
}
