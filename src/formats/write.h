/* A codebook as text. Each form reads back to the same book; CSV holds only its table. */
#pragma once

#include "book/book.h"
#include "formats/json.h"

typedef enum {
    CBW_BOOK_NATIVE,
    CBW_BOOK_CSV,
    CBW_BOOK_JSON,
    CBW_BOOK_MARKDOWN,
    CBW_BOOK_LATEX,
    CBW_BOOK_C,
    CBW_BOOK_MATLAB,
    CBW_BOOK_NUMPY,
} CbwBookFormat;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_book_format_names[], *const cbw_book_format_extensions[];

GString *cbw_format_write(const CbwBook *book, CbwBookFormat format);

/* For whatever is kept: it fails unless the text reads back. */
GString *cbw_format_write_checked(const CbwBook *book, CbwBookFormat format, GError **error);

/* The object that the JSON form prints. */
json_t *cbw_format_json(const CbwBook *book);

/* "bits" or "symbols"; and a word as files have it, to the last digit. The caller frees that. */
const char *cbw_format_word_heading(const CbwBook *book);
char *cbw_format_word(const CbwBook *book, size_t index);

/* Powers and ACK bits mean little without their priors, so CSV has a column for those. */
bool cbw_format_csv_has_priors(const CbwBook *book);

/* Whether CSV would lose something that changes the book's error rates. */
bool cbw_format_csv_loses(const CbwBook *book);
