/* The views, and the actions that several of them share. */
#pragma once

#include "tui/app.h"
#include "tui/chart.h"
#include "tui/dialog.h"
#include "tui/jobs.h"
#include "tui/pager.h"
#include "tui/shared_link.h"

/* Each opens a view on top of the current section. These are at the bottom of theirs. */
void cbw_view_catalogue(void);
void cbw_view_form(void);
void cbw_view_runs(void);
void cbw_view_studies(void);

/* These take their book or request. */
void cbw_view_book(CbwBook *book);
void cbw_view_curves(CbwRequest *books);
void cbw_view_search(CbwRequest *request);
void cbw_view_confusion(CbwRequest *request);
void cbw_view_request(CbwRequest *request);
void cbw_view_document(const char *title, CbwDocument *document);

/* The link's form; also for the other options of a comparison, which stays its owner's, or is NULL.
 */
void cbw_view_link(CbwRequest *comparison, const CbwSetting *usual);

/* Of a file or else of pasted text. `saved` gets the name of the book, if the user saves it. */
void cbw_view_intake(const char *path, const GString *pasted, void (*saved)(const char *name));

/* Moves the catalogue's cursor, once it lists the book. */
void cbw_view_catalogue_choose(const char *name);

/* Actions on the books that the view's kind names, and on its finished result. */
void cbw_action_curves(void *view);
void cbw_action_report(void *view);
void cbw_action_export(void *view);
void cbw_action_in_full(void *view);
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

/* Of the paragraphs that open a document, the first and those that fit in so many rows. They are
 * cut off the area. */
void cbw_put_verdict(CbwArea *area, int most, const CbwDocument *document);
