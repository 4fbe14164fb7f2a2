#include "store/store.h"

#include "base/cluster.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <unistd.h>

enum { APPLICATION_ID = 0x43425742, BUSY_MILLISECONDS = 60000 };

/* Step n takes a database from version n to n + 1. A released step never changes. */
static const char *const migrations[CBW_SCHEMA_VERSION] = {
    "CREATE TABLE books (name TEXT PRIMARY KEY, saved TEXT NOT NULL, codebook TEXT NOT NULL);"
    "CREATE TABLE runs (id INTEGER PRIMARY KEY AUTOINCREMENT, command TEXT NOT NULL,"
    " status TEXT NOT NULL, started TEXT NOT NULL, version TEXT NOT NULL, seed INTEGER NOT NULL,"
    " request TEXT NOT NULL, books TEXT NOT NULL, summary TEXT NOT NULL DEFAULT '', score REAL,"
    " problem TEXT NOT NULL DEFAULT '', checkpoint TEXT, document TEXT);"};

struct CbwStore {
    char *path;
    sqlite3 *database;
    bool ready; /* the schema is there, and is ours */
    int claims; /* the lock file */
};

CbwStore *cbw_store_create(const char *path) {
    const char *chosen = path ? path : g_getenv("CBW_DB");
    const CbwStore store = {
        .path = chosen && *chosen ? g_canonicalize_filename(chosen, NULL)
                                  : g_build_filename(g_get_user_data_dir(), "cbw", "cbw.db", NULL),
        .claims = -1};
    return g_memdup2(&store, sizeof store);
}

void cbw_store_destroy(CbwStore *store) {
    sqlite3_close(store->database);
    if (store->claims >= 0)
        close(store->claims);
    g_free(store->path);
    g_free(store);
}

const char *cbw_store_path(const CbwStore *store) {
    return store->path;
}

static bool fail(const CbwStore *store, GError **error) {
    const int code = sqlite3_errcode(store->database);
    return cbw_fail_at(error, store->path, 0, "%s%s", sqlite3_errmsg(store->database),
                       code == SQLITE_CORRUPT || code == SQLITE_NOTADB
                           ? "; it is left untouched: restore it, or name another with --db"
                       : code == SQLITE_CANTOPEN || code == SQLITE_READONLY
                           ? "; name a writable one with --db"
                           : "");
}

static void bind(sqlite3_stmt *statement, int position, const json_t *value) {
    if (json_is_integer(value))
        sqlite3_bind_int64(statement, position, json_integer_value(value));
    else if (json_is_real(value))
        sqlite3_bind_double(statement, position, json_real_value(value));
    else if (json_is_string(value))
        sqlite3_bind_text(statement, position, json_string_value(value), -1, NULL);
    else if (!json_is_null(value))
        sqlite3_bind_text(statement, position, json_dumps(value, JSON_COMPACT), -1, free);
}

static json_t *row_of(sqlite3_stmt *statement) {
    json_t *row = json_object();
    for (int i = 0; i < sqlite3_column_count(statement); i++) {
        const int type = sqlite3_column_type(statement, i);
        json_object_set_new(
            row, sqlite3_column_name(statement, i),
            type == SQLITE_INTEGER ? json_integer(sqlite3_column_int64(statement, i))
            : type == SQLITE_FLOAT ? cbw_json_number(sqlite3_column_double(statement, i))
            : type == SQLITE_NULL  ? json_null()
                                   : json_string((const char *)sqlite3_column_text(statement, i)));
    }
    return row;
}

static json_t *query(CbwStore *store, const char *sql, const json_t *parameters, GError **error) {
    sqlite3_stmt *statement = NULL;
    g_autoptr(json_t) rows = json_array();
    int status = sqlite3_prepare_v2(store->database, sql, -1, &statement, NULL);
    for (size_t i = 0; status == SQLITE_OK && i < json_array_size(parameters); i++)
        bind(statement, (int)i + 1, json_array_get(parameters, i));
    while ((status == SQLITE_OK || status == SQLITE_ROW) &&
           (status = sqlite3_step(statement)) == SQLITE_ROW)
        json_array_append_new(rows, row_of(statement));
    const bool ok = status == SQLITE_DONE || fail(store, error);
    sqlite3_finalize(statement);
    return ok ? g_steal_pointer(&rows) : NULL;
}

static bool execute(CbwStore *store, const char *sql, GError **error) {
    return sqlite3_exec(store->database, sql, NULL, NULL, NULL) == SQLITE_OK || fail(store, error);
}

/* 0 for an empty file; -1, with an error, for one that is not ours to use. */
static int schema_version(CbwStore *store, GError **error) {
    g_autoptr(json_t) rows =
        query(store,
              "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) AS tables"
              " FROM pragma_user_version, pragma_application_id",
              NULL, error);
    if (!rows)
        return -1;
    const json_t *row = json_array_get(rows, 0);
    const int version = (int)cbw_json_get_number(row, "user_version", 0);
    const bool empty = version == 0 && cbw_json_get_number(row, "tables", 0) == 0;
    if (version > CBW_SCHEMA_VERSION)
        cbw_fail_at(error, store->path, 0,
                    "made by a newer cbw (schema %d; this one knows %d); it is left untouched",
                    version, CBW_SCHEMA_VERSION);
    else if (!empty &&
             (version < 1 || cbw_json_get_number(row, "application_id", 0) != APPLICATION_ID))
        cbw_fail_at(error, store->path, 0, "another program's database; it is left untouched");
    else
        return version;
    return -1;
}

static bool migrate(CbwStore *store, GError **error) {
    if (!execute(store, "BEGIN IMMEDIATE", error))
        return false;
    int version = schema_version(store, error); /* another process may have been quicker */
    while (version >= 0 && version < CBW_SCHEMA_VERSION &&
           execute(store, migrations[version], error))
        version++;
    g_autofree char *stamp = g_strdup_printf(
        "PRAGMA user_version = %d; PRAGMA application_id = %d; COMMIT", version, APPLICATION_ID);
    if (version == CBW_SCHEMA_VERSION && execute(store, stamp, error))
        return true;
    execute(store, "ROLLBACK", NULL);
    return false;
}

/* Leaves `ready` unset where there is nothing to read yet. */
static bool open_database(CbwStore *store, bool writing, GError **error) {
    if (store->ready || (!writing && !g_file_test(store->path, G_FILE_TEST_EXISTS)))
        return true;
    g_autofree char *folder = g_path_get_dirname(store->path);
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return cbw_fail_at(error, store->path, 0,
                           "cannot make its folder: %s; name a writable database with --db",
                           g_strerror(errno));
    sqlite3_close(store->database);
    if (sqlite3_open(store->path, &store->database) != SQLITE_OK)
        return fail(store, error);
    sqlite3_busy_timeout(store->database, BUSY_MILLISECONDS);
    const int version = schema_version(store, error);
    if (version == 0 && !writing)
        return true;
    return store->ready = version == CBW_SCHEMA_VERSION || (version >= 0 && migrate(store, error));
}

static json_t *run_on_first_rank(CbwStore *store, bool writing, const char *sql, json_t *parameters,
                                 GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(json_t) rows = NULL;
    if (cbw_cluster_rank() == 0 && open_database(store, writing, &cause))
        rows = store->ready ? query(store, sql, parameters, &cause) : json_array();
    json_decref(parameters);
    if (cbw_cluster_size() > 1) {
        g_autofree char *shared = cbw_cluster_share(rows ? json_dumps(rows, JSON_COMPACT) : NULL);
        json_decref(rows);
        rows = shared ? json_loads(shared, 0, NULL) : NULL;
    }
    if (!rows)
        cbw_fail(error, "%s", cause ? cause->message : "rank 0 could not use the database");
    return g_steal_pointer(&rows);
}

json_t *cbw_store_read(CbwStore *store, const char *sql, json_t *parameters, GError **error) {
    return run_on_first_rank(store, false, sql, parameters, error);
}

json_t *cbw_store_write(CbwStore *store, const char *sql, json_t *parameters, GError **error) {
    return run_on_first_rank(store, true, sql, parameters, error);
}

bool cbw_store_begin(CbwStore *store, GError **error) {
    g_autoptr(json_t) done = cbw_store_write(store, "BEGIN IMMEDIATE", NULL, error);
    return done;
}

bool cbw_store_end(CbwStore *store, bool ok, GError **error) {
    g_autoptr(json_t) committed = ok ? cbw_store_write(store, "COMMIT", NULL, error) : NULL;
    if (!committed)
        json_decref(cbw_store_read(store, "ROLLBACK", NULL, NULL));
    return committed;
}

/* One byte of a file beside the database stands for each run. Where locks cannot be had, every run
 * counts as unclaimed. Returns whether another store holds it. */
static bool lock(CbwStore *store, int64_t run, int command, short type) {
    bool held = false;
    if (cbw_cluster_rank() == 0) {
        g_autofree char *path = g_strconcat(store->path, ".lock", NULL);
        if (store->claims < 0)
            store->claims =
                open(path, O_RDWR | O_CLOEXEC | (command == F_OFD_SETLK ? O_CREAT : 0), 0666);
        struct flock range = {.l_type = type, .l_whence = SEEK_SET, .l_start = run, .l_len = 1};
        held = fcntl(store->claims, command, &range) == 0
                   ? command == F_OFD_GETLK && range.l_type != F_UNLCK
                   : errno == EAGAIN;
    }
    return cbw_cluster_max(held) > 0;
}

bool cbw_store_claim(CbwStore *store, int64_t run) {
    return !lock(store, run, F_OFD_SETLK, F_WRLCK);
}

void cbw_store_release(CbwStore *store, int64_t run) {
    lock(store, run, F_OFD_SETLK, F_UNLCK);
}

bool cbw_store_is_claimed(CbwStore *store, int64_t run) {
    return lock(store, run, F_OFD_GETLK, F_WRLCK);
}
