/* A codebook from a file of any kind, told by its content. */
#pragma once

#include "book/book.h"
#include "formats/reading.h"

/* The book is named after the origin unless the file names it. */
CbwBook *cbw_format_read(const GString *bytes, const CbwReading *reading, GError **error);

/* The same for UTF-8 text and a reading with no options. */
CbwBook *cbw_format_read_text(const char *text, const char *origin, GError **error);
