/* The views, and the actions that several of them share. */
#pragma once

#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/jobs.h"
#include "tui/options.h"
#include "tui/shared_link.h"

/* The calls that CbwViews lists. Views open each other through that table alone. */
void cbw_view_catalogue(void);
void cbw_view_catalogue_choose(const char *name);
void cbw_view_intake(const char *path, const GString *pasted);
void cbw_view_link(CbwRequest *comparison, const CbwSetting *usual);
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

/* Names that no book has, which the caller frees: one like `wish`, and one that the user types, or
 * NULL. */
char *cbw_unused_name(const char *wish);
char *cbw_ask_new_name(const char *question, const char *offer);

/* Gives the link its options of `wanted`, and the comparison, if any, the rest and the books. */
bool cbw_change_link(CbwRequest *comparison, const CbwRequest *wanted, GError **error);

/* Of the paragraphs that open a document, the first and those that fit in so many rows. They are
 * cut off the area. */
void cbw_put_verdict(CbwArea *area, int most, const CbwDocument *document);
