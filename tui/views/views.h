/* The views, and the actions that several of them share. */
#pragma once

#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/jobs.h"

/* The calls that CbwViews lists. Views open each other through that table alone. */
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
void cbw_view_document(const char *title, CbwDocument *document);

/* Actions on the books that the view's kind names. */
void cbw_action_curves(void *view);
void cbw_action_report(void *view);
void cbw_action_export(void *view);
bool cbw_view_is_finished(const void *view);

/* Asks for a report's file, and starts the job that writes it. Takes the request. */
void cbw_save_report(CbwView *view, CbwRequest *request, CbwCall call);

/* Asks for a name, which becomes the book's own, and saves it in the catalogue. It is `stored`
 * there already if it may replace its namesake without asking. */
bool cbw_save_book(CbwBook *book, const char *offer, bool stored);
