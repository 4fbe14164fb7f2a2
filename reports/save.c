/* Documents and figures as files. */
#include "base/file.h"
#include "base/text.h"
#include "formats/properties.h"
#include "reports/edition.h"
#include "reports/plot.h"
#include "reports/writers.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

/* It begins with the plain forms, in the order of CbwPlainForm. */
typedef enum { TEXT, JSON, CSV, MARKDOWN, LATEX, DOCX, PDF, HTML, HTM } Form;

enum { TEXT_WIDTH = 100 };

const char *const cbw_report_extensions[] = {"txt",  "json", "csv",  "md",  "tex",
                                             "docx", "pdf",  "html", "htm", NULL};

static int form_of(const char *path) {
    g_autofree char *extension = g_ascii_strdown(cbw_file_extension(path), -1);
    return cbw_text_find(extension, cbw_report_extensions);
}

bool cbw_document_can_save(const char *path, GError **error) {
    g_autofree char *all = g_strjoinv(", .", (char **)cbw_report_extensions);
    return form_of(path) >= 0 ||
           cbw_fail_at(error, path, 0, "a report's name ends in one of .%s", all);
}

static bool can_draw(const char *path, GError **error) {
    return cbw_plot_has_fonts() || cbw_fail_at(error, path, 0,
                                               "cannot write: there is no font for its text; "
                                               "install one, such as fonts-dejavu-core");
}

static bool make_folder(const char *folder, GError **error) {
    return g_mkdir_with_parents(folder, 0777) == 0 ||
           cbw_file_fail(error, folder, "make the folder");
}

bool cbw_document_save_figures(const CbwDocument *document, const char *folder, CbwFileSink sink,
                               GError **error) {
    static const char *const extensions[] = {
        [CBW_SVG] = "svg", [CBW_PNG] = "png", [CBW_PDF] = "pdf", "csv"};
    const CbwBlock *block = cbw_document_figure_at(document, 0);
    if (block && !(can_draw(folder, error) && make_folder(folder, error)))
        return false;
    for (size_t i = 0; (block = cbw_document_figure_at(document, i)); i++)
        for (size_t form = 0; form < G_N_ELEMENTS(extensions); form++) {
            g_autofree char *path =
                g_strdup_printf("%s/figure-%zu.%s", folder, block->number, extensions[form]);
            g_autoptr(GString) content = form <= CBW_PDF
                                             ? cbw_plot_image(&block->figure, (CbwImageFormat)form)
                                             : cbw_figure_csv(&block->figure);
            sink.take(sink.context, path, content, CBW_FIGURE_FILE);
        }
    return true;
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

static void save_text(const CbwDocument *document, const char *path, const char *figures,
                      CbwFileSink sink) {
    const Form form = (Form)form_of(path);
    g_autoptr(GString) content = render(document, form, figures);
    const bool readable = form <= DOCX;
    sink.take(sink.context, path, content,
              readable && (tabulates_words(document) || strstr(content->str, CBW_FORMAT_KEY))
                  ? CBW_REPORT_WITH_WORDS
                  : CBW_REPORT_FILE);
}

/* In characters that Markdown and LaTeX take in a path. */
static char *folder_stem(const char *path) {
    return g_strcanon(cbw_file_stem(path), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS, '-');
}

/* Whether another report, whose name gives the same stem, shows the figures of this folder. */
static bool is_anothers(const char *figures, const char *path) {
    g_autofree char *beside = g_path_get_dirname(path), *stem = folder_stem(path),
                    *reference = g_strconcat(figures, "/figure-", NULL);
    g_autoptr(GDir) folder = g_dir_open(beside, 0, NULL);
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *other = g_build_filename(beside, name, NULL),
                        *its_stem = folder_stem(name);
        if (g_ascii_strcasecmp(its_stem, stem) ||
            (form_of(name) != MARKDOWN && form_of(name) != LATEX) ||
            !g_file_test(other, G_FILE_TEST_IS_REGULAR) || cbw_file_same(other, path))
            continue;
        g_autoptr(GString) text = cbw_file_read(other, NULL);
        if (!text || strcasestr(text->str, reference))
            return true;
    }
    return false;
}

/* The folder is locked until the report is there, for one that is written at the same time. */
static void save_with_folder(const CbwDocument *document, const char *path, CbwFileSink sink,
                             GError **error) {
    g_autofree char *stem = folder_stem(path), *beside = g_path_get_dirname(path);
    bool taken = true;
    for (size_t number = 1; taken; number++) {
        g_autofree char *figures = g_strdup_printf(number > 1 ? "%s-figures-%zu" : "%s-figures",
                                                   stem, number),
                        *folder = g_build_filename(beside, figures, NULL);
        if (!make_folder(folder, error))
            return;
        const int lock = open(folder, O_RDONLY | O_CLOEXEC);
        flock(lock, LOCK_EX);
        taken = is_anothers(figures, path);
        if (!taken && cbw_document_save_figures(document, folder, sink, error))
            save_text(document, path, figures, sink);
        close(lock);
    }
}

void cbw_document_save(const CbwDocument *document, const char *path, CbwFileSink sink,
                       GError **error) {
    const Form form = (Form)form_of(path);
    const bool illustrated = form >= MARKDOWN && cbw_document_figure_at(document, 0);
    if ((illustrated || form == PDF) && !can_draw(path, error))
        return;
    if (illustrated && form <= LATEX)
        save_with_folder(document, path, sink, error);
    else
        save_text(document, path, "", sink);
}
