/* A codebook from a file of any kind, told by its content. The stages have a folder each: a
 * container gives cells with their places, every cell of a table gets a role or the table is
 * refused, and the chosen table becomes the book. */
#pragma once

#include "book/book.h"
#include "formats/reading.h"

/* The book is named after the origin unless the file names it. The caller destroys it. An error
 * names the file, the place, the cause and any option that settles it. */
CbwBook *cbw_format_read(const GString *bytes, const CbwReading *reading, GError **error);

/* The same for UTF-8 text and a reading with no options. */
CbwBook *cbw_format_read_text(const char *text, const char *origin, GError **error);
