/* The one tokenizer for text: delimited or spaced lines, Markdown, LaTeX, and source code. */
#pragma once

#include "formats/grid.h"

/* Adds the text's rows to the grid, counting lines from `first_line`. */
void cbw_tokenize(const char *text, size_t first_line, CbwGrid *grid);

/* The same for the bracketed matrices of MATLAB, NumPy or C, each under a header of its own. A list
 * of as many strings as a matrix has rows labels it. False if the text is not such code. */
bool cbw_tokenize_code(const char *text, CbwGrid *grid);
