#include "base/text.h"
#include "formats/roles/roles.h"

enum { LONGEST_HEADING = 60 };

void cbw_heading_spell(const CbwCell *heading, GString *plain) {
    if (strnlen(heading->text, LONGEST_HEADING) == LONGEST_HEADING) {
        g_string_append_c(plain, '?');
        return;
    }
    g_autofree char *level = g_str_is_ascii(heading->text)
                                 ? NULL
                                 : g_utf8_normalize(heading->text, -1, G_NORMALIZE_NFKC);
    for (const char *c = level ? level : heading->text; *c; c++)
        if (!strchr(" \n_-.,:{}()[]<>$", *c))
            g_string_append_c(plain, g_ascii_tolower(*c));
}

CbwSymbolName cbw_heading_symbol_name(const CbwCell *heading) {
    if (heading->kind != CBW_CELL_TEXT || strchr(heading->text, '-'))
        return (CbwSymbolName){0};
    g_autoptr(GString) name = g_string_new(NULL);
    cbw_heading_spell(heading, name);
    const size_t letters = g_str_has_prefix(name->str, "bit") ? 3 : g_ascii_isalpha(*name->str);
    const size_t digits = strspn(name->str + letters, G_CSET_DIGITS);
    if (!letters || !digits || digits > 3 || (digits > 2 && name->str[letters] == '0') ||
        letters + digits < name->len)
        return (CbwSymbolName){0};
    return (CbwSymbolName){*name->str, (int32_t)g_ascii_strtoll(name->str + letters, NULL, 10)};
}

CbwRole cbw_heading_role(const CbwCell *heading) {
    static const char *const names[][10] = {
        [CBW_ROLE_INDEX] = {"i", "index", "no", "nr", "number", "row", "#", "id"},
        [CBW_ROLE_LABEL] = {"label", "labels", "message", "messages", "name", "state", "harqack"},
        [CBW_ROLE_SYMBOL] = {"bits", "word", "words", "codeword", "codewords", "code", "symbols"},
        [CBW_ROLE_PRIOR] = {"prior", "priors", "probability"},
        [CBW_ROLE_POWER] = {"power", "powers", "powerlinear", "powerdb", "powersdb", "powerindb",
                            "poweroffset", "poweroffsetdb", "offsetdb"}};
    if (heading->kind != CBW_CELL_TEXT)
        return CBW_ROLE_NONE;
    g_autoptr(GString) name = g_string_new(NULL);
    cbw_heading_spell(heading, name);
    for (size_t role = 0; role < G_N_ELEMENTS(names); role++)
        if (cbw_text_find(name->str, names[role]) >= 0)
            return (CbwRole)role;
    const char letter = cbw_heading_symbol_name(heading).letter;
    return letter && strchr("wbxs", letter) ? CBW_ROLE_SYMBOL : CBW_ROLE_NONE;
}

bool cbw_row_counts(CbwRow row) {
    int32_t previous = -1, step = 0;
    size_t count = 0, numbers = 0;
    EACH_CELL (cell, row) {
        if (cell->kind < CBW_CELL_NUMBER)
            continue;
        const int32_t value = cbw_cell_integer(cell);
        step = count == 1 ? value - previous : step;
        if (value < 0 || (count && (value - previous != step || ABS(step) != 1)))
            return false;
        previous = value;
        count++;
        numbers += cell->kind == CBW_CELL_NUMBER;
    }
    return count > 2 && numbers && cbw_row_count(row).texts <= MAX(3, count / 2);
}

bool cbw_headings_are_successive(const CbwCell *heading, const CbwCell *other) {
    const CbwSymbolName name = cbw_heading_symbol_name(heading),
                        next = name.letter ? cbw_heading_symbol_name(other) : name;
    return name.letter == next.letter && ABS(name.number - next.number) == 1;
}

static bool is_in_series(CbwRow row, size_t at) {
    return (at && cbw_headings_are_successive(&row.cells[at], &row.cells[at - 1])) ||
           (at + 1 < row.count && cbw_headings_are_successive(&row.cells[at], &row.cells[at + 1]));
}

bool cbw_row_is_header(CbwRow row, bool aligned) {
    const CbwRowCount count = cbw_row_count(row);
    size_t named = 0, words = 0, series = 0;
    for (size_t i = 0; count.width <= 2 && i < row.count; i++) {
        const CbwRole role = cbw_heading_role(&row.cells[i]);
        named += role != CBW_ROLE_NONE;
        words += role == CBW_ROLE_SYMBOL;
        series += is_in_series(row, i);
        const CbwCell *cell = &row.cells[i];
        if (count.filled < 8 && (cbw_cell_is_damaged_word(cell, 0) ||
                                 (cell->text[0] && cell->text[1] && cbw_cell_is_feedback(cell))))
            return false;
    }
    if (count.filled == 1 && cbw_heading_symbol_name(count.first).letter)
        return false;
    if (series > 1 && count.last->kind == CBW_CELL_TEXT)
        return aligned || series > 3 || 2 * series >= count.filled;
    return (words && count.texts == count.filled &&
            ((aligned && count.filled > 1) || 2 * named > count.filled)) ||
           cbw_row_counts(row);
}

/* Information bits, such as a0 and a1, label the code bits that follow them. */
void cbw_header_name_roles(CbwRow header) {
    const bool counts = cbw_row_counts(header);
    bool coded = false;
    for (size_t i = header.count; i--;) {
        CbwCell *heading = &header.cells[i];
        const char letter = cbw_heading_symbol_name(heading).letter;
        heading->role = cbw_heading_role(heading);
        if (counts && heading->kind >= CBW_CELL_NUMBER)
            heading->role = CBW_ROLE_SYMBOL;
        if (letter && is_in_series(header, i)) {
            heading->role = coded && strchr("adimou", letter) ? CBW_ROLE_LABEL : CBW_ROLE_SYMBOL;
            coded |= strchr("wbcxs", letter) != NULL;
        }
    }
}

CbwPositions cbw_header_positions(CbwRow header) {
    CbwPositions positions = {.rising = true, .falling = true, .gapless = true};
    CbwSymbolName previous = {0};
    EACH_CELL (heading, header) {
        CbwSymbolName name = cbw_heading_symbol_name(heading);
        name.number = name.letter ? name.number : cbw_cell_integer(heading);
        if (heading->role != CBW_ROLE_SYMBOL || name.number < 0)
            continue;
        if (!positions.count++)
            positions.first = name.number;
        else if (name.letter == previous.letter) {
            positions.rising &= name.number > previous.number;
            positions.falling &= name.number < previous.number;
            positions.gapless &= ABS(name.number - previous.number) == 1;
        } else
            positions.falling = positions.gapless = false;
        positions.named = name.letter;
        previous = name;
    }
    return positions;
}
