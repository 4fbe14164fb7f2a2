/* One request being carried out. A task keeps its first error, and from then on everything that
 * reads its options gives defaults, so a command reads them all and then checks once. */
#pragma once

#include "experiment/book_search.h"
#include "reports/document.h"
#include "run/request.h"
#include "store/store.h"

typedef enum {
    CBW_EXIT_DONE = 0,
    CBW_EXIT_NO = 1,
    CBW_EXIT_BAD_INPUT = 2,
    CBW_EXIT_UNDECIDED = 3,
    CBW_EXIT_INTERRUPTED = 130,
} CbwExit;

/* What a front end may show. Whoever holds the pool can keep all of it. */
typedef struct {
    CbwPool *pool;
    CbwDocument *document;
    const CbwComparison *comparison; /* these are NULL where the command has none */
    const CbwSearchOutcome *search;
    const GArray *books, *runs; /* CbwAssessment; CbwStoredRun */
    GArray *rows;               /* CbwResultRow, of a run */
    GPtrArray *found;           /* the books of a stored search, in place of its outcome */
    const char *command;        /* the line that repeats a run, once that has ended */
    int64_t run;                /* its number, if it is stored */
} CbwResult;

/* The front end. Its callbacks may be NULL, and get the job's listener. */
typedef struct {
    CbwCommandTable commands;
    CbwStore *store;
    CbwJob job;
    void (*begin)(void *listener); /* a run, which has results to keep if it is cancelled */
    void (*note)(void *listener, const char *text);
    void (*doubt)(void *listener, const char *text); /* never silenced; if NULL, `note` serves */
    void (*preview)(void *listener, const CbwResult *so_far);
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
    const CbwCommand *command; /* NULL, with an error, if the request names none */
    CbwTaskMode mode;
    CbwExperiment experiment;

    CbwPool *pool; /* these two are the result's */
    CbwDocument *document;
    CbwResult result;
    GString *text; /* if not NULL, the result as text, in place of the document */
    CbwExit status;
    GError *error;
    GError *unsaved;     /* why a file or book was not written; the result still stands */
    CbwOptionId culprit; /* the option that the error is about, if any */

    GHashTable *books; /* by the reference that named them */
    struct CbwRecord *record;
};

/* Takes the request, which may be NULL for work that reads no options. */
CbwTask *cbw_task_create(const CbwHost *host, CbwRequest *request);
void cbw_task_destroy(CbwTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwTask, cbw_task_destroy)

/* The error, or else what was not saved, or NULL. */
const GError *cbw_task_failure(const CbwTask *task);

void cbw_task_note(const CbwTask *task, const char *format, ...) G_GNUC_PRINTF(2, 3);
