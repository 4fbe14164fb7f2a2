#include "formats/roles/roles.h"

#define CELL "( hs-dsch)? (cell|carrier)"

/* The pattern sees the row only if its first cell is a text with one of the initials. */
static bool opens_with(CbwRow row, const char *initials, const char *pattern) {
    size_t first = 0;
    while (first < row.count && !cbw_cell_is_filled(&row.cells[first]))
        first++;
    if (first == row.count || !strchr(initials, g_ascii_tolower(row.cells[first].text[0])))
        return false;
    g_autofree char *text = cbw_row_text(cbw_row_part(row, first, MIN(row.count, first + 8)));
    return cbw_pattern_matches(pattern, text);
}

bool cbw_row_is_caption(CbwRow row) {
    return opens_with(row, "tf", "^(table|tab\\.|figure)(?![a-z])");
}

bool cbw_row_is_furniture(CbwRow row) {
    return opens_with(
        row, "3acdefjmnoprsuw-",
        "^(3gpp\\b|etsi\\b|(page|release|column|option|proposal) [1-9]\\d{0,2}( of \\d+)?$|columns "
        "\\d+ (through|to|and) |- \\d+ "
        "-$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\w*\\.? \\d\\d?,? "
        "(19|20)\\d\\d$|(us|ep|wo|cn) ?\\d[\\d,/ ]{6,}[ab]\\d?\\b)");
}

bool cbw_row_is_summary(CbwRow row) {
    return opens_with(row, "t", "^total(?![a-z])");
}

bool cbw_caption_continues(const char *caption) {
    return cbw_pattern_matches("\\b(continued|cont'd|cont\\.|concluded)", caption);
}

CbwSection cbw_section_of(const char *heading) {
    const bool first = cbw_pattern_matches(
        "(?<!secondary )\\b(serving|primary|first|1st|anchor)" CELL "|\\b(cell|carrier) 1\\b",
        heading);
    const bool third = cbw_pattern_matches(
        "\\b(third|3rd|(second|2nd) secondary)( serving)?" CELL "|\\b(cell|carrier) 3\\b", heading);
    const bool second = cbw_pattern_matches(
        "(?<!second |2nd )\\b(secondary|second|2nd)( serving)?" CELL "|\\b(cell|carrier) 2\\b",
        heading);
    if (first + second + third > 1 ||
        cbw_pattern_matches("\\b(cells|carriers)\\b|\\b(each|per|every) (cell|carrier)", heading))
        return (CbwSection){true};
    const bool two = cbw_pattern_matches(
        "\\b(two|2|both|dual)[ -](\\w+ ){0,2}(blocks|streams?|tbs)\\b|\\b(secondary|second) "
        "(transport )?(block|stream)|\\b(tb|block|stream) ?2\\b",
        heading);
    const uint8_t carrier = (uint8_t)(first + 2 * second + 3 * third);
    return (CbwSection){
        two || carrier ||
            cbw_pattern_matches("\\b(one|single|1)[ -](\\w+ ){0,2}(block|stream|tb)\\b", heading),
        two, carrier};
}

uint32_t cbw_heading_matrix_kinds(const char *heading) {
    static const char *const names[] = {
        [CBW_MATRIX_WORDS] = "(?<![a-z])(code ?)?words\\b|codebook|\\belements\\(",
        [CBW_MATRIX_BASIS] = "(?<!on the )(?<![a-z])basis(?![a-z])",
        [CBW_MATRIX_GENERATOR] = ("generat(or|ing)[ _-]?mat|gen_?mat|(?<![a-z])generator\\W*$|"
                                  "generator\\w* *(\\[|=)|linearcode[(<]"),
        [CBW_MATRIX_PARITY] = "(parity|check)[ _-]?mat|parity[ _-]?checks?\\w* *(\\[|=|:?$)"};
    uint32_t kinds = 0;
    for (size_t kind = 0; kind < G_N_ELEMENTS(names); kind++)
        kinds |= (uint32_t)cbw_pattern_matches(names[kind], heading) << kind;
    return kinds;
}

bool cbw_heading_opens_matrix(const char *heading) {
    return cbw_heading_matrix_kinds(heading) >> CBW_MATRIX_BASIS ||
           cbw_pattern_matches(
               "^[#%/ ]*(\\w{1,3}|\\w+ *=|(code(book)?|book|option|matrix|proposal|set) \\w+)[: "
               "]*$|^(>|gap>|sage\\b|octave\\b|in \\[)",
               heading);
}

int32_t cbw_heading_first_column(const char *heading) {
    return (int32_t)cbw_pattern_number("^columns? (\\d+)( (through|to|and) \\d+)?$", heading, 1);
}
