/* The files of codebooks/, compiled in. */
#pragma once

#include "book/book.h"

typedef struct {
    const char *name;
    const unsigned char *text;
} CbwBuiltIn;

/* Ends with a NULL name. */
extern const CbwBuiltIn cbw_built_in_books[];

/* Both give NULL for a name that is not built in. The caller destroys the book. */
const CbwBuiltIn *cbw_built_in_find(const char *name);
CbwBook *cbw_built_in_open(const char *name);

/* All books, or the published ones with the same messages as `book`. The caller frees the array. */
GPtrArray *cbw_built_in_list(void);
GPtrArray *cbw_built_in_published_like(const CbwBook *book);

/* The standard's book whose words a book of this shape should keep, or NULL. */
CbwBook *cbw_built_in_base_for(const CbwBook *book);
