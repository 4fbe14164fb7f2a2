/* One page that needs no other file. */
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/plot.h"
#include "reports/writers.h"

static const char style[] =
    "body{font:15px/1.5 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:54em;"
    "margin:2em auto;padding:0 1em}h1{font-size:1.6em;line-height:1.25}"
    "h2{font-size:1.2em;margin-top:2em;border-bottom:1px solid #ccc}"
    "figure{margin:1.4em 0;overflow-x:auto;break-inside:avoid}figcaption{color:#444;margin:.3em 0}"
    "svg{max-width:100%;height:auto}table{border-collapse:collapse;border-block:2px solid #333}"
    "th{border-bottom:1px solid #333}th,td{padding:.15em .7em;text-align:left}"
    "tbody tr:nth-child(even){background:#f3f5f7}.bits,pre{font-family:monospace}"
    ".number{text-align:right;font-variant-numeric:tabular-nums}td.number{white-space:nowrap}"
    "pre{background:#f3f5f7;padding:.7em;white-space:pre-wrap}.byline{margin:0}"
    "h2{break-after:avoid}.annexes{break-before:page}"
    "@page{@bottom-center{content:'Page ' counter(page)}}";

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
    GString *out =
        g_string_new("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                     "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">");
    element(out, "title", "", edition->title);
    cbw_escape_xml(g_string_append(out, "<meta name=\"author\" content=\""), edition->author);
    g_string_append_printf(out, "\">\n<style>%s</style></head><body>\n", style);
    element(out, "h1", "", edition->title);
    for (const char *const *line = cbw_edition_byline(edition); *line; line++)
        element(out, "p", " class=\"byline\"", *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const CbwBlockKind kind = block->kind;
        g_string_append(out, kind >= CBW_TABLE ? "\n<figure>" : "\n");
        if (kind == CBW_FIGURE)
            write_figure(out, block);
        element(out, kind >= CBW_TABLE ? "figcaption" : tags[kind],
                cbw_edition_begins_page(block) ? " class=\"annexes\"" : "", block->printed);
        if (kind == CBW_TABLE)
            write_table(out, block);
        g_string_append(out, kind >= CBW_TABLE ? "</figure>" : "");
    }
    return g_string_append(out, "\n</body></html>\n");
}
