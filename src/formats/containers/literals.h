/* The matrices in source code and in tools' printouts. */
#pragma once

#include "formats/cells/grid.h"

/* Adds a grid for each, shaped as the code around it says, and blanks it out of the text. A list of
 * as many strings as the next matrix has rows labels it. */
void cbw_literals_read(CbwSource *source, char *text, size_t first_line);

/* Leaves spaces and the line ends. */
void cbw_literals_blank_out(char *from, const char *to);
