/* The record of runs. A run is a row, seen here as a JSON object with its columns as keys. */
#pragma once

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

/* Oldest first, without books, checkpoints and documents. A run whose process died is interrupted.
 */
json_t *cbw_runs_list(CbwStore *store, GError **error);

/* One run, whole. */
json_t *cbw_runs_get(CbwStore *store, int64_t run, GError **error);

/* Refuses a run that is being worked on. */
bool cbw_runs_remove(CbwStore *store, int64_t run, GError **error);

bool cbw_runs_can_resume(const json_t *run);
bool cbw_runs_has_ended(const json_t *run);
