/* Whether a book keeps the words of an earlier one, and how close it comes to PRE and POST. */
#pragma once

#include "book/book.h"

/* Entries point into the two books. */
typedef struct {
    const CbwEntry *base;
    const CbwEntry *own; /* NULL when the book lacks the message */
} CbwMismatch;

typedef struct {
    const CbwEntry *own, *marker;
    size_t distance;
} CbwApproach;

typedef struct {
    size_t checked;     /* messages of the base */
    GArray *mismatches; /* CbwMismatch; none means compatible */
    size_t guard;       /* least distance from a new word to PRE or POST; SIZE_MAX if undefined */
    GArray *too_close;  /* CbwApproach: new words nearer than the wanted guard, nearest first */
} CbwCompatibility;

CbwCompatibility cbw_compatibility_check(const CbwBook *book, const CbwBook *base,
                                         size_t wanted_guard);
void cbw_compatibility_clear(CbwCompatibility *findings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwCompatibility, cbw_compatibility_clear)
