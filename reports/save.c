/* Documents and figures as files. */
#include "base/file.h"
#include "base/text.h"
#include "formats/properties.h"
#include "reports/edition.h"
#include "reports/plot.h"
#include "reports/writers.h"

/* It begins with the plain forms, in the order of CbwPlainForm. */
typedef enum { TEXT, JSON, CSV, MARKDOWN, LATEX, DOCX, PDF, HTML, HTM } Form;

enum { TEXT_WIDTH = 100 };

static int form_of(const char *path) {
    static const char *const extensions[] = {"txt",  "json", "csv",  "md",  "tex",
                                             "docx", "pdf",  "html", "htm", NULL};
    g_autofree char *extension = g_ascii_strdown(cbw_file_extension(path), -1);
    return cbw_text_find(extension, extensions);
}

bool cbw_document_can_save(const char *path, GError **error) {
    return form_of(path) >= 0 ||
           cbw_fail_at(
               error, path, 0,
               "a report's name ends in .html, .pdf, .docx, .md, .tex, .txt, .json or .csv");
}

void cbw_document_save_figures(const CbwDocument *document, const char *folder, CbwFileSink sink) {
    static const char *const extensions[] = {
        [CBW_SVG] = "svg", [CBW_PNG] = "png", [CBW_PDF] = "pdf", "csv"};
    const CbwBlock *block = NULL;
    for (size_t i = 0; (block = cbw_document_figure_at(document, i)); i++)
        for (size_t form = 0; form < G_N_ELEMENTS(extensions); form++) {
            g_autofree char *path =
                g_strdup_printf("%s/figure-%zu.%s", folder, block->number, extensions[form]);
            g_autoptr(GString) content = form <= CBW_PDF
                                             ? cbw_plot_image(&block->figure, (CbwImageFormat)form)
                                             : cbw_figure_csv(&block->figure);
            sink.take(sink.context, folder, path, content, false);
        }
}

static GString *render(const CbwDocument *document, Form form, const char *figures) {
    if (form <= CSV)
        return cbw_write_plain(document, (CbwPlainForm)form, TEXT_WIDTH);
    g_autoptr(CbwPool) pool = cbw_pool_create();
    const CbwDocument *edition = cbw_edition_create(pool, document, CBW_FOR_PAPER);
    if (form == MARKDOWN)
        return cbw_write_markdown(edition, figures);
    if (form == LATEX)
        return cbw_write_latex(edition, figures);
    if (form == DOCX)
        return cbw_write_docx(edition);
    return form == PDF ? cbw_write_pdf(edition) : cbw_write_html(edition);
}

static bool tabulates_words(const CbwDocument *document) {
    for (size_t i = 0; i < document->blocks->len; i++) {
        const CbwBlock *block = cbw_document_block(document, i);
        for (size_t column = 0; column < cbw_table_width(block); column++)
            if (cbw_table_column_at(block, column).format == CBW_AS_BITS)
                return true;
    }
    return false;
}

void cbw_document_save(const CbwDocument *document, const char *path, CbwFileSink sink) {
    const Form form = (Form)form_of(path);
    g_autofree char *stem = cbw_file_stem(path), *beside = g_path_get_dirname(path);
    g_autofree char *figures = g_strconcat(
        g_strcanon(stem, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-'), "-figures", NULL);
    g_autofree char *folder = g_build_filename(beside, figures, NULL);
    g_autoptr(GString) content = render(document, form, figures);
    if (form == MARKDOWN || form == LATEX)
        cbw_document_save_figures(document, folder, sink);
    const bool readable = form <= DOCX;
    sink.take(sink.context, NULL, path, content,
              readable && (tabulates_words(document) || strstr(content->str, CBW_FORMAT_KEY)));
}
