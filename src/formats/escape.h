/* Printable text, appended so that it stays text in another language. */
#pragma once

#include <glib.h>

/* Quoted where needed, and with an apostrophe in front of what a spreadsheet would compute. */
void cbw_escape_csv(GString *out, const char *text);
/* The text without that apostrophe. */
const char *cbw_unescape_csv(const char *text);

void cbw_escape_xml(GString *out, const char *text);
void cbw_escape_markdown(GString *out, const char *text);
void cbw_escape_latex(GString *out, const char *text);

/* Ends a line of LaTeX that only serves the typesetting, and that the reader passes over. */
#define CBW_LATEX_ASIDE " % typesetting\n"

/* Lines that let pdfLaTeX set each character of the text, unless it knows that one already. */
void cbw_latex_declare(GString *out, const char *text);

/* Appends what the LaTeX at `text` stands for, and returns what follows. */
const char *cbw_unescape_latex(GString *out, const char *text);
