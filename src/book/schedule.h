/* A schedule says, for each carrier, how many transport blocks were sent. */
#pragma once

#include "book/book.h"

/* The messages that can answer a schedule, as a new book; or NULL with an error. A scheduled
 * carrier may still be DTX. PRE and POST stay. */
CbwBook *cbw_book_for_schedule(const CbwBook *book, const uint8_t *blocks, size_t carriers,
                               GError **error);

typedef struct {
    const char *name; /* such as "2,1" */
    const CbwBook *book;
    double chance; /* by the priors of the whole book */
} CbwSchedule;

/* Each schedule (CbwSchedule) in which a book with both ranks sends anything; none for another
 * book. The pool owns them. */
GArray *cbw_book_schedules(CbwPool *pool, const CbwBook *book);
