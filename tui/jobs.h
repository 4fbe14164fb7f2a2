/* Tasks carried out off the screen's thread, each with a database connection of its own. */
#pragma once

#include "tui/view.h"

/* How a job's error or last note gets to the status line. */
typedef void CbwSay(CbwLook look, const char *format, ...) G_GNUC_PRINTF(2, 3);
void cbw_jobs_open(CbwStore *store, CbwSay *to_status_line);

/* Cancels every job, and waits until each has stored what it has. */
void cbw_jobs_close(void);

/* For a book that is in no file or catalogue: later jobs find a copy by this name. The copy, which
 * is returned, lasts until the name is offered again. */
CbwBook *cbw_jobs_offer(const CbwBook *book, const char *name);

/* A task for the screen's thread that only checks the request, which it takes. */
CbwTask *cbw_jobs_trial(CbwRequest *request);

/* What a job does in place of running its request, which may then be NULL. All may be zero. */
typedef struct {
    void (*work)(CbwTask *task, void *state);
    void (*done)(void *view, void *state); /* on the screen's thread, unless failed or unseen */
    void *state;
    CbwPool *pool; /* of the state; the job holds it too */
    bool quiet;    /* its view shows its notes and error, so the status line does not */
} CbwCall;

/* Both take the request. The first runs it as the content of a view, in place of any earlier one,
 * and the view's result follows its previews. The second runs it aside. */
void cbw_jobs_show(CbwView *view, CbwRequest *request, CbwCall call);
void cbw_jobs_start(CbwView *view, CbwRequest *request, CbwCall call);

/* The view is closing: the job that it shows is cancelled, and its others go on unseen. */
void cbw_jobs_forget(const CbwView *view);

/* These three are about a view's jobs, or about all for NULL. A run is a long job, which can be
 * stopped and resumed. */
bool cbw_jobs_busy(const void *view);
bool cbw_jobs_have_run(const void *view);
void cbw_jobs_stop(void *view);

/* How far the view's newest run has come, or else any run. NULL if there is none. */
char *cbw_jobs_progress(const CbwView *view, double *fraction);

/* Hands previews and results to their views. */
void cbw_jobs_deliver(void);
