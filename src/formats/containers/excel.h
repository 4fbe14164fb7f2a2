/* An Excel workbook as it displays. A line is a worksheet's row. */
#pragma once

#include "formats/containers/package.h"

/* Adds a grid for each visible sheet of the part, whose root is the current element, in the order
 * of their tabs. */
void cbw_excel_read(CbwSource *source, CbwXml *xml);
