#include "formats/containers/containers.h"

enum { MOST_COLUMNS = 1024, MOST_STYLES = 10000, MOST_ANCESTORS = 32 };

/* What formatting does to the meaning of text, directly or through a style. */
enum { STRUCK = 1, STRUCK_TWICE = 2, HIDDEN = 4, RAISED = 8, DELETED = 16 };

typedef struct {
    uint32_t on, off;
    const char *parent;
} Style;

typedef struct {
    CbwSource *source;
    CbwXml *xml;
    GHashTable *styles;          /* by their ids */
    GString *caption;            /* the last paragraph of the running text */
    CbwGrid *table, *last_table; /* the first is NULL outside tables */
    CbwFindings body_findings;
    size_t rows, tables, boxes;
} Document;

static void read_style(const Document *document, CbwXml *xml, Style *style) {
    EACH_CHILD (xml) {
        const uint32_t effect = cbw_xml_is(xml, "strike")         ? STRUCK
                                : cbw_xml_is(xml, "dstrike")      ? STRUCK_TWICE
                                : cbw_xml_is(xml, "vanish")       ? HIDDEN
                                : cbw_xml_is(xml, "vertAlign")    ? RAISED
                                : cbw_xml_is(xml, "del moveFrom") ? DELETED
                                                                  : 0;
        const bool on = effect == RAISED ? g_str_equal(cbw_xml_attribute(xml, "val"), "superscript")
                                         : cbw_xml_flag(xml, "val", true);
        *(on ? &style->on : &style->off) |= effect;
        if (cbw_xml_is(xml, "rPr"))
            read_style(document, xml, style);
        else if (cbw_xml_is(xml, "basedOn rStyle") && !style->parent)
            style->parent =
                g_string_chunk_insert(document->source->texts, cbw_xml_attribute(xml, "val"));
    }
}

static void read_styles(void *context, CbwXml *xml) {
    const Document *document = context;
    EACH_NAMED (xml, "style") {
        if (g_hash_table_size(document->styles) > MOST_STYLES)
            continue;
        Style *style = g_new0(Style, 1);
        g_hash_table_insert(document->styles, g_strdup(cbw_xml_attribute(xml, "styleId")), style);
        read_style(document, xml, style);
    }
}

static uint32_t effects_of(GHashTable *styles, const char *id, size_t ancestors) {
    const Style *style = id && ancestors < MOST_ANCESTORS ? g_hash_table_lookup(styles, id) : NULL;
    return style ? (effects_of(styles, style->parent, ancestors + 1) & ~style->off) | style->on : 0;
}

/* Striking and hiding are toggles: a character style reverses what the paragraph's style sets. */
static uint32_t read_run_effects(const Document *document, uint32_t inherited) {
    Style direct = {0};
    read_style(document, document->xml, &direct);
    const uint32_t styled = effects_of(document->styles, direct.parent, 0),
                   toggled = inherited & styled & (STRUCK | HIDDEN);
    return ((inherited | styled) & ~toggled & ~direct.off) | direct.on;
}

static void read_content(Document *document, GString *text, uint32_t effects);
static void read_child(Document *document, GString *text, uint32_t effects);
static void read_table(Document *document, GString *cell);

static void report_left_out(Document *document, const char *what) {
    CbwGrid *table = document->table;
    if (table)
        cbw_grid_say(table, CBW_DOUBT,
                     &(CbwCell){.line = (uint32_t)document->rows,
                                .column = (uint16_t)cbw_grid_open_cells(table)},
                     "%s is left out", what);
    else
        cbw_grid_report(&(CbwGrid){document->source}, &document->body_findings, CBW_DOUBT,
                        &(CbwCell){.line = 1}, "%s in the running text is left out", what);
}

/* Of the Symbol font, only signs and digits are the characters that their codes suggest. */
static void append_symbol(CbwXml *xml, GString *text) {
    const uint64_t code = g_ascii_strtoull(cbw_xml_attribute(xml, "char"), NULL, 16),
                   low = code & ~UINT64_C(0xf000);
    const bool pictorial = cbw_pattern_matches("dings", cbw_xml_attribute(xml, "font"));
    if (code == 0x2212 || code == 0x2013)
        g_string_append_c(text, '-');
    else if (!pictorial && low >= '(' && low <= '>')
        g_string_append_c(text, (char)low);
    else
        g_string_append(text, CBW_PICTURE);
}

/* A drawing shows its text boxes, which stand apart from the text around them, or else a picture.
 */
static void read_drawing(Document *document, GString *text) {
    const size_t boxes = document->boxes;
    g_autoptr(GString) inside = g_string_new("\n");
    read_content(document, inside, 0);
    g_string_append(text, document->boxes > boxes ? inside->str : CBW_PICTURE);
}

static void read_run(Document *document, GString *text, uint32_t effects) {
    const size_t start = text->len;
    CbwXml *xml = document->xml;
    EACH_CHILD (xml) {
        if (cbw_xml_is(xml, "rPr"))
            effects = read_run_effects(document, effects);
        else if (cbw_xml_is(xml, "t"))
            cbw_xml_append_text(xml, text);
        else if (cbw_xml_is(xml, "sym"))
            append_symbol(xml, text);
        else if (cbw_xml_is(xml, "drawing pict object AlternateContent") && !(effects & HIDDEN))
            read_drawing(document, text);
        else if (cbw_xml_is(xml, "ins moveTo ruby rubyBase r"))
            read_run(document, text, effects);
        else
            g_string_append(text, cbw_xml_is(xml, "noBreakHyphen") ? "-"
                                  : cbw_xml_is(xml, "br cr")       ? "\n"
                                  : cbw_xml_is(xml, "tab ptab")    ? " "
                                                                   : "");
    }
    const bool shows = text->str[start + strspn(text->str + start, " \n")];
    if (shows && effects & (STRUCK | STRUCK_TWICE | HIDDEN))
        report_left_out(document, effects & HIDDEN ? "hidden text" : "struck text");
    if (effects & ~(uint32_t)RAISED)
        g_string_truncate(text, start);
    else if (shows && effects)
        g_string_insert_c(text, (gssize)start, '^');
}

/* A paragraph whose mark is deleted runs on into the next. */
static void read_paragraph(Document *document, GString *text) {
    const size_t start = text->len;
    uint32_t effects = 0, mark = 0;
    CbwXml *xml = document->xml;
    EACH_CHILD (xml) {
        if (!cbw_xml_is(xml, "pPr")) {
            read_child(document, text, effects);
            continue;
        }
        EACH_NAMED (xml, "pStyle rPr")
            if (cbw_xml_is(xml, "pStyle"))
                effects = effects_of(document->styles, cbw_xml_attribute(xml, "val"), 0);
            else
                mark = read_run_effects(document, 0);
    }
    if (!document->table && text->str[start + strspn(text->str + start, " \n")])
        g_string_assign(document->caption, text->str + start);
    g_string_append(text, mark & DELETED ? "" : "\n");
}

/* Equations are spelled as in MATLAB. A bar or an accent may change a symbol, so it leaves a mark.
 */
static void read_child(Document *document, GString *text, uint32_t effects) {
    static const struct {
        const char *names, *before, *after;
    } spellings[] = {{"m", " [", "]"},
                     {"mr", "", ";"},
                     {"sup", "^", ""},
                     {"den", "/", ""},
                     {"bar acc rad borderBox altChunk", CBW_PICTURE, ""}};
    CbwXml *xml = document->xml;
    size_t spelling = 0;
    while (spelling < G_N_ELEMENTS(spellings) && !cbw_xml_is(xml, spellings[spelling].names))
        spelling++;
    document->boxes += cbw_xml_is(xml, "txbxContent");
    if (spelling < G_N_ELEMENTS(spellings)) {
        read_content(document, g_string_append(text, spellings[spelling].before), effects);
        if (!spelling && g_str_has_suffix(text->str, ";"))
            g_string_truncate(text, text->len - 1); /* so that a lone row is a plain word */
        g_string_append(text, spellings[spelling].after);
    } else if (cbw_xml_is(xml, "r")) {
        read_run(document, text, effects);
    } else if (cbw_xml_is(xml, "p")) {
        read_paragraph(document, text);
    } else if (cbw_xml_is(xml, "tbl")) {
        read_table(document, text);
    } else if (!cbw_xml_is(xml, "del moveFrom sdtPr")) {
        read_content(document, text, effects);
    }
}

/* Of alternatives, only the first displays. */
static void read_content(Document *document, GString *text, uint32_t effects) {
    const bool alternatives = cbw_xml_is(document->xml, "AlternateContent");
    const char *gap = cbw_xml_is(document->xml, "eqArr")  ? "\n"
                      : cbw_xml_is(document->xml, "mr d") ? " "
                                                          : "";
    size_t children = 0;
    EACH_CHILD (document->xml) {
        if (!alternatives || !children++)
            read_child(document, text, effects);
        g_string_append(text, gap);
    }
}

typedef struct {
    size_t span;
    bool from_above, from_left, deleted;
} CellShape;

static CellShape read_cell_shape(CbwXml *xml) {
    CellShape shape = {1};
    EACH_CHILD (xml) {
        const bool continued = !g_str_equal(cbw_xml_attribute(xml, "val"), "restart");
        shape.span = cbw_xml_is(xml, "gridSpan") ? cbw_xml_count(xml, "val") : shape.span;
        shape.from_above |= cbw_xml_is(xml, "vMerge") && continued;
        shape.from_above |=
            cbw_xml_is(xml, "cellMerge") && g_str_equal(cbw_xml_attribute(xml, "vMerge"), "cont");
        shape.from_left |= cbw_xml_is(xml, "hMerge") && continued;
        shape.deleted |= cbw_xml_is(xml, "cellDel");
    }
    return shape;
}

static void read_cell(Document *document) {
    CbwGrid *table = document->table;
    g_autoptr(GString) text = g_string_new(NULL);
    CellShape shape = {1};
    const size_t boxes = document->boxes;
    EACH_CHILD (document->xml) {
        if (cbw_xml_is(document->xml, "tcPr"))
            shape = read_cell_shape(document->xml);
        else if (!shape.deleted)
            read_child(document, text, 0);
    }
    const CbwRow above = cbw_grid_row(table, (size_t)table->row_ends->len - 1);
    const size_t column = cbw_grid_open_cells(table);
    if (document->boxes > boxes && strchr(g_strstrip(text->str), '\n') &&
        cbw_symbols_read(text->str, NULL, 0))
        cbw_grid_say(table, CBW_PROBLEM,
                     &(CbwCell){.line = (uint32_t)document->rows, .column = (uint16_t)column},
                     "a text box may or may not be part of this word; move its symbols into the "
                     "cell, or delete it");
    if (shape.from_above && column < above.count)
        g_string_assign(text, above.cells[column].text);
    for (size_t k = 0; !shape.deleted && k < CLAMP(shape.span, 1, MOST_COLUMNS); k++)
        if (k || shape.from_left)
            cbw_grid_add_unfilled(table, CBW_CELL_MERGED, "", document->rows);
        else
            cbw_grid_add(table, text->str, document->rows);
}

/* False if the row does not display. */
static bool read_row_properties(Document *document) {
    size_t skipped = 0;
    bool deleted = false, hidden = false;
    EACH_CHILD (document->xml) {
        skipped =
            cbw_xml_is(document->xml, "gridBefore") ? cbw_xml_count(document->xml, "val") : skipped;
        deleted |= cbw_xml_is(document->xml, "del");
        hidden |= cbw_xml_is(document->xml, "hidden") && cbw_xml_flag(document->xml, "val", true);
    }
    if (hidden && !deleted)
        report_left_out(document, "a hidden row");
    for (size_t k = 0; !deleted && !hidden && k < MIN(skipped, MOST_COLUMNS); k++)
        cbw_grid_add(document->table, "", document->rows);
    return !deleted && !hidden;
}

/* Reads a table or a row. Content controls may wrap rows and cells. */
static void read_rows(Document *document) {
    CbwXml *xml = document->xml;
    bool shown = true;
    EACH_CHILD (xml) {
        const bool row = cbw_xml_is(xml, "tr");
        document->rows += row;
        if (!shown || cbw_source_is_full(document->source))
            continue;
        if (cbw_xml_is(xml, "trPr"))
            shown = read_row_properties(document);
        else if (cbw_xml_is(xml, "tc"))
            read_cell(document);
        else if (row || cbw_xml_is(xml, "sdt sdtContent customXml ins moveTo"))
            read_rows(document);
        if (row && cbw_grid_open_cells(document->table))
            cbw_grid_end_row(document->table);
    }
}

static CbwGrid *begin_table(Document *document) {
    static const char *const continued =
        "^\\s*(table\\b.*|\\(?)\\bcont(inued|'d|\\.)\\W*$|^\\s*table\\b.*\\(cont";
    g_autofree char *name = g_strdup_printf("table %zu", ++document->tables);
    if (!document->table && document->last_table &&
        cbw_pattern_matches(continued, document->caption->str))
        return document->last_table;
    CbwGrid *table = cbw_source_add_grid(document->source, CBW_GRID_WORD_TABLE, name,
                                         document->table ? "" : g_strstrip(document->caption->str));
    table->lines_before = document->rows;
    return table;
}

/* A table of one row inside a cell is that cell's text. Any other stands for itself. */
static void read_table(Document *document, GString *cell) {
    CbwGrid *outer = document->table, *table = begin_table(document);
    document->table = table;
    read_rows(document);
    document->table = outer;
    document->last_table = outer ? document->last_table : table;
    g_string_truncate(document->caption, 0);
    if (outer && table->row_ends->len == 1) {
        g_autofree char *text = cbw_row_text(cbw_grid_cells(table));
        g_string_append_printf(cell, " %s ", text);
        cbw_findings_merge(&outer->findings, &table->findings);
        g_ptr_array_remove(document->source->grids, table);
        document->rows--;
        document->tables--;
    }
}

void cbw_word_read(CbwSource *source, CbwXml *xml) {
    g_autoptr(GHashTable) styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GString) body = g_string_new(NULL), caption = g_string_new(NULL);
    Document document = {source, xml, styles, caption};
    cbw_package_read(xml, "styles", NULL, read_styles, &document);
    read_content(&document, body, 0);
    const guint tables = source->grids->len;
    cbw_text_read_cells(source, body->str, 1);
    json_object_clear(source->properties); /* JSON in a document does not describe its tables */
    for (guint i = tables; i < source->grids->len; i++) {
        CbwGrid *grid = source->grids->pdata[i];
        grid->aside = true;
        cbw_findings_merge(&grid->findings, &document.body_findings);
    }
}
