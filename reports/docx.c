/* A Word document with real tables. */
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/panels.h"
#include "reports/plot.h"
#include "reports/writers.h"

#include <zip.h>

#define KEEP_NEXT "<w:keepNext/>"
#define RUN "<w:r>"
#define TEXT "<w:t xml:space=\"preserve\">"

enum { EMU_PER_POINT = 12700, TWIPS_PER_POINT = 20 };

/* The gap is wider than the cells' margins, in case the reader's fonts are wider than ours. */
static const CbwTableStyle cells = {"Arial", "Arial Bold", "Courier New", 9, 10, 481.9};

/* `run` is the markup that leads up to the text, and leaves a run open. */
static void paragraph(GString *out, const char *style, const char *properties, const char *run,
                      const char *text) {
    g_string_append_printf(out, "<w:p><w:pPr><w:pStyle w:val=\"%s\"/>%s</w:pPr>%s" TEXT, style,
                           properties, run);
    cbw_escape_xml(out, text);
    g_string_append(out, "</w:t></w:r></w:p>");
}

/* The number is a field, which Word can refer to and renumber. */
static void caption(GString *out, const char *style, const char *series, const CbwBlock *block) {
    g_autofree char *number =
        g_strdup_printf(RUN TEXT "%s </w:t></w:r><w:fldSimple w:instr=\"SEQ %s \\* "
                                 "ARABIC\"><w:r><w:t>%zu</w:t></w:r></w:fldSimple>" RUN,
                        series, series, block->number);
    paragraph(out, style, "", number, strchr(block->printed, '.'));
}

static void write_cell(GString *out, const CbwPanel *panel, size_t row, size_t column, bool whole) {
    const CbwBlock *table = &panel->table;
    const bool numeric = cbw_table_is_numeric(table, column),
               keeps = whole && row + 1 < cbw_table_height(table);
    g_autofree char *text = cbw_table_cell(table, row, column),
                    *properties = g_strconcat(keeps ? KEEP_NEXT : "",
                                              numeric ? "<w:jc w:val=\"right\"/>" : "", NULL),
                    *shrunk = g_strdup_printf(RUN "<w:rPr><w:sz w:val=\"%.0f\"/></w:rPr>",
                                              floor(2 * cells.size * panel->scale));
    g_string_append_printf(out, "<w:tc><w:tcPr><w:tcW w:w=\"%.0f\" w:type=\"dxa\"/>%s</w:tcPr>",
                           panel->widths[column] * TWIPS_PER_POINT,
                           numeric && row ? "<w:noWrap/>" : "");
    const char *style = cbw_table_is_bits(table, row, column) ? "Code" : "Cell";
    paragraph(out, row ? style : "Head", properties, panel->scale < 1 ? shrunk : RUN, text);
    g_string_append(out, "</w:tc>");
}

static void write_panel(GString *out, const CbwPanel *panel) {
    const size_t columns = cbw_table_width(&panel->table);
    const bool whole = cbw_edition_keeps_whole(&panel->table);
    g_string_append_printf(out, "<w:tbl>%s<w:tblGrid>", cbw_edition_template("word-table"));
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
            paragraph(out, "Lead", "", RUN, panel->table.printed);
        write_panel(out, panel);
    }
}

/* Takes the content. */
static void add_part(zip_t *archive, const char *name, GString *content) {
    const size_t size = content->len;
    zip_file_add(archive, name, zip_source_buffer(archive, g_string_free(content, false), size, 1),
                 0);
}

/* The template takes the text, if it has a place for one. */
static void add_filled(zip_t *archive, const char *name, const char *template, const char *text) {
    GString *content = g_string_new(NULL);
    g_string_printf(content, cbw_edition_template(template), text);
    add_part(archive, name, content);
}

static void add_picture(zip_t *archive, GString *out, GString *links, const CbwBlock *block) {
    const size_t number = block->number;
    g_autofree char *part = g_strdup_printf("word/media/figure%zu.png", number);
    add_part(archive, part, cbw_plot_image(&block->figure, CBW_PNG));
    g_string_append_printf(links, cbw_edition_template("word-link"), number);
    g_string_append_printf(out, cbw_edition_template("word-picture"), number,
                           CBW_PLOT_WIDTH * EMU_PER_POINT * 0.9,
                           cbw_plot_height(&block->figure) * EMU_PER_POINT * 0.9);
    caption(out, "Caption", "Figure", block);
}

static void add_document(zip_t *archive, const CbwDocument *edition) {
    static const char *const style_of[] = {
        [CBW_HEADING] = "Heading1", [CBW_PARAGRAPH] = "Text", [CBW_COMMAND] = "Code"};
    g_autoptr(GString) links = g_string_new(NULL), out = g_string_new(NULL);
    paragraph(out, "Title", "", RUN, edition->title);
    for (const char *const *line = edition->byline; *line; line++)
        paragraph(out, "Byline", "", RUN, *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const char *keep = cbw_edition_keeps_with_next(edition, i) ? KEEP_NEXT : "";
        if (block->kind == CBW_FIGURE)
            add_picture(archive, out, links, block);
        else if (block->kind == CBW_TABLE)
            write_table(out, block);
        else
            paragraph(out, style_of[block->kind], block->new_page ? "<w:pageBreakBefore/>" : keep,
                      RUN, block->printed);
    }
    add_filled(archive, "word/document.xml", "word-document", out->str);
    add_filled(archive, "word/_rels/document.xml.rels", "word-links", links->str);
}

GString *cbw_write_docx(const CbwDocument *edition) {
    g_autofree char *properties = g_markup_printf_escaped(cbw_edition_template("word-properties"),
                                                          edition->title, edition->author);
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    zip_source_keep(memory);
    add_filled(archive, "[Content_Types].xml", "word-types", "");
    add_filled(archive, "_rels/.rels", "word-package", "");
    add_filled(archive, "word/styles.xml", "word-styles", "");
    add_filled(archive, "word/footer.xml", "word-footer", "");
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
