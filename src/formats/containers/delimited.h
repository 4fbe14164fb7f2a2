/* Lines of text as cells: delimited or spaced lines, and Markdown and LaTeX tables. */
#pragma once

#include "formats/cells/grid.h"

/* The delimiters that are not simply the parting character. The vote goes to the one that sets off
 * symbols in the most lines. */
enum { CBW_BY_VOTE = 0, CBW_BY_SPACES = ' ', CBW_BY_SPACES_AND_COMMAS = '_', CBW_BY_LATEX = '&' };

/* Adds one grid, counting lines from `first_line`. */
CbwGrid *cbw_delimited_read(CbwSource *source, const char *text, size_t first_line, char delimiter);

bool cbw_line_is_comment(const char *line);
