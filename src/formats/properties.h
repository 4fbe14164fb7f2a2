/* What a book holds besides its labels and words, and how each kind of file carries it. */
#pragma once

#include "book/book.h"
#include "formats/json.h"
#include "formats/reading.h"

#define CBW_FORMAT_KEY "cbw-codebook"
enum { CBW_NEWEST_FORMAT = 3 };

/* The oldest that can say it all. Format 2 adds powers, real symbols, and that a short book's
 * messages are ACK bits; format 3 a scenario, and some of the messages of ACK bits. */
int cbw_properties_format(const CbwBook *book);

/* As a JSON object; with the priors if they are the book's own. */
json_t *cbw_properties_of(const CbwBook *book);
bool cbw_properties_apply(const json_t *properties, CbwBook *book, const char *origin,
                          GError **error);

/* Reads the "key: value" lines that open a native file, or the line of JSON in the first comment of
 * an export, into `properties`. Returns the text that follows and sets its `line`; NULL on error.
 */
const char *cbw_properties_read(const char *text, CbwReading *reading, json_t *properties,
                                size_t *line, GError **error);

void cbw_properties_write_native(GString *out, const CbwBook *book);
void cbw_properties_write_comment(GString *out, const CbwBook *book, const char *opening,
                                  const char *closing);
