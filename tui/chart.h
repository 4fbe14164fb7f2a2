/* Figures, histograms and matrices on the screen. */
#pragma once

#include "analysis/spectrum.h"
#include "reports/figure.h"
#include "tui/cursor.h"

/* The axes and series of a figure, `height` rows from `row` on. `cursor` is an x, or NAN. */
void cbw_chart_figure(CbwArea area, int row, int height, const CbwFigure *figure, double cursor);

/* A bar for each distance that has pairs, with its change from `saved` unless that is NULL. Its
 * rows are cut off the area. */
void cbw_chart_spectrum(CbwArea *area, const CbwSpectrum *spectrum, const CbwSpectrum *saved);

typedef struct {
    char text[8];
    CbwLook look;
} CbwMatrixCell;

/* Only the cells in sight are asked for. */
typedef struct {
    size_t rows, columns;
    int cell_width;
    const char *(*row_label)(const void *view, size_t row);
    const char *(*column_label)(const void *view, size_t column);
    CbwMatrixCell (*cell)(const void *view, size_t row, size_t column);
    const void *view;
} CbwMatrix;

void cbw_chart_matrix(CbwArea area, CbwMatrix matrix, CbwCursor *down, CbwCursor *across);
