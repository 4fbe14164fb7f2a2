/* The user's database: books and runs. It is opened on first use and made on first write, and every
 * change is one transaction. Under MPI only rank 0 touches it, and every call is collective. */
#pragma once

#include "base/error.h"
#include "formats/json.h"

#include <stdint.h>

enum { CBW_SCHEMA_VERSION = 2 };

typedef struct CbwStore CbwStore;

/* `path` may be NULL: then $CBW_DB, else under $XDG_DATA_HOME. One store serves one thread. */
CbwStore *cbw_store_create(const char *path);
void cbw_store_destroy(CbwStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwStore, cbw_store_destroy)

const char *cbw_store_path(const CbwStore *store);

/* While another program holds the database, a statement waits, says so to `note`, which may be
 * NULL, and fails after so many seconds of patience. The second call returns the earlier figure. */
void cbw_store_listen(CbwStore *store, void (*note)(void *listener, const char *text),
                      void *listener);
double cbw_store_set_patience(CbwStore *store, double seconds);

/* Runs one statement. It takes the array of `parameters`, which may be NULL, and returns the rows
 * as objects. A database that does not exist yet reads as empty. */
json_t *cbw_store_read(CbwStore *store, const char *sql, json_t *parameters, GError **error);
json_t *cbw_store_write(CbwStore *store, const char *sql, json_t *parameters, GError **error);
bool cbw_store_change(CbwStore *store, const char *sql, json_t *parameters, GError **error);

/* Brackets several writes. Ending commits if `ok`, else rolls back; it returns whether all held. */
bool cbw_store_begin(CbwStore *store, GError **error);
bool cbw_store_end(CbwStore *store, bool ok, GError **error);

/* A run is claimed while a store works on it. The system drops the claim of a process that dies. */
bool cbw_store_claim(CbwStore *store, int64_t run);
void cbw_store_release(CbwStore *store, int64_t run);
bool cbw_store_is_claimed(CbwStore *store, int64_t run);
