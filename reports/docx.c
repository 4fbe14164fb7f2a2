/* A Word document with real tables. */
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/panels.h"
#include "reports/plot.h"
#include "reports/writers.h"

#include <zip.h>

#define SCHEMAS "http://schemas.openxmlformats.org/"
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define WORD_TYPE "application/vnd.openxmlformats-officedocument.wordprocessingml."
#define WORD_NAMESPACE "xmlns:w=\"" SCHEMAS "wordprocessingml/2006/main\""
#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define RELATIONSHIPS DECLARATION "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define STYLE(id, name, paragraph, run)                                                            \
    "<w:style w:type=\"paragraph\" w:styleId=\"" id "\"><w:name w:val=\"" name                     \
    "\"/><w:qFormat/><w:pPr>" paragraph "</w:pPr><w:rPr>" run "</w:rPr></w:style>"
#define MONOSPACE "<w:rFonts w:ascii=\"Courier New\" w:hAnsi=\"Courier New\"/>"
#define TIGHT "<w:spacing w:before=\"20\" w:after=\"20\"/>"

#define KEEP_NEXT "<w:keepNext/>"

enum { EMU_PER_POINT = 12700, TWIPS_PER_POINT = 20 };

/* The gap is wider than the cells' margins, in case the reader's fonts are wider than ours. */
static const CbwTableStyle cells = {"Arial", "Arial Bold", "Courier New", 9, 10, 481.9};

static const char content_types[] = DECLARATION
    "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
    "<Default Extension=\"rels\" "
    "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
    "<Default Extension=\"xml\" ContentType=\"application/xml\"/><Default Extension=\"png\" "
    "ContentType=\"image/png\"/>"
    "<Override PartName=\"/docProps/core.xml\" "
    "ContentType=\"application/vnd.openxmlformats-package.core-properties+xml\"/>"
    "<Override PartName=\"/word/document.xml\" ContentType=\"" WORD_TYPE "document.main+xml\"/>"
    "<Override PartName=\"/word/footer.xml\" ContentType=\"" WORD_TYPE "footer+xml\"/>"
    "<Override PartName=\"/word/styles.xml\" ContentType=\"" WORD_TYPE "styles+xml\"/></Types>";

static const char package_relationships[] = RELATIONSHIPS
    "<Relationship Id=\"document\" Type=\"" RELATIONS
    "/officeDocument\" Target=\"word/document.xml\"/><Relationship Id=\"core\" Type=\"" SCHEMAS
    "package/2006/relationships/metadata/core-properties\" "
    "Target=\"docProps/core.xml\"/></Relationships>";

/* clang-format off */
static const char styles[] =
    DECLARATION "<w:styles " WORD_NAMESPACE "><w:docDefaults><w:rPrDefault><w:rPr>"
    "<w:rFonts w:ascii=\"Arial\" w:hAnsi=\"Arial\"/><w:sz w:val=\"20\"/></w:rPr></w:rPrDefault>"
    "</w:docDefaults>"
    STYLE("Text", "Body Text", "<w:keepLines/><w:spacing w:before=\"100\" w:after=\"40\"/>", "")
    STYLE("Byline", "Byline", TIGHT, "")
    STYLE("Title", "Title", "<w:spacing w:after=\"200\"/>", "<w:b/><w:sz w:val=\"32\"/>")
    STYLE("Heading1", "heading 1",
          "<w:keepNext/><w:spacing w:before=\"320\" w:after=\"80\"/><w:outlineLvl w:val=\"0\"/>",
          "<w:b/><w:sz w:val=\"26\"/>")
    STYLE("Caption", "caption", "<w:spacing w:before=\"60\" w:after=\"200\"/>", "<w:i/>")
    STYLE("Lead", "Lead-in", "<w:keepNext/><w:spacing w:before=\"200\" w:after=\"80\"/>", "<w:i/>")
    STYLE("Code", "Code", TIGHT, MONOSPACE "<w:sz w:val=\"18\"/>")
    STYLE("Cell", "Table Cell", TIGHT, "<w:sz w:val=\"18\"/>")
    STYLE("Head", "Table Head", "<w:keepNext/>" TIGHT, "<w:b/><w:sz w:val=\"18\"/>")
    "</w:styles>";

static const char footer[] =
    DECLARATION "<w:ftr " WORD_NAMESPACE "><w:p><w:pPr><w:jc w:val=\"center\"/></w:pPr>"
    "<w:r><w:t xml:space=\"preserve\">Page </w:t></w:r>"
    "<w:fldSimple w:instr=\"PAGE\"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>";
/* clang-format on */

static void run(GString *out, const char *properties, const char *text) {
    g_string_append_printf(out, "<w:r>%s<w:t xml:space=\"preserve\">", properties);
    cbw_escape_xml(out, text);
    g_string_append(out, "</w:t></w:r>");
}

static void begin_paragraph(GString *out, const char *style, const char *properties) {
    g_string_append_printf(out, "<w:p><w:pPr><w:pStyle w:val=\"%s\"/>%s</w:pPr>", style,
                           properties);
}

static void paragraph(GString *out, const char *style, const char *properties, const char *text) {
    begin_paragraph(out, style, properties);
    run(out, "", text);
    g_string_append(out, "</w:p>");
}

/* The number is a field, which Word can refer to and renumber. */
static void caption(GString *out, const char *style, const char *series, const CbwBlock *block) {
    g_autofree char *rest = g_strconcat(". ", block->text, NULL);
    begin_paragraph(out, style, "");
    g_string_append_printf(out,
                           "<w:r><w:t xml:space=\"preserve\">%s </w:t></w:r><w:fldSimple w:instr=\""
                           "SEQ %s \\* ARABIC\"><w:r><w:t>%zu</w:t></w:r></w:fldSimple>",
                           series, series, block->number);
    run(out, "", rest);
    g_string_append(out, "</w:p>");
}

static void write_cell(GString *out, const CbwPanel *panel, size_t row, size_t column, bool whole) {
    const CbwBlock *table = &panel->table;
    const bool numeric = cbw_table_is_numeric(table, column),
               keeps = whole && row + 1 < cbw_table_height(table);
    g_autofree char *text = cbw_table_cell(table, row, column),
                    *properties = g_strconcat(keeps ? KEEP_NEXT : "",
                                              numeric ? "<w:jc w:val=\"right\"/>" : "", NULL),
                    *size = g_strdup_printf("<w:rPr><w:sz w:val=\"%.0f\"/></w:rPr>",
                                            floor(2 * cells.size * panel->scale));
    g_string_append_printf(out, "<w:tc><w:tcPr><w:tcW w:w=\"%.0f\" w:type=\"dxa\"/>%s</w:tcPr>",
                           panel->widths[column] * TWIPS_PER_POINT,
                           numeric && row ? "<w:noWrap/>" : "");
    const char *style = cbw_table_is_bits(table, row, column) ? "Code" : "Cell";
    begin_paragraph(out, row ? style : "Head", properties);
    run(out, panel->scale < 1 ? size : "", text);
    g_string_append(out, "</w:p></w:tc>");
}

static void write_panel(GString *out, const CbwPanel *panel) {
    static const char *const borders[] = {"top", "left", "bottom", "right", "insideH", "insideV"};
    const size_t columns = cbw_table_width(&panel->table);
    const bool whole = cbw_edition_keeps_whole(&panel->table);
    g_string_append(out, "<w:tbl><w:tblPr><w:tblW w:w=\"0\" w:type=\"auto\"/><w:tblBorders>");
    for (size_t i = 0; i < G_N_ELEMENTS(borders); i++)
        g_string_append_printf(out, "<w:%s w:val=\"single\" w:sz=\"4\" w:color=\"808080\"/>",
                               borders[i]);
    g_string_append(out, "</w:tblBorders><w:tblLayout w:type=\"fixed\"/><w:tblCellMar><w:left "
                         "w:w=\"60\" w:type=\"dxa\"/><w:right w:w=\"60\" w:type=\"dxa\"/>"
                         "</w:tblCellMar></w:tblPr><w:tblGrid>");
    for (size_t column = 0; column < columns; column++)
        g_string_append_printf(out, "<w:gridCol w:w=\"%.0f\"/>",
                               panel->widths[column] * TWIPS_PER_POINT);
    g_string_append(out, "</w:tblGrid>");
    for (size_t row = 0; row < cbw_table_height(&panel->table); row++) {
        g_string_append_printf(out, "<w:tr><w:trPr><w:cantSplit/>%s</w:trPr>",
                               row ? "" : "<w:tblHeader/>");
        for (size_t column = 0; column < columns; column++)
            write_cell(out, panel, row, column, whole);
        g_string_append(out, "</w:tr>\n");
    }
    g_string_append(out, "</w:tbl>");
}

static void write_table(GString *out, const CbwBlock *table) {
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const GArray *panels = cbw_panels_fit(pool, table, &cells);
    caption(out, "Lead", "Table", table);
    for (guint i = 0; i < panels->len; i++) {
        const CbwPanel *panel = &g_array_index(panels, CbwPanel, i);
        if (i)
            paragraph(out, "Lead", "", panel->table.printed);
        write_panel(out, panel);
    }
}

/* Takes the content. */
static void add_part(zip_t *archive, const char *name, GString *content) {
    const size_t size = content->len;
    zip_file_add(archive, name, zip_source_buffer(archive, g_string_free(content, false), size, 1),
                 0);
}

static void add_picture(zip_t *archive, GString *out, GString *links, const CbwBlock *block) {
    const size_t number = block->number;
    g_autofree char *part = g_strdup_printf("word/media/figure%zu.png", number);
    add_part(archive, part, cbw_plot_image(&block->figure, CBW_PNG));
    g_string_append_printf(
        links, "<Relationship Id=\"figure%zu\" Type=\"" RELATIONS "/image\" Target=\"%s\"/>",
        number, part + strlen("word/"));
    g_autofree char *size =
        g_strdup_printf("cx=\"%d\" cy=\"%.0f\"", CBW_PLOT_WIDTH * EMU_PER_POINT * 9 / 10,
                        cbw_plot_height(&block->figure) * EMU_PER_POINT * 0.9);
    g_string_append_printf(
        out,
        "<w:p><w:pPr><w:pStyle w:val=\"Lead\"/></w:pPr><w:r><w:drawing><wp:inline><wp:extent %s/>"
        "<wp:docPr id=\"%zu\" name=\"Figure %zu\"/><a:graphic><a:graphicData uri=\"" SCHEMAS
        "drawingml/2006/picture\"><pic:pic><pic:nvPicPr><pic:cNvPr id=\"%zu\" name=\"figure.png\"/>"
        "<pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed=\"figure%zu\"/><a:stretch>"
        "<a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x=\"0\" y=\"0\"/>"
        "<a:ext %s/></a:xfrm><a:prstGeom prst=\"rect\"><a:avLst/></a:prstGeom></pic:spPr>"
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r></w:p>",
        size, number, number, number, number, size);
    caption(out, "Caption", "Figure", block);
}

static void add_document(zip_t *archive, const CbwDocument *edition) {
    static const char *const style_of[] = {
        [CBW_HEADING] = "Heading1", [CBW_PARAGRAPH] = "Text", [CBW_COMMAND] = "Code"};
    GString *links = g_string_new(RELATIONSHIPS "<Relationship Id=\"styles\" Type=\"" RELATIONS
                                                "/styles\" Target=\"styles.xml\"/>"
                                                "<Relationship Id=\"footer\" Type=\"" RELATIONS
                                                "/footer\" Target=\"footer.xml\"/>");
    GString *out = g_string_new(
        DECLARATION "<w:document " WORD_NAMESPACE " xmlns:r=\"" RELATIONS "\" xmlns:wp=\"" SCHEMAS
                    "drawingml/2006/wordprocessingDrawing\" xmlns:a=\"" SCHEMAS
                    "drawingml/2006/main\" xmlns:pic=\"" SCHEMAS
                    "drawingml/2006/picture\"><w:body>");
    paragraph(out, "Title", "", edition->title);
    for (const char *const *line = cbw_edition_byline(edition); *line; line++)
        paragraph(out, "Byline", "", *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const char *keep = cbw_edition_keeps_with_next(edition, i) ? KEEP_NEXT : "";
        if (block->kind == CBW_FIGURE)
            add_picture(archive, out, links, block);
        else if (block->kind == CBW_TABLE)
            write_table(out, block);
        else
            paragraph(out, style_of[block->kind],
                      cbw_edition_begins_page(block) ? "<w:pageBreakBefore/>" : keep,
                      block->printed);
    }
    g_string_append(
        out,
        "<w:p/><w:sectPr><w:footerReference w:type=\"default\" r:id=\"footer\"/>"
        "<w:pgSz w:w=\"11906\" w:h=\"16838\"/><w:pgMar w:top=\"1134\" w:right=\"1134\" "
        "w:bottom=\"1134\" w:left=\"1134\""
        " w:header=\"708\" w:footer=\"708\" w:gutter=\"0\"/></w:sectPr></w:body></w:document>");
    add_part(archive, "word/document.xml", out);
    add_part(archive, "word/_rels/document.xml.rels", g_string_append(links, "</Relationships>"));
}

GString *cbw_write_docx(const CbwDocument *edition) {
    g_autofree char *properties = g_markup_printf_escaped(
        DECLARATION "<cp:coreProperties xmlns:cp=\"" SCHEMAS
                    "package/2006/metadata/core-properties\" "
                    "xmlns:dc=\"http://purl.org/dc/elements/1.1/\"><dc:title>%s</dc:title>"
                    "<dc:creator>%s</dc:creator></cp:coreProperties>",
        edition->title, edition->author);
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    add_part(archive, "[Content_Types].xml", g_string_new(content_types));
    add_part(archive, "_rels/.rels", g_string_new(package_relationships));
    add_part(archive, "word/styles.xml", g_string_new(styles));
    add_part(archive, "word/footer.xml", g_string_new(footer));
    add_part(archive, "docProps/core.xml", g_string_new(properties));
    add_document(archive, edition);
    zip_close(archive);
    GString *out = g_string_new(NULL);
    char chunk[1 << 16];
    zip_source_open(memory);
    for (zip_int64_t got = 0; (got = zip_source_read(memory, chunk, sizeof chunk)) > 0;)
        g_string_append_len(out, chunk, got);
    zip_source_free(memory);
    return out;
}
