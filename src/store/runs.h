/* The record of runs, and their results as rows. */
#pragma once

#include "base/pool.h"
#include "store/store.h"

typedef enum {
    CBW_RUN_QUEUED,
    CBW_RUN_RUNNING,
    CBW_RUN_INTERRUPTED,
    CBW_RUN_DONE,
    CBW_RUN_FAILED
} CbwRunStatus;

typedef enum {
    CBW_ROW_OBJECTIVE, /* what a search reached */
    CBW_ROW_PAIRS,     /* of words at the distance `at` */
    CBW_ROW_FINDING,   /* of a study */
    CBW_ROW_SNR,       /* needed for the rate `at` */
    CBW_ROW_GAIN,      /* over the rival, in that SNR */
    CBW_ROW_RATE       /* at the SNR `at` */
} CbwQuantity;

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_run_status_names[];

/* One figure, with its 95 % interval. A missing number is NAN. A run's first row is its main one,
 * and an array of rows ends with a NULL ending. */
typedef struct {
    CbwQuantity quantity;
    const char *scenario, *book, *metric, *unit, *rival;
    double at, value, low, high;
    const char *ending;
    int64_t run;
} CbwResultRow;

/* `books` holds the text of every book that the request names, so that the run stays repeatable.
 * Returns the new run's number, or 0. */
int64_t cbw_runs_add(CbwStore *store, const char *command, uint64_t seed, json_t *request,
                     json_t *books, GError **error);

typedef struct {
    CbwRunStatus status;
    const char *summary, *problem;
    json_t *checkpoint, *document; /* NULL keeps what is stored */
    const GArray *rows;            /* these go with a document */
} CbwRunUpdate;

bool cbw_runs_update(CbwStore *store, int64_t run, const CbwRunUpdate *update, GError **error);

/* A run whose process died is interrupted. Its texts, which may be "", belong to the row. */
typedef struct {
    int64_t number; /* 0 for no run */
    CbwRunStatus status;
    const char *command, *started, *summary, *problem;
    double score; /* ranks it within its problem: lower is better; or NAN */
    json_t *row;  /* the columns by name, with those of JSON parsed, and "rows" */
    GArray *rows; /* CbwResultRow */
} CbwStoredRun;

void cbw_stored_run_clear(CbwStoredRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwStoredRun, cbw_stored_run_clear)

/* The runs (CbwStoredRun) with these numbers (int64_t), or all for none or NULL, oldest first and
 * without books, checkpoints or documents; or one whole. Without `all_rows`, a run has
 * those of its main row's quantity, metric and scenario. */
GArray *cbw_runs_list(CbwStore *store, CbwPool *pool, const GArray *numbers, bool all_rows,
                      GError **error);
CbwStoredRun cbw_runs_get(CbwStore *store, int64_t number, GError **error);

/* Refuses a run that is being worked on. */
bool cbw_runs_remove(CbwStore *store, int64_t run, GError **error);

static inline bool cbw_runs_can_resume(const CbwStoredRun *run) {
    return run->status == CBW_RUN_QUEUED || run->status == CBW_RUN_INTERRUPTED;
}
