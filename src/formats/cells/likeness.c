#include "formats/cells/cells.h"

bool cbw_cell_is_mistyped(const CbwCell *cell) {
    return cell->kind == CBW_CELL_TEXT &&
           ((!cell->text[strspn(cell->text, "01Ool()[]+-.,?^* \u2212\u00b1\u00ad")] &&
             strpbrk(cell->text, "01Ool?")) ||
            strstr(cell->text, CBW_PICTURE) || cbw_pattern_matches(CBW_ELLIPSIS, cell->text));
}

size_t cbw_cell_likely_width(const CbwCell *cell) {
    if (cell->width || !cbw_cell_is_filled(cell))
        return cell->width;
    size_t bits = 0, length = 0;
    for (; cell->text[length]; length++)
        bits += cell->text[length] == '0' || cell->text[length] == '1';
    if (cbw_cell_is_mistyped(cell))
        return MAX(bits, length / 2 + 1);
    const size_t characters = strchr(cell->text, ' ') ? length / 2 : length;
    return 2 * bits >= characters && (bits > 2 || !g_ascii_isalpha(*cell->text)) ? bits : 0;
}

bool cbw_cell_is_damaged_word(const CbwCell *cell, size_t width) {
    const bool fraction = cell->kind == CBW_CELL_NUMBER && strpbrk(cell->text, ".,");
    return !cell->width && !fraction && cbw_cell_likely_width(cell) > MAX(2, width / 2);
}
