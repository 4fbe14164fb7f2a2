/* Lines of text as cells: delimited or spaced lines, and Markdown and LaTeX tables. */
#pragma once

#include "formats/cells/grid.h"
#include "formats/containers/delimiter.h"

/* Adds one grid, counting lines from `first_line`. */
CbwGrid *cbw_delimited_read(CbwSource *source, const char *text, size_t first_line, char delimiter);
