/* A document in each of its forms. The caller frees what is returned. */
#pragma once

#include "reports/document.h"

typedef enum { CBW_FORM_TEXT, CBW_FORM_JSON, CBW_FORM_CSV } CbwPlainForm;

/* Text is wrapped at `width`, and of the figures it draws only a trade-off. */
GString *cbw_write_plain(const CbwDocument *document, CbwPlainForm form, size_t width);
GString *cbw_write_table(const CbwBlock *table, size_t width);

/* A part of a result that is too long to hold. The document is one table, whose rows, at least one,
 * are the last thing in its data. The pages join into the whole. */
GString *cbw_write_page(const CbwDocument *page, CbwPlainForm form, bool first, bool last);

/* These take an edition for paper. The last two refer to their figures as FOLDER/figure-N.png and
 * FOLDER/figure-N.pdf. */
GString *cbw_write_html(const CbwDocument *edition);
GString *cbw_write_pdf(const CbwDocument *edition);
GString *cbw_write_docx(const CbwDocument *edition);
GString *cbw_write_markdown(const CbwDocument *edition, const char *folder);
GString *cbw_write_latex(const CbwDocument *edition, const char *folder);

extern const char *const cbw_report_extensions[];

/* Whether the path's extension names a form of report. */
bool cbw_document_can_save(const char *path, GError **error);

/* A report with words could serve as a codebook. */
typedef enum { CBW_FIGURE_FILE, CBW_REPORT_FILE, CBW_REPORT_WITH_WORDS } CbwFileKind;

/* Takes each file of a document in turn. */
typedef struct {
    void (*take)(void *context, const char *path, const GString *content, CbwFileKind kind);
    void *context;
} CbwFileSink;

/* The form that the path's extension names, and the figures that it refers to. It fails where
 * there is no font to draw with, or no folder can be made. */
void cbw_document_save(const CbwDocument *document, const char *path, CbwFileSink sink,
                       GError **error);

/* Each figure as figure-N.svg, .png and .pdf, with its data as .csv. It fails likewise. */
bool cbw_document_save_figures(const CbwDocument *document, const char *folder, CbwFileSink sink,
                               GError **error);
