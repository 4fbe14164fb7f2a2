#include "formats/layout.h"

#include "base/text.h"

enum { LONGEST_HEADING = 40 };

bool cbw_row_is_caption(CbwRow filled) {
    static const char *const openings[] = {"table", "tab.", "figure", "total"};
    for (size_t i = 0; filled.count && i < G_N_ELEMENTS(openings); i++) {
        const size_t length = strlen(openings[i]);
        if (!g_ascii_strncasecmp(filled.cells->text, openings[i], length) &&
            !g_ascii_isalpha(filled.cells->text[length]))
            return true;
    }
    return false;
}

CbwColumnRole cbw_heading_role(const CbwCell *heading) {
    static const char *const names[][10] = {
        [CBW_COLUMN_INDEX] = {"i", "index", "no", "nr", "number", "row", "#", "id"},
        [CBW_COLUMN_LABEL] = {"label", "labels", "message", "messages", "name", "state", "harqack"},
        [CBW_COLUMN_WORD] = {"bits", "word", "words", "codeword", "codewords", "code"},
        [CBW_COLUMN_SYMBOLS] = {"symbols"},
        [CBW_COLUMN_PRIOR] = {"prior", "priors", "probability"}};
    static const char *const bit_names[] = {"w", "b", "bit", "x", "s", NULL};
    char name[LONGEST_HEADING] = "";
    size_t length = 0;
    for (const char *c = heading->text; *c && length + 1 < sizeof name; c++)
        if (!strchr(" _-.:", *c))
            name[length++] = g_ascii_tolower(*c);
    for (CbwColumnRole role = CBW_COLUMN_INDEX; role <= CBW_COLUMN_PRIOR; role++)
        if (cbw_text_find(name, names[role]) >= 0)
            return role;
    const size_t letters = strcspn(name, G_CSET_DIGITS);
    const bool numbered =
        letters < length && strspn(name + letters, G_CSET_DIGITS) == length - letters;
    name[letters] = '\0';
    return numbered && cbw_text_find(name, bit_names) >= 0 ? CBW_COLUMN_WORD : CBW_COLUMN_OTHER;
}

bool cbw_row_is_header(CbwRow filled) {
    size_t named = 0, counting = 0, width = 0;
    for (size_t i = 0; i < filled.count; i++) {
        const CbwCell *cell = &filled.cells[i];
        width += cell->width;
        if (cell->kind == CBW_CELL_TEXT) {
            const CbwColumnRole role = cbw_heading_role(cell);
            named += role == CBW_COLUMN_WORD || role == CBW_COLUMN_SYMBOLS;
        } else if (i >= 2 && cell->kind == CBW_CELL_NUMBER) {
            const double number = g_ascii_strtod(cell->text, NULL);
            counting += number >= 2 && number <= CBW_MAX_LENGTH && cell[-1].width <= 2 &&
                        cell[-2].width <= 2 && cbw_cell_is(cell - 1, (size_t)number - 1) &&
                        cbw_cell_is(cell - 2, (size_t)number - 2);
        }
    }
    size_t digits = 0;
    for (size_t i = 0; named && i < filled.count; i++)
        digits += g_ascii_isdigit(filled.cells[i].text[0]);
    return (named && !width && !digits) ||
           (counting && counting + 5 >= filled.count && width <= 12);
}

static void take(CbwRow row, const GByteArray *roles, uint32_t wanted, GArray *buffer) {
    for (size_t i = 0; i < MIN(row.count, roles->len); i++)
        if (wanted >> roles->data[i] & 1 && row.cells[i].kind != CBW_CELL_EMPTY)
            g_array_append_val(buffer, row.cells[i]);
}

static bool fits_header(CbwRow row, const GByteArray *roles) {
    size_t words = 0;
    for (size_t i = 0; i < MAX(row.count, roles->len); i++) {
        const bool word = i < roles->len && (roles->data[i] == CBW_COLUMN_WORD ||
                                             roles->data[i] == CBW_COLUMN_SYMBOLS);
        const bool filled = i < row.count && row.cells[i].kind != CBW_CELL_EMPTY;
        if (word ? !filled || row.cells[i].kind != CBW_CELL_SYMBOLS : i >= roles->len && filled)
            return false;
        words += word;
    }
    return words > 0;
}

static CbwLayout lay_out_by_header(CbwRow row, const GByteArray *roles, GArray *buffer) {
    g_array_set_size(buffer, 0);
    take(row, roles, 1U << CBW_COLUMN_LABEL, buffer);
    if (!buffer->len)
        take(row, roles, 1U << CBW_COLUMN_INDEX, buffer);
    const size_t label_end = buffer->len;
    take(row, roles, 1U << CBW_COLUMN_WORD | 1U << CBW_COLUMN_SYMBOLS, buffer);
    const size_t word_end = buffer->len;
    take(row, roles, 1U << CBW_COLUMN_PRIOR, buffer);
    CbwCell *cells = (CbwCell *)buffer->data;
    return (CbwLayout){.label = {cells, label_end},
                       .word = {cells + label_end, word_end - label_end},
                       .prior = buffer->len > word_end ? cells + word_end : NULL,
                       .by_header = true};
}

static CbwLayout lay_out_freely(CbwRow filled, bool numbered) {
    size_t start = numbered && filled.count > 1;
    while (start < filled.count && filled.cells[start].kind != CBW_CELL_SYMBOLS)
        start++;
    size_t end = start;
    while (end < filled.count && filled.cells[end].kind == CBW_CELL_SYMBOLS)
        end++;
    const size_t index = numbered && start > 1;
    CbwLayout layout = {.label = {filled.cells + index, start - index},
                        .word = {filled.cells + start, end - start},
                        .stray = end < filled.count ? filled.cells + end : NULL};
    if (start == end && filled.count)
        layout.stray = &filled.cells[filled.count - 1];
    bool label_follows = start == 0 && end < filled.count;
    for (size_t i = end; i < filled.count; i++)
        label_follows &= filled.cells[i].kind == CBW_CELL_TEXT;
    if (label_follows)
        layout.label = (CbwRow){filled.cells + end, filled.count - end};
    return layout;
}

CbwLayout cbw_row_layout(CbwRow row, const GByteArray *roles, bool numbered, GArray *buffer) {
    const size_t cells = cbw_row_filled(row, buffer).count;
    CbwLayout layout = fits_header(row, roles)
                           ? lay_out_by_header(row, roles, buffer)
                           : lay_out_freely((CbwRow){(CbwCell *)buffer->data, cells}, numbered);
    layout.cells = cells;
    for (size_t i = 0; i < layout.word.count; i++)
        layout.width += layout.word.cells[i].width;
    return layout;
}
