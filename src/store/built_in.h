/* The files of codebooks/, src/store/schema/ and reports/templates/, the glossary and the synonyms,
 * compiled in. */
#pragma once

#include "book/book.h"

typedef struct {
    const char *name;
    const unsigned char *text;
} CbwBuiltIn;

/* Each ends with a NULL name. Step n of the schema takes a database from version n to n + 1. */
extern const CbwBuiltIn cbw_built_in_books[], cbw_built_in_schema[], cbw_built_in_glossary[],
    cbw_built_in_templates[], cbw_built_in_synonyms[];

/* The caller destroys the book. NULL for a name that is not built in. */
CbwBook *cbw_built_in_open(const char *name);

/* Whether the name means a built-in book for everybody. Users may hold books and files under any
 * name that came after the first release, and theirs then come first. */
bool cbw_built_in_is_reserved(const char *name);

/* All books, or the published ones with the same messages as `book`. The caller frees the array. */
GPtrArray *cbw_built_in_list(void);
GPtrArray *cbw_built_in_published_like(const CbwBook *book);

/* The standard's book whose words a book of this shape should keep, or NULL. */
CbwBook *cbw_built_in_base_for(const CbwBook *book);
