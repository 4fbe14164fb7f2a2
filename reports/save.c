/* Documents and figures as files. */
#include "base/file.h"
#include "base/text.h"
#include "reports/plot.h"
#include "reports/writers.h"

#include <errno.h>

typedef enum { HTML, HTM, PDF, DOCX, MARKDOWN, LATEX, TEXT, JSON, CSV } Form;

enum { TEXT_WIDTH = 100 };

static int form_of(const char *path) {
    static const char *const extensions[] = {"html", "htm", "pdf",  "docx", "md",
                                             "tex",  "txt", "json", "csv",  NULL};
    g_autofree char *extension = g_ascii_strdown(cbw_file_extension(path), -1);
    return cbw_text_find(extension, extensions);
}

bool cbw_document_can_save(const char *path, GError **error) {
    return form_of(path) >= 0
               ? cbw_file_check_writable(path, error)
               : cbw_fail_at(
                     error, path, 0,
                     "a report's name ends in .html, .pdf, .docx, .md, .tex, .txt, .json or .csv");
}

bool cbw_document_save_figures(const CbwDocument *document, const char *folder, GError **error) {
    static const char *const extensions[] = {
        [CBW_SVG] = "svg", [CBW_PNG] = "png", [CBW_PDF] = "pdf", "csv"};
    for (size_t i = 0, figures = 0; i < cbw_document_size(document); i++) {
        const json_t *block = cbw_document_block(document, i);
        if (cbw_block_kind(block) != CBW_FIGURE)
            continue;
        if (!figures++ && g_mkdir_with_parents(folder, 0777) != 0)
            return cbw_fail_at(error, folder, 0, "cannot make the folder: %s", g_strerror(errno));
        for (size_t form = 0; form < G_N_ELEMENTS(extensions); form++) {
            g_autofree char *path =
                g_strdup_printf("%s/figure-%zu.%s", folder, figures, extensions[form]);
            g_autoptr(GString) content = form <= CBW_PDF
                                             ? cbw_plot_image(block, (CbwImageFormat)form)
                                             : cbw_figure_csv(block);
            if (!cbw_file_write(path, content, error))
                return false;
        }
    }
    return true;
}

static GString *render(const CbwDocument *document, Form form, const char *figures) {
    switch (form) {
    case PDF:
        return cbw_write_pdf(document);
    case DOCX:
        return cbw_write_docx(document);
    case MARKDOWN:
        return cbw_write_markdown(document, figures);
    case LATEX:
        return cbw_write_latex(document, figures);
    case TEXT:
        return cbw_write_text(document, TEXT_WIDTH);
    case JSON:
        return cbw_write_json(document);
    case CSV:
        return cbw_write_csv(document);
    default:
        return cbw_write_html(document);
    }
}

bool cbw_document_save(const CbwDocument *document, const char *path, GError **error) {
    if (!cbw_document_can_save(path, error))
        return false;
    const Form form = (Form)form_of(path);
    g_autofree char *stem = cbw_file_stem(path), *beside = g_path_get_dirname(path);
    g_autofree char *figures = g_strconcat(
        g_strcanon(stem, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-'), "-figures", NULL);
    g_autofree char *folder = g_build_filename(beside, figures, NULL);
    g_autoptr(GString) content = render(document, form, figures);
    return ((form != MARKDOWN && form != LATEX) ||
            cbw_document_save_figures(document, folder, error)) &&
           cbw_file_write(path, content, error);
}
