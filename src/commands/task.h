/* One request being carried out. A task keeps its first error, and from then on everything that
 * reads its options gives defaults, so a command reads them all and then checks once. */
#pragma once

#include "base/job.h"
#include "commands/request.h"
#include "reports/document.h"
#include "store/store.h"

typedef enum {
    CBW_EXIT_DONE = 0,
    CBW_EXIT_NO = 1,
    CBW_EXIT_BAD_INPUT = 2,
    CBW_EXIT_UNDECIDED = 3,
    CBW_EXIT_INTERRUPTED = 130,
} CbwExit;

/* The front end. Its callbacks may be NULL, and get the job's listener. */
typedef struct {
    CbwStore *store;
    CbwJob job;
    void (*begin)(void *listener); /* a run, which has results to keep if it is cancelled */
    void (*note)(void *listener, const char *text);
    void (*preview)(void *listener, const CbwDocument *result_so_far);
    /* Prints the rows so far of a document's one table, of which more will follow. */
    bool (*print_page)(void *listener, const CbwDocument *page, GError **error);
    bool reads_keys; /* so standard input is not for files */
} CbwHost;

/* A command that makes a run can stop short of the work: after checking its input, or after
 * storing itself for later. */
typedef enum { CBW_EXECUTE, CBW_CHECK_ONLY, CBW_QUEUE_ONLY } CbwTaskMode;

struct CbwTask {
    const CbwHost *host;
    CbwRequest *request;
    CbwTaskMode mode;
    CbwJob job;
    double began, budget; /* in seconds; see budget.h */
    struct CbwTask *root; /* itself, or the task that it is a part of */

    CbwDocument *document;
    json_t *data;  /* the document's */
    GString *text; /* if not NULL, the result as text, in place of the document */
    CbwExit status;
    GError *error;
    GError *unsaved;     /* why a file or book was not written; the result still stands */
    const char *culprit; /* the option that the error is about, or NULL */

    GHashTable *books; /* by the reference that named them */
    struct CbwRecord *record;
    GArray *owned;
};

/* Takes the request. */
CbwTask *cbw_task_create(const CbwHost *host, CbwRequest *request);
void cbw_task_destroy(CbwTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwTask, cbw_task_destroy)

/* Runs the command, writes the files asked for, and stores the run. Collective. */
void cbw_task_run(CbwTask *task);

/* Runs a command line as a part of this task, which owns the result and shares its fate. */
CbwTask *cbw_task_delegate(CbwTask *task, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The error, or else what was not saved, or NULL. */
const GError *cbw_task_failure(const CbwTask *task);

/* Neither failed nor interrupted. */
bool cbw_task_ok(const CbwTask *task);

void cbw_task_note(const CbwTask *task, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Hands something, which may be NULL, to the task to free, and returns it. */
void *cbw_task_own(CbwTask *task, void *thing, GDestroyNotify destroy);
const char *cbw_task_printf(CbwTask *task, const char *format, ...) G_GNUC_PRINTF(2, 3);
