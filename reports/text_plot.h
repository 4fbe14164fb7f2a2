/* A figure drawn in characters: lines in braille, or in ASCII. Series differ by their markers. */
#pragma once

#include "reports/figure.h"

#include <stdint.h>

enum { CBW_PLOT_FRAME = -1, CBW_PLOT_GRID = -2 };

typedef struct {
    gunichar glyph; /* 0 for none */
    int style;      /* a series's style, or one of the two above */
} CbwPlotCell;

/* The axes and their ticks are inside the size given; titles and the legend are the caller's. */
typedef struct {
    size_t columns, rows;
    bool unicode; /* the locale has it */
    CbwAxis x, y;
    CbwPlotCell *cells; /* [rows][columns]; the caller frees them */
} CbwTextPlot;

/* `cursor` is the x of a vertical line, or NAN. At least 24 columns and 5 rows. */
CbwTextPlot cbw_text_plot_draw(const CbwFigure *figure, size_t columns, size_t rows, double cursor);

char cbw_plot_marker(size_t style);

/* With titles and legend, as lines of text. */
void cbw_text_plot_append(GString *out, const CbwFigure *figure, size_t columns, size_t rows);
