/* One page that needs no other file. */
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/plot.h"
#include "reports/writers.h"

static void element(GString *out, const char *tag, const char *attributes, const char *text) {
    g_string_append_printf(out, "<%s%s>", tag, attributes);
    cbw_escape_xml(out, text);
    g_string_append_printf(out, "</%s>", tag);
}

static void write_table(GString *out, const CbwBlock *table) {
    g_string_append(out, "<table><thead>");
    for (size_t row = 0; row < cbw_table_height(table); row++) {
        g_string_append(out, "<tr>");
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            const char *plain = cbw_table_is_bits(table, row, column) ? " class=\"bits\"" : "";
            element(out, row ? "td" : "th",
                    cbw_table_is_numeric(table, column) ? " class=\"number\"" : plain, cell);
        }
        g_string_append(out, row ? "</tr>\n" : "</tr></thead><tbody>\n");
    }
    g_string_append(out, "</tbody></table>");
}

/* cairo gives every image the same ids, so each figure's get a prefix. */
static void write_figure(GString *out, const CbwBlock *block) {
    g_autoptr(GString) svg = cbw_plot_image(&block->figure, CBW_SVG);
    g_autoptr(GRegex) identifiers = g_regex_new(" id=\"|href=\"#|url\\(#", 0, 0, NULL);
    g_autofree char *prefix = g_strdup_printf("\\0figure%zu-", block->number);
    g_autofree char *unique = g_regex_replace(
        identifiers, strstr(svg->str, "<svg") + strlen("<svg"), -1, 0, prefix, 0, NULL);
    cbw_escape_xml(g_string_append(out, "<svg role=\"img\" aria-label=\""), block->text);
    g_string_append(g_string_append_c(out, '"'), unique);
}

GString *cbw_write_html(const CbwDocument *edition) {
    static const char *const tags[] = {
        [CBW_HEADING] = "h2", [CBW_PARAGRAPH] = "p", [CBW_COMMAND] = "pre"};
    g_autofree char *head =
        g_markup_printf_escaped(cbw_edition_template("head"), edition->title, edition->author);
    GString *out = g_string_new(head);
    g_string_append_printf(out, "<style>%s</style></head><body>\n", cbw_edition_template("style"));
    element(out, "h1", "", edition->title);
    for (const char *const *line = edition->byline; *line; line++)
        element(out, "p", " class=\"byline\"", *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const CbwBlockKind kind = block->kind;
        g_string_append(out, kind >= CBW_TABLE ? "\n<figure>" : "\n");
        if (kind == CBW_FIGURE)
            write_figure(out, block);
        element(out, kind >= CBW_TABLE ? "figcaption" : tags[kind],
                block->new_page ? " class=\"annexes\"" : "", block->printed);
        if (kind == CBW_TABLE)
            write_table(out, block);
        g_string_append(out, kind >= CBW_TABLE ? "</figure>" : "");
    }
    return g_string_append(out, "\n</body></html>\n");
}
