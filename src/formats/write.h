/* A codebook as text. Each form reads back to the same book; CSV holds only labels and words. */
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

/* The object that the JSON form prints. */
json_t *cbw_format_json(const CbwBook *book);

/* Whether CSV would lose something that changes the book's error rates. */
bool cbw_format_csv_loses(const CbwBook *book);
