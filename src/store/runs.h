/* The record of runs. */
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

/* In the order of the enum, NULL-terminated. */
extern const char *const cbw_run_status_names[];

/* `books` holds the text of every book that the request names, so that the run stays repeatable.
 * Returns the new run's number, or 0. */
int64_t cbw_runs_add(CbwStore *store, const char *command, uint64_t seed, json_t *request,
                     json_t *books, GError **error);

typedef struct {
    CbwRunStatus status;
    const char *summary;
    const char *problem;           /* scores compare only between runs with the same one */
    double score;                  /* lower is better; NAN for none */
    json_t *checkpoint, *document; /* NULL keeps what is stored */
} CbwRunUpdate;

bool cbw_runs_update(CbwStore *store, int64_t run, const CbwRunUpdate *update, GError **error);

/* A run whose process died is interrupted. Its texts, which may be "", belong to the row. */
typedef struct {
    int64_t number; /* 0 for no run */
    CbwRunStatus status;
    const char *command, *started, *summary, *problem;
    double score;
    json_t *row; /* the columns by name, with request, books, checkpoint and document parsed */
} CbwStoredRun;

void cbw_stored_run_clear(CbwStoredRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbwStoredRun, cbw_stored_run_clear)

/* All runs (CbwStoredRun), oldest first, without books, checkpoints or documents; or one whole. */
GArray *cbw_runs_list(CbwStore *store, CbwPool *pool, GError **error);
CbwStoredRun cbw_runs_get(CbwStore *store, int64_t number, GError **error);

/* Refuses a run that is being worked on. */
bool cbw_runs_remove(CbwStore *store, int64_t run, GError **error);

static inline bool cbw_runs_can_resume(const CbwStoredRun *run) {
    return run->status == CBW_RUN_QUEUED || run->status == CBW_RUN_INTERRUPTED;
}
