/* Cells that have lost their rows, as one stream. */
#pragma once

#include "formats/cells/grid.h"

/* Whether the filled cells of one line hold several labelled words. */
bool cbw_stream_holds_words(CbwRow stream);

/* Adds the stream of filled cells to the grid, cut into captions, headers, words and other text. */
void cbw_stream_cut(CbwRow stream, CbwGrid *grid);
