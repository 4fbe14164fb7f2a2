/* Saving reports and books: each call asks where, and tells how it went. */
#pragma once

#include "tui/jobs.h"

/* Takes a request of the report command. */
void cbw_save_report(CbwView *view, CbwRequest *request, CbwCall call);
void cbw_save_book_file(CbwView *view, const char *reference);

/* In the catalogue, under a name that becomes the book's own. It is `stored` there already if it
 * may replace that namesake without asking. */
bool cbw_save_book(CbwBook *book, const char *offer, bool stored);
