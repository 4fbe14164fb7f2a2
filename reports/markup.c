/* The writers for Markdown and LaTeX. */
#include "formats/escape.h"
#include "reports/edition.h"
#include "reports/panels.h"
#include "reports/writers.h"

enum { LATEX_LINE_CHARACTERS = 84, WRAPPED_COLUMN = 24 };

static void markdown_table(GString *out, const CbwBlock *table) {
    g_string_append(out, "\n\n");
    for (size_t row = 0; row < cbw_table_height(table); row++) {
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            const char *tick = cbw_table_is_bits(table, row, column) ? "`" : "";
            cbw_escape_markdown(g_string_append(g_string_append(out, "| "), tick), cell);
            g_string_append_printf(out, "%s ", tick);
        }
        g_string_append(out, row + 1 < cbw_table_height(table) || !row ? "|\n" : "|");
        for (size_t column = 0; !row && column < cbw_table_width(table); column++)
            g_string_append(out, cbw_table_is_numeric(table, column) ? "| ---: " : "| --- ");
        g_string_append(out, row ? "" : "|\n");
    }
}

GString *cbw_write_markdown(const CbwDocument *edition, const char *folder) {
    GString *out = g_string_new("# ");
    cbw_escape_markdown(out, edition->title);
    for (const char *const *line = edition->byline; *line; line++)
        cbw_escape_markdown(g_string_append(out, "\n\n"), *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const CbwBlockKind kind = block->kind;
        g_string_append(out, kind == CBW_HEADING   ? "\n\n## "
                             : kind == CBW_COMMAND ? "\n\n    "
                                                   : "\n\n");
        if (kind == CBW_FIGURE)
            g_string_append_printf(out, "![Figure %zu](%s/figure-%zu.png)\n\n", block->number,
                                   folder, block->number);
        if (kind == CBW_COMMAND)
            g_string_append(out, block->printed);
        else
            cbw_escape_markdown(
                g_string_append(out, *block->printed && strchr("-+=", *block->printed) ? "\\" : ""),
                block->printed);
        if (kind == CBW_TABLE)
            markdown_table(out, block);
    }
    return g_string_append_c(out, '\n');
}

/* Words of real symbols count too, as they have spaces to break at. */
static bool is_long_text(const CbwBlock *table, size_t column, size_t width) {
    g_autofree char *first = cbw_table_cell(table, 1, column);
    return width > WRAPPED_COLUMN && !cbw_table_is_numeric(table, column) &&
           (!cbw_table_is_bits(table, 1, column) || strchr(first, ' '));
}

/* Long text columns share the width that the others leave. */
static void latex_panel(GString *out, const CbwBlock *table) {
    g_autofree size_t *widths = cbw_table_measure(table);
    size_t total = 0, wrapped = 0;
    for (size_t column = 0; column < cbw_table_width(table); column++) {
        total += widths[column] + 2;
        wrapped += is_long_text(table, column, widths[column]) ? widths[column] : 0;
    }
    const bool wide = total > LATEX_LINE_CHARACTERS;
    const double room = fmax(0.25, 1 - (double)(total - wrapped) / (1.4 * LATEX_LINE_CHARACTERS));
    g_string_append_printf(out, "\\nopagebreak\n{%s\\begin{longtable}[l]{",
                           wide ? "\\scriptsize\\setlength{\\tabcolsep}{3pt}" : "\\small");
    for (size_t column = 0; column < cbw_table_width(table); column++)
        if (wide && is_long_text(table, column, widths[column]))
            g_string_append_printf(out, "p{%.2f\\linewidth}",
                                   room * (double)widths[column] / (double)wrapped);
        else
            g_string_append_c(out, cbw_table_is_numeric(table, column) ? 'r' : 'l');
    g_string_append(out, "}\n\\hline\n");
    for (size_t row = 0; row < cbw_table_height(table); row++) {
        for (size_t column = 0; column < cbw_table_width(table); column++) {
            g_autofree char *cell = cbw_table_cell(table, row, column);
            const bool bits = cbw_table_is_bits(table, row, column);
            g_string_append_printf(out, "%s%s", column ? " & " : "", bits ? "\\texttt{" : "");
            cbw_escape_latex(out, cell);
            g_string_append(out, bits ? "}" : "");
        }
        g_string_append(out, row ? " \\\\\n" : " \\\\\n\\hline\n\\endhead\n");
    }
    g_string_append(out, "\\hline\n\\end{longtable}}");
}

static void latex_table(GString *out, const CbwBlock *table) {
    static const CbwTableStyle cells = {"Sans", "Sans", "Monospace", 8, 8, 482};
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const GArray *panels = cbw_panels_fit(pool, table, &cells);
    for (guint i = 0; i < panels->len; i++) {
        const CbwBlock *panel = &g_array_index(panels, CbwPanel, i).table;
        if (i)
            g_string_append_printf(out, "\n\n%s", panel->printed);
        latex_panel(out, panel);
    }
}

GString *cbw_write_latex(const CbwDocument *edition, const char *folder) {
    g_autoptr(GString) out = g_string_new("\\begin{document}\n{\\LARGE ");
    cbw_escape_latex(out, edition->title);
    g_string_append(out, "\\par}");
    for (const char *const *line = edition->byline; *line; line++)
        cbw_escape_latex(g_string_append(out, "\n\n"), *line);
    for (size_t i = 0; i < edition->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(edition, i);
        const CbwBlockKind kind = block->kind;
        g_string_append(out, block->new_page ? "\n\\clearpage" : "");
        g_string_append(out, kind == CBW_HEADING ? "\n\n\\section*" : "\n\n");
        if (kind == CBW_FIGURE)
            g_string_append_printf(
                out, "\\includegraphics[width=0.85\\linewidth]{%s/figure-%zu.pdf}\\\\*\n", folder,
                block->number);
        g_string_append(out, kind == CBW_COMMAND ? "{\\raggedright\\small\\ttfamily " : "{");
        cbw_escape_latex(out, block->printed);
        g_string_append(out, kind == CBW_COMMAND ? "\\par}" : "}");
        if (kind == CBW_TABLE)
            latex_table(out, block);
    }
    GString *whole = g_string_new(cbw_edition_template("preamble"));
    g_autofree char *composed = g_utf8_normalize(out->str, -1, G_NORMALIZE_NFC);
    cbw_latex_declare(whole, composed);
    return g_string_append(g_string_append(whole, composed), "\n\\end{document}\n");
}
