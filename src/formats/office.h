/* The tables inside .docx and .xlsx files. A "line" is a worksheet's row, or counts a document's
 * table rows from its start. */
#pragma once

#include "formats/grid.h"
#include "formats/reading.h"

bool cbw_office_is_zip(const GString *bytes);
bool cbw_office_read(const GString *bytes, const CbwReading *reading, CbwGrid *grid,
                     GError **error);
