#include "formats/roles/roles.h"

/* How the row fits the header: not at all, in the columns that it names, or in its symbols too. */
typedef enum { UNFIT, FITS_NAMES, FITS_SYMBOLS } Fit;

static Fit fit_header(CbwRow row, const CbwRegion *region) {
    const CbwRow header = region->header;
    Fit fit = FITS_NAMES;
    if (!header.count || (region->grid->spaced && row.count != header.count))
        return UNFIT;
    for (size_t i = 0; i < MAX(row.count, header.count); i++) {
        const bool symbol = i < header.count && header.cells[i].role == CBW_ROLE_SYMBOL;
        const bool filled = i < row.count && cbw_cell_is_filled(&row.cells[i]);
        if (symbol ? !filled || !row.cells[i].width : i >= header.count && filled)
            return UNFIT;
        fit = symbol ? FITS_SYMBOLS : fit;
    }
    return fit;
}

/* Between spaces, a word may take more cells than its heading. */
static bool ends_in_power(CbwRow row, const CbwRegion *region) {
    const CbwRow header = region->header;
    return region->grid->spaced && header.count && row.count > header.count &&
           header.cells[header.count - 1].role == CBW_ROLE_POWER &&
           row.cells[row.count - 1].kind > CBW_CELL_TEXT;
}

/* Gives the role to the next run of free cells that hold symbols, or do not. Returns the free cell
 * after it. */
static size_t assign_run(CbwRow row, size_t at, bool symbols, CbwRole role) {
    for (; at < row.count; at++) {
        if (row.cells[at].role || !cbw_cell_is_filled(&row.cells[at]))
            continue;
        if ((row.cells[at].width > 0) != symbols)
            break;
        row.cells[at].role = role;
    }
    return at;
}

static void assign_freely(CbwRow row, const CbwRegion *region) {
    const CbwRowCount count = cbw_row_count(row);
    if (region->numbered && count.filled > 1 && !count.first->role)
        count.first->role = count.first->kind == CBW_CELL_TEXT && count.texts == 1 ? CBW_ROLE_LABEL
                                                                                   : CBW_ROLE_INDEX;
    size_t at = assign_run(row, 0, false, CBW_ROLE_LABEL);
    if (region->counted && at && at < row.count && row.cells[at - 1].kind == CBW_CELL_TEXT &&
        cbw_row_count(cbw_row_part(row, at + 1, row.count)).width)
        row.cells[at].role = CBW_ROLE_LABEL;
    const bool bare = at < row.count && &row.cells[at] == count.first;
    at = assign_run(row, at, true, CBW_ROLE_SYMBOL);
    const CbwRowCount rest = cbw_row_count(cbw_row_part(row, at, row.count));
    if (bare && rest.texts && rest.texts == rest.filled &&
        (g_unichar_isalpha(g_utf8_get_char(rest.first->text))
             ? rest.first->text[strspn(rest.first->text, "01Ool")]
             : cbw_cell_is_feedback(rest.first)))
        assign_run(row, at, false, CBW_ROLE_LABEL);
}

static CbwLayout measure(CbwRow row, const CbwRegion *region) {
    CbwLayout layout = {row, cbw_row_count(row)};
    size_t group = 0;
    EACH_FILLED (cell, row) {
        if (cell->role == CBW_ROLE_SYMBOL && region->group && ++group != region->group)
            cell->role = CBW_ROLE_REMARK;
        layout.leading += !layout.groups && cell->role != CBW_ROLE_SYMBOL;
        layout.labels += cell->role == CBW_ROLE_LABEL;
        if (cell->role == CBW_ROLE_SYMBOL) {
            layout.word = layout.groups++ ? layout.word : cell;
            layout.width += cell->width;
        } else if (cell->role == CBW_ROLE_LABEL || cell->role == CBW_ROLE_INDEX) {
            layout.last_label = cell;
        } else if (!cell->role && !layout.stray) {
            layout.stray = cell;
        }
    }
    layout.width = layout.groups == 1 ? MAX(layout.width, region->pad_to) : layout.width;
    return layout;
}

CbwLayout cbw_layout_assign(CbwRow row, const CbwRegion *region) {
    const Fit fit = fit_header(row, region);
    for (size_t i = 0; i < row.count; i++)
        row.cells[i].role = fit && i < region->header.count && cbw_cell_is_filled(&row.cells[i])
                                ? region->header.cells[i].role
                                : CBW_ROLE_NONE;
    if (!fit && ends_in_power(row, region))
        row.cells[row.count - 1].role = CBW_ROLE_POWER;
    if (fit != FITS_SYMBOLS)
        assign_freely(row, region);
    CbwLayout layout = measure(row, region);
    layout.by_header = fit == FITS_SYMBOLS;
    layout.feedback = layout.last_label && cbw_cell_is_feedback(layout.last_label);
    const bool wordy_tail =
                   !region->remarked && layout.stray && layout.stray->kind == CBW_CELL_TEXT,
               narrow = layout.width <= 2;
    layout.prose =
        !layout.by_header &&
        ((layout.labels > CBW_MAX_HSDPA_CARRIERS && layout.labels > cbw_row_label_room(row) + 1) ||
         (!layout.feedback &&
          (layout.labels > (narrow ? 2U : 4U) ||
           (wordy_tail &&
            (narrow ? layout.labels > 0 : layout.labels > 1 && layout.groups == 1)))));
    layout.is_word =
        layout.by_header ||
        (layout.width && !layout.prose && layout.count.numbers <= layout.width + 1 &&
         !cbw_row_is_caption(row) && !cbw_row_is_furniture(row) && !cbw_row_is_summary(row));
    return layout;
}
