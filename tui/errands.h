/* What several views do with books: each asks what it needs to know, and tells how it went. */
#pragma once

#include "book/book.h"
#include "commands/request.h"
#include "tui/view.h"

/* A request whose operands are the references in an array. */
CbwRequest *cbw_errand_request(const char *command, const json_t *books);

/* Asks where a report is to go, and adds that to the request. False if the user backs out. */
bool cbw_errand_ask_output(CbwRequest *request);

/* Takes a request of the report command. */
void cbw_errand_report(CbwView *view, CbwRequest *request);
void cbw_errand_export(CbwView *view, const char *reference);

/* Saves it in the catalogue, under a name that becomes its own. It is `stored` there already if it
 * may replace that namesake without asking. */
bool cbw_errand_save(CbwBook *book, const char *offer, bool stored);

/* Appends the names of the published books with the same messages. */
void cbw_errand_add_rivals(json_t *books, const CbwBook *book);
