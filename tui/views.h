/* The views. Each call opens one on top of the current section. */
#pragma once

#include "book/book.h"
#include "commands/request.h"
#include "reports/document.h"

void cbw_view_catalogue(void);
void cbw_view_runs(void);
void cbw_view_studies(void);
void cbw_view_form(void);

/* Goes to the search form, with the options of this request in place of its own. */
void cbw_view_form_fill(const CbwRequest *request);

/* Takes the book. */
void cbw_view_book(CbwBook *book);

/* `books` is an array of references. */
void cbw_view_curves(const json_t *books);

/* These take the request: one that gives a search, or a simulation with --confusion, or any. */
void cbw_view_search(CbwRequest *request);
void cbw_view_confusion(CbwRequest *request);
void cbw_view_request(CbwRequest *request);

void cbw_view_command(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cbw_view_document(const char *title, CbwDocument *document);
