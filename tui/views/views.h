/* The calls that CbwViews lists. Views open each other through that table alone. */
#pragma once

#include "tui/app.h"

void cbw_view_catalogue(void);
void cbw_view_runs(void);
void cbw_view_studies(void);
void cbw_view_form(void);
void cbw_view_form_fill(const CbwRequest *request);
void cbw_view_book(CbwBook *book);
void cbw_view_curves(CbwRequest *books);
void cbw_view_search(CbwRequest *request);
void cbw_view_confusion(CbwRequest *request);
void cbw_view_request(CbwRequest *request);
void cbw_view_document(const char *title, CbwDocument *document, const char *text);
