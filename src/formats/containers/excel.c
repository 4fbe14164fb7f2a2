#include "formats/containers/containers.h"

enum { MOST_COLUMNS = 16384, MOST_STYLES = 100000, EXACT_DIGITS = 15 };

typedef struct {
    const char *number_format; /* its code, or "" */
    bool struck;
} CellStyle;

/* Text in runs, which have fonts of their own, or plain text in its cell's font. */
typedef struct {
    const char *plain, *runs;
    bool partly_struck;
} RichText;

typedef struct {
    CbwSource *source;
    GArray *styles, *strings, *struck_fonts; /* CellStyle; RichText; bool */
    GHashTable *formats;                     /* codes by their ids */
    CbwGrid *sheet;
    CbwCell place;
    bool hidden_columns[MOST_COLUMNS];
} Workbook;

static bool font_strikes(CbwXml *xml) {
    bool struck = false;
    EACH_NAMED (xml, "strike")
        struck |= cbw_xml_flag(xml, "val", true);
    return struck;
}

/* A stand-in for each kind of built-in format that changes a whole number's digits. */
static const char *built_in_format(size_t id) {
    if (id == 9 || id == 10)
        return "0%";
    if (id == 11 || id == 48)
        return "0E+0";
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? "d" : "";
}

static void read_styles(void *context, CbwXml *xml) {
    const Workbook *book = context;
    EACH_CHILD (xml) {
        if (cbw_xml_is(xml, "numFmts fonts cellXfs")) {
            read_styles(context, xml);
        } else if (cbw_xml_is(xml, "numFmt") && g_hash_table_size(book->formats) < MOST_STYLES) {
            char *code =
                g_string_chunk_insert(book->source->texts, cbw_xml_attribute(xml, "formatCode"));
            g_hash_table_insert(book->formats, g_strdup(cbw_xml_attribute(xml, "numFmtId")), code);
        } else if (cbw_xml_is(xml, "font")) {
            g_array_append_val(book->struck_fonts, (bool){font_strikes(xml)});
        } else if (cbw_xml_is(xml, "xf") && book->styles->len < MOST_STYLES) {
            const char *code =
                g_hash_table_lookup(book->formats, cbw_xml_attribute(xml, "numFmtId"));
            const size_t font = cbw_xml_count(xml, "fontId");
            const CellStyle style = {code ? code : built_in_format(cbw_xml_count(xml, "numFmtId")),
                                     font < book->struck_fonts->len &&
                                         g_array_index(book->struck_fonts, bool, font)};
            g_array_append_val(book->styles, style);
        }
    }
}

/* "_x000D_" stands for a character by its code. */
static const char *keep_unescaped(const Workbook *book, const char *text) {
    g_autoptr(GString) plain = g_string_new(NULL);
    while (*text) {
        const bool escape = text[0] == '_' && text[1] == 'x' &&
                            cbw_pattern_matches("^_x(?!0000|d[89a-f])[0-9a-f]{4}_", text);
        if (escape)
            g_string_append_unichar(plain, (gunichar)g_ascii_strtoull(text + 2, NULL, 16));
        else
            g_string_append_c(plain, *text);
        text += escape ? strlen("_x000D_") : 1;
    }
    return plain->len ? g_string_chunk_insert(book->source->texts, plain->str) : "";
}

static RichText read_rich_text(const Workbook *book, CbwXml *xml) {
    g_autoptr(GString) plain = g_string_new(NULL), runs = g_string_new(NULL),
                       struck = g_string_new(NULL);
    EACH_CHILD (xml) {
        GString *target = runs->len ? runs : plain;
        if (cbw_xml_is(xml, "t"))
            cbw_xml_append_text(xml, plain);
        else if (cbw_xml_is(xml, "r"))
            EACH_NAMED (xml, "rPr t") {
                if (cbw_xml_is(xml, "t"))
                    cbw_xml_append_text(xml, target);
                else
                    target = font_strikes(xml) ? struck : runs;
            }
    }
    return (RichText){keep_unescaped(book, plain->str), keep_unescaped(book, runs->str),
                      struck->len > 0};
}

static void read_strings(void *context, CbwXml *xml) {
    const Workbook *book = context;
    EACH_NAMED (xml, "si")
        if (!cbw_source_is_full(book->source)) {
            const RichText text = read_rich_text(book, xml);
            g_array_append_val(book->strings, text);
            book->source->cells += 2;
        }
}

/* Reads a reference such as "B7" into the cell's place, and returns what follows it. */
static const char *read_reference(const char *text, CbwCell *cell) {
    size_t column = 0;
    for (; g_ascii_isupper(*text) && column < MOST_COLUMNS; text++)
        column = column * 26 + (size_t)(*text - 'A') + 1;
    char *end = NULL;
    const uint64_t line = g_ascii_strtoull(text, &end, 10);
    *cell = (CbwCell){.line = (uint32_t)MIN(line, INT32_MAX),
                      .column = (uint16_t)(CLAMP(column, 1, MOST_COLUMNS) - 1)};
    return end;
}

static RichText shown_value(Workbook *book, const char *type, CellStyle style, GString *value) {
    const uint64_t index = g_ascii_strtoull(value->str, NULL, 10);
    if (g_str_equal(type, "s") && value->len)
        return index < book->strings->len ? g_array_index(book->strings, RichText, index)
                                          : (RichText){CBW_PICTURE, ""};
    const bool number = !*type || g_str_equal(type, "n"), stored = value->len;
    if (number && strspn(value->str, "01") > EXACT_DIGITS)
        cbw_grid_say(book->sheet, CBW_PROBLEM, &book->place,
                     "a spreadsheet keeps only %d digits of a number; format the column as text, "
                     "and enter the words again",
                     EXACT_DIGITS);
    if (number && !cbw_number_format_apply(style.number_format, value))
        cbw_grid_say(book->sheet, CBW_PROBLEM, &book->place,
                     "the number format shows something other than the stored %.20s; format the "
                     "cell as General or as text",
                     value->str);
    if (stored && !value->str[strspn(value->str, " ")] && number)
        cbw_grid_say(book->sheet, CBW_PROBLEM, &book->place,
                     "the number format hides this cell's value; show it, or clear the cell");
    return (RichText){keep_unescaped(book, value->str), ""};
}

static RichText read_value(Workbook *book, CbwXml *xml, CellStyle style) {
    g_autofree char *type = g_strdup(cbw_xml_attribute(xml, "t"));
    g_autoptr(GString) value = g_string_new(NULL);
    RichText text = {NULL};
    bool formula = false, valued = false;
    EACH_CHILD (xml) {
        formula |= cbw_xml_is(xml, "f");
        valued |= cbw_xml_is(xml, "v") && g_str_equal(type, "str");
        if (cbw_xml_is(xml, "v"))
            cbw_xml_append_text(xml, value);
        else if (cbw_xml_is(xml, "is"))
            text = read_rich_text(book, xml);
    }
    if (formula && !valued && !value->len && !text.plain)
        cbw_grid_say(book->sheet, CBW_PROBLEM, &book->place,
                     "a formula without a value; open the file in a spreadsheet program and save "
                     "it, which computes one");
    return text.plain ? text : shown_value(book, type, style, value);
}

static void read_cell(Workbook *book, CbwXml *xml) {
    CbwGrid *sheet = book->sheet;
    CbwCell given;
    read_reference(cbw_xml_attribute(xml, "r"), &given);
    while (cbw_grid_open_cells(sheet) < given.column && !cbw_source_is_full(book->source))
        cbw_grid_add(sheet, "", book->place.line);
    book->place.column = (uint16_t)MIN(cbw_grid_open_cells(sheet), MOST_COLUMNS - 1);
    const size_t number = cbw_xml_count(xml, "s");
    const CellStyle style = number < book->styles->len
                                ? g_array_index(book->styles, CellStyle, number)
                                : (CellStyle){""};
    const RichText text = read_value(book, xml, style);
    g_autofree char *shown = g_strconcat(style.struck ? "" : text.plain, text.runs, NULL);
    const bool hidden = book->hidden_columns[book->place.column] && *shown;
    if (text.partly_struck || (style.struck && *text.plain))
        cbw_grid_say(sheet, CBW_DOUBT, &book->place, "struck text is left out");
    if (hidden && cbw_symbols_read(shown, NULL, 0))
        cbw_grid_say(sheet, CBW_PROBLEM, &book->place,
                     "a hidden column holds symbols; show it or delete it");
    else if (hidden)
        cbw_grid_say(sheet, CBW_DOUBT, &book->place, "a hidden cell is left out");
    cbw_grid_add(sheet, hidden ? "" : shown, book->place.line);
}

static void read_row(Workbook *book, CbwXml *xml) {
    const size_t number = cbw_xml_count(xml, "r");
    if (number > book->place.line + 1)
        cbw_grid_end_row(book->sheet);
    book->place = (CbwCell){.line = (uint32_t)MAX(number, book->place.line + 1)};
    if (cbw_xml_flag(xml, "hidden", false)) {
        cbw_grid_say(book->sheet, CBW_DOUBT, &book->place, "a hidden row is left out");
        return;
    }
    EACH_NAMED (xml, "c")
        if (!cbw_source_is_full(book->source))
            read_cell(book, xml);
    cbw_grid_end_row(book->sheet);
}

static int by_place(const void *a, const void *b) {
    const CbwCell *first = a, *second = b;
    return first->line != second->line ? (first->line > second->line) - (first->line < second->line)
                                       : first->column - second->column;
}

/* Each row of the range shows the text of its first cell. */
static void merge_cells(const Workbook *book, const char *range) {
    CbwCell first, last;
    const char *colon = read_reference(range, &first);
    read_reference(colon + (*colon == ':'), &last);
    const CbwRow all = cbw_grid_cells(book->sheet);
    CbwCell *corner = bsearch(&first, all.cells, all.count, sizeof first, by_place);
    for (CbwCell *cell = corner; cell && cell < all.cells + all.count && cell->line <= last.line &&
                                 !cbw_source_is_full(book->source);
         cell++) {
        book->source->cells += (cell - corner) % 16 == 15;
        if (cell->column == first.column)
            *cell = (CbwCell){corner->text, cell->line, cell->column, corner->width, corner->kind};
        else if (cell->column > first.column && cell->column <= last.column)
            *cell = (CbwCell){"", cell->line, cell->column, 0, CBW_CELL_MERGED};
    }
}

static void hide_columns(Workbook *book, CbwXml *xml) {
    const size_t first = cbw_xml_count(xml, "min"), given = cbw_xml_count(xml, "max"),
                 last = MIN(given, MOST_COLUMNS);
    if (first && first <= last)
        memset(book->hidden_columns + first - 1, true, last - first + 1);
}

static void read_sheet(void *context, CbwXml *xml) {
    Workbook *book = context;
    EACH_CHILD (xml) {
        if (cbw_xml_is(xml, "cols sheetData mergeCells"))
            read_sheet(book, xml);
        else if (cbw_xml_is(xml, "col") && cbw_xml_flag(xml, "hidden", false))
            hide_columns(book, xml);
        else if (cbw_xml_is(xml, "row"))
            read_row(book, xml);
        else if (cbw_xml_is(xml, "mergeCell"))
            merge_cells(book, cbw_xml_attribute(xml, "ref"));
    }
}

static void read_tab(Workbook *book, CbwXml *xml) {
    g_autofree char *name = g_strdup(cbw_xml_attribute(xml, "name")),
                    *caption = g_strconcat("sheet ", name, NULL);
    book->sheet = cbw_source_add_grid(book->source, CBW_GRID_SHEET, name, caption);
    book->place = (CbwCell){0};
    memset(book->hidden_columns, 0, sizeof book->hidden_columns);
    if (cbw_pattern_matches("hidden", cbw_xml_attribute(xml, "state")))
        cbw_grid_report(book->sheet, &book->source->findings, CBW_DOUBT, &(CbwCell){.line = 1},
                        "this hidden sheet is left out");
    else if (!cbw_package_read(xml, cbw_xml_attribute(xml, "id"), NULL, read_sheet, book))
        cbw_source_fail(book->source, 0, "its part %s is missing, damaged or encrypted", caption);
}

void cbw_excel_read(CbwSource *source, CbwXml *xml) {
    g_autoptr(GHashTable) formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Workbook book = {source, cbw_pool_array(source->pool, sizeof(CellStyle)),
                     cbw_pool_array(source->pool, sizeof(RichText)),
                     cbw_pool_array(source->pool, sizeof(bool)), formats};
    cbw_package_read(xml, "styles", NULL, read_styles, &book);
    cbw_package_read(xml, "sharedStrings", "xl/sharedStrings.xml", read_strings, &book);
    EACH_NAMED (xml, "sheets")
        EACH_CHILD (xml)
            if (!cbw_source_is_full(source))
                read_tab(&book, xml);
}
