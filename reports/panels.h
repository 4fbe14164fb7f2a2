/* A table fitted to the width of a page. Sizes are in points. */
#pragma once

#include "reports/document.h"

typedef struct {
    const char *font, *heading_font, *bits_font;
    double size, gap; /* of the type, and between columns */
    double room;
} CbwTableStyle;

/* Some of the columns, beside the first. All but the first panel say "continued". */
typedef struct {
    CbwBlock table;
    double *widths; /* with the gap */
    double scale;   /* of the type and the gap */
} CbwPanel;

/* Text and headings wrap at spaces, and numbers never. If that is not enough the type shrinks a
 * little, and then the table is cut into panels, none over Word's 63 columns. The pool owns the
 * array of CbwPanel. */
const GArray *cbw_panels_fit(CbwPool *pool, const CbwBlock *table, const CbwTableStyle *style);

const char *cbw_panels_font(const CbwTableStyle *style, const CbwBlock *table, size_t row,
                            size_t column);
