/* A document in each of its forms. The caller frees what is returned. */
#pragma once

#include "base/error.h"
#include "reports/document.h"

/* For a terminal: text is wrapped at `width`, and of the figures only a trade-off is drawn. */
GString *cbw_write_text(const CbwDocument *document, size_t width);
GString *cbw_write_table(const json_t *table, size_t width);
GString *cbw_write_json(const CbwDocument *document);
GString *cbw_write_csv(const CbwDocument *document);

GString *cbw_write_html(const CbwDocument *document);
GString *cbw_write_pdf(const CbwDocument *document);
GString *cbw_write_docx(const CbwDocument *document);

/* These refer to their figures as FOLDER/figure-N.png and FOLDER/figure-N.pdf. */
GString *cbw_write_markdown(const CbwDocument *document, const char *folder);
GString *cbw_write_latex(const CbwDocument *document, const char *folder);

/* Writes the form that the path's extension names, whole or not at all. */
bool cbw_document_can_save(const char *path, GError **error);
bool cbw_document_save(const CbwDocument *document, const char *path, GError **error);

/* Each figure as figure-N.svg, .png and .pdf, with its data as .csv. */
bool cbw_document_save_figures(const CbwDocument *document, const char *folder, GError **error);
