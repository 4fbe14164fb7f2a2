/* The books that a task names. The task owns them; each call gives NULL once it has failed. */
#pragma once

#include "run/binding.h"

/* A name in the catalogue, a file, "-" for standard input, "run:N" or "run:N.RANK" for what a
 * search found, or "A+B" for two books sent one after the other. */
const CbwBook *cbw_books_open(CbwTask *task, const char *reference);

/* From bytes, which may be NULL, as the reading options say. This book is the caller's. */
CbwBook *cbw_books_read(CbwTask *task, const char *origin, const GString *bytes);

/* The book that an option names, or NULL without the option. */
const CbwBook *cbw_books_option(CbwTask *task, CbwOptionId option);
const CbwBook *cbw_books_bind(CbwBinding binding, CbwOptionId option, const CbwBook *book);

/* The reference that opened a book, or else its name. */
const char *cbw_books_reference(const CbwTask *task, const CbwBook *book);

/* Takes a book, which is found by this reference from now on. */
void cbw_books_provide(CbwTask *task, const char *reference, CbwBook *book);

/* Binds the options about messages. Reading checks them. */
void cbw_books_bind_traffic(CbwBinding binding, CbwTraffic *traffic);

/* An operand, opened, with the traffic of those options. */
const CbwBook *cbw_books_operand(CbwTask *task, size_t index);

/* The whole catalogue. A CbwAssessment of each book. One that cannot be read is named to the user,
 * and left out. */
GArray *cbw_listing_assess(CbwTask *task, const CbwLinkSettings *settings);
