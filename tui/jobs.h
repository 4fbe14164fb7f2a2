/* Requests carried out off the screen's thread, each with a database connection of its own. */
#pragma once

#include "book/book.h"
#include "commands/task.h"
#include "tui/view.h"

void cbw_jobs_open(const char *database);

/* Cancels every job, and waits until each has stored what it has. */
void cbw_jobs_close(void);

/* Takes a book that is in no file or catalogue. Later jobs find it by this reference. */
void cbw_jobs_offer(const char *reference, CbwBook *book);

/* Gives a task copies of the offered books that it names. */
void cbw_jobs_provide(CbwTask *task);

/* Runs a request, which it takes, as the content of a view, in place of any earlier one. The view's
 * document follows its previews. */
void cbw_jobs_show(CbwView *view, CbwRequest *request);

/* Runs it aside, through `run` if that is not NULL. Its error or last note goes to the status line;
 * then `done`, which may be NULL, is called on the screen's thread, unless the view has closed. */
void cbw_jobs_start(CbwView *view, CbwRequest *request, void (*run)(CbwTask *task),
                    void (*done)(void *view, CbwTask *task));

/* The view is closing: the job that it shows is cancelled, and its others go on unseen. */
void cbw_jobs_forget(const CbwView *view);

/* These three are about a view's jobs, or about all for NULL. A run is a long job, which can be
 * stopped and resumed. */
bool cbw_jobs_busy(const CbwView *view);
bool cbw_jobs_have_run(const CbwView *view);
void cbw_jobs_stop(const CbwView *view);

/* How far the view's newest run has come, or else any run. NULL if there is none. */
char *cbw_jobs_progress(const CbwView *view, double *fraction);

/* Hands previews and results to their views. */
void cbw_jobs_deliver(void);
