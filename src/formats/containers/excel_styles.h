/* What a workbook's formatting does to the meaning of a cell. */
#pragma once

#include "formats/containers/package.h"

typedef struct {
    const char *number_format; /* its code, or "" */
    bool struck;
} CbwCellStyle;

/* The CbwCellStyle of each style number in a part, which may be NULL. The caller unrefs the array;
 * `texts` owns the codes. */
GArray *cbw_excel_styles_read(CbwPackage *package, const char *part, GStringChunk *texts);

/* Whether the font that is the current element strikes its text through. */
bool cbw_excel_font_strikes(CbwXml *xml);
