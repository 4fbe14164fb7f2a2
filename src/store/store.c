#include "store/store.h"

#include "base/cluster.h"
#include "base/file.h"
#include "base/job.h"
#include "store/built_in.h"
#include "store/claim.h"

#include <errno.h>
#include <linux/magic.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum { APPLICATION_ID = 0x43425742, TURN_MILLISECONDS = 40 };

static const double usual_patience = 10, seconds_of_silence = 1;

struct CbwStore {
    char *path;
    sqlite3 *database;
    bool ready;          /* the schema is there, and is ours */
    bool journal_chosen; /* by the first write */
    bool snapshot;       /* opened without locks, so for one statement alone */
    sqlite3 *copy;       /* migrated, for reading alone; or NULL */
    int64_t copied;      /* when the file had last changed then */
    int claims;
    double patience; /* in seconds */
    bool gave_up;    /* on the last statement, so the next does not wait again */
    void (*note)(void *listener, const char *text);
    void *listener;
};

CbwStore *cbw_store_create(const char *path) {
    const char *chosen = path ? path : g_getenv("CBW_DB");
    g_autofree char *usual =
        g_path_is_absolute(g_get_user_data_dir())
            ? g_build_filename(g_get_user_data_dir(), "cbw/cbw.db", NULL)
            : g_build_filename(g_get_home_dir(), ".local/share/cbw/cbw.db", NULL);
    const CbwStore store = {.path =
                                g_canonicalize_filename(chosen && *chosen ? chosen : usual, NULL),
                            .claims = -1,
                            .patience = usual_patience};
    return g_memdup2(&store, sizeof store);
}

void cbw_store_destroy(CbwStore *store) {
    sqlite3_close(store->database == store->copy ? NULL : store->database);
    sqlite3_close(store->copy);
    cbw_claims_close(store->claims);
    g_free(store->path);
    g_free(store);
}

const char *cbw_store_path(const CbwStore *store) {
    return store->path;
}

void cbw_store_listen(CbwStore *store, void (*note)(void *listener, const char *text),
                      void *listener) {
    store->note = note;
    store->listener = listener;
}

double cbw_store_set_patience(CbwStore *store, double seconds) {
    const double before = store->patience;
    store->patience = seconds;
    store->gave_up = false;
    return before;
}

static bool fail(const CbwStore *store, GError **error) {
    const int code = sqlite3_errcode(store->database);
    return cbw_fail_at(
        error, store->path, 0, "%s%s", sqlite3_errmsg(store->database),
        code == SQLITE_CORRUPT || code == SQLITE_NOTADB
            ? "; it is left untouched: restore it, or name another with --db"
        : code == SQLITE_CANTOPEN || code == SQLITE_READONLY ? "; name a writable one with --db"
        : code == SQLITE_BUSY ? " by another program; close that, or name another with --db"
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

static json_t *try_query(CbwStore *store, const char *sql, const json_t *parameters) {
    sqlite3_stmt *statement = NULL;
    g_autoptr(json_t) rows = json_array();
    int status = sqlite3_prepare_v2(store->database, sql, -1, &statement, NULL);
    for (size_t i = 0; status == SQLITE_OK && i < json_array_size(parameters); i++)
        bind(statement, (int)i + 1, json_array_get(parameters, i));
    while ((status == SQLITE_OK || status == SQLITE_ROW) &&
           (status = sqlite3_step(statement)) == SQLITE_ROW)
        json_array_append_new(rows, row_of(statement));
    sqlite3_finalize(statement);
    return status == SQLITE_DONE ? g_steal_pointer(&rows) : NULL;
}

/* It waits in short turns, since a writer that waits in SQLite shuts out every new reader. */
static json_t *query(CbwStore *store, const char *sql, const json_t *parameters, GError **error) {
    const double start = cbw_now();
    json_t *rows = NULL;
    bool told = false, busy = false;
    while (!(rows = try_query(store, sql, parameters)) &&
           (busy = sqlite3_errcode(store->database) == SQLITE_BUSY) && !store->gave_up &&
           cbw_now() - start < store->patience) {
        if (!told && store->note && cbw_now() - start > seconds_of_silence) {
            store->note(store->listener, "waiting for the database, which another program holds");
            told = true;
        }
        g_usleep(TURN_MILLISECONDS * G_TIME_SPAN_MILLISECOND);
    }
    store->gave_up = !rows && busy;
    if (!rows)
        fail(store, error);
    return rows;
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
    g_autoptr(json_t) begun = query(store, "BEGIN EXCLUSIVE", NULL, error);
    if (!begun)
        return false;
    int version = schema_version(store, error); /* another process may have been quicker */
    while (version >= 0 && version < CBW_SCHEMA_VERSION &&
           execute(store, (const char *)cbw_built_in_schema[version].text, error))
        version++;
    g_autofree char *stamp = g_strdup_printf(
        "PRAGMA user_version = %d; PRAGMA application_id = %d; COMMIT", version, APPLICATION_ID);
    if (version == CBW_SCHEMA_VERSION && execute(store, stamp, error))
        return true;
    execute(store, "ROLLBACK", NULL);
    return false;
}

static int64_t last_change(const CbwStore *store) {
    struct stat status = {0};
    stat(store->path, &status);
    return status.st_ctim.tv_sec * INT64_C(1000000000) + status.st_ctim.tv_nsec;
}

/* A reader that cannot migrate the file migrates a copy. */
static bool migrate_copy(CbwStore *store, GError **error) {
    sqlite3 *file = store->database;
    const int64_t changed = last_change(store);
    if (store->copied != changed) {
        sqlite3_close(store->copy);
        sqlite3_open("", &store->copy);
        sqlite3_backup *backup = sqlite3_backup_init(store->copy, "main", file, "main");
        store->copied = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE ? changed : 0;
        sqlite3_backup_finish(backup);
    }
    store->database = store->copy;
    sqlite3_close(file);
    return store->copied ? migrate(store, error) : fail(store, error);
}

static int claims_of(CbwStore *store) {
    if (store->claims < 0)
        store->claims = cbw_claims_open(store->path);
    return store->claims;
}

/* A database that keeps a write-ahead log has its file only while somebody has it open. */
typedef enum { LOG_NOT_KEPT, LOG_CLOSED, LOG_EMPTY, LOG_HOLDS_CHANGES } LogState;

static LogState log_state(CbwStore *store) {
    enum { VERSION_OFFSET = 18, LOGGED_VERSION = 2 };
    uint8_t version = 0;
    if (pread(claims_of(store), &version, 1, VERSION_OFFSET) != 1 || version != LOGGED_VERSION)
        return LOG_NOT_KEPT;
    g_autofree char *real = cbw_file_resolve(store->path), *log = g_strconcat(real, "-wal", NULL);
    struct stat status;
    return stat(log, &status) != 0 ? LOG_CLOSED : status.st_size ? LOG_HOLDS_CHANGES : LOG_EMPTY;
}

/* A write-ahead log needs shared memory, and all users of the database to call it by one name. */
static bool suits_a_log(const char *path) {
    enum { ZFS_MAGIC = 0x2fc12fc1 };
    static const uint32_t local[] = {EXT4_SUPER_MAGIC, XFS_SUPER_MAGIC, BTRFS_SUPER_MAGIC,
                                     F2FS_SUPER_MAGIC, TMPFS_MAGIC,     OVERLAYFS_SUPER_MAGIC,
                                     ZFS_MAGIC};
    struct statfs system = {0};
    statfs(path, &system);
    bool is_local = false;
    for (size_t i = 0; i < G_N_ELEMENTS(local); i++)
        is_local |= (uint32_t)system.f_type == local[i];
    struct stat status;
    return is_local && stat(path, &status) == 0 && status.st_nlink == 1;
}

/* Returns the schema's version, or -1. */
static int connect_to(CbwStore *store, bool snapshot, GError **error) {
    g_autofree char *escaped = g_uri_escape_string(store->path, "/", false),
                    *uri = g_strconcat("file://", escaped, snapshot ? "?immutable=1" : "", NULL);
    sqlite3_close(store->database == store->copy ? NULL : store->database);
    store->snapshot = snapshot;
    store->ready = false;
    const int access = snapshot ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
    if (sqlite3_open_v2(uri, &store->database, access | SQLITE_OPEN_URI, NULL) != SQLITE_OK) {
        fail(store, error);
        return -1;
    }
    sqlite3_busy_timeout(store->database, TURN_MILLISECONDS);
    return schema_version(store, error);
}

/* Leaves `ready` unset where there is nothing to read yet. Even a reader makes the files of the
 * write-ahead log. Where it cannot, cannot share them, or would shut out the database's owner with
 * them, it reads a snapshot. */
static bool open_database(CbwStore *store, bool writing, GError **error) {
    const bool spent = store->database == store->copy
                           ? writing || store->copied != last_change(store)
                           : store->snapshot;
    if ((store->ready && !spent) || (!writing && !g_file_test(store->path, G_FILE_TEST_EXISTS)))
        return true;
    g_autofree char *folder = g_path_get_dirname(store->path);
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return cbw_fail_at(error, store->path, 0,
                           "cannot make its folder: %s; name a writable database with --db",
                           g_strerror(errno));
    const bool apart = !writing && !suits_a_log(store->path);
    if (apart)
        cbw_claims_forbid_log(claims_of(store));
    LogState log = apart || access(store->path, W_OK) != 0 ? log_state(store) : LOG_NOT_KEPT;
    int version = connect_to(store, log == LOG_CLOSED || (apart && log == LOG_EMPTY), error);
    log = version < 0 && !writing && !store->gave_up ? log_state(store) : LOG_NOT_KEPT;
    if (log == LOG_CLOSED || log == LOG_EMPTY) {
        g_clear_error(error);
        version = connect_to(store, true, error);
    }
    if (version == 0 && !writing)
        return true;
    if (version < 0 || version == CBW_SCHEMA_VERSION)
        return store->ready = version >= 0;
    return store->ready =
               writing ? migrate(store, error) : migrate(store, NULL) || migrate_copy(store, error);
}

/* With a log, readers and the writer do not wait for each other. Going without is always safe. */
static bool choose_journal(CbwStore *store, GError **error) {
    if (suits_a_log(store->path)) {
        store->journal_chosen = cbw_claims_begin_log(claims_of(store)) &&
                                execute(store, "PRAGMA journal_mode = WAL", NULL);
        cbw_claim_release(store->claims, CBW_LOG_CLAIM);
        return true;
    }
    cbw_claims_forbid_log(claims_of(store));
    g_autoptr(json_t) mode = query(store, "PRAGMA journal_mode = DELETE", NULL, error);
    return store->ready = store->journal_chosen = mode;
}

/* After each change the log is emptied if it can be, so that the one file holds everything. */
static json_t *change(CbwStore *store, const char *sql, const json_t *parameters, GError **error) {
    if (!store->journal_chosen && sqlite3_get_autocommit(store->database) &&
        !choose_journal(store, error))
        return NULL;
    json_t *rows = query(store, sql, parameters, error);
    if (rows && sqlite3_get_autocommit(store->database))
        sqlite3_wal_checkpoint_v2(store->database, NULL, SQLITE_CHECKPOINT_TRUNCATE, NULL, NULL);
    return rows;
}

static json_t *run_on_first_rank(CbwStore *store, bool writing, const char *sql, json_t *parameters,
                                 GError **error) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(json_t) rows = NULL;
    if (cbw_cluster_rank() == 0 && open_database(store, writing, &cause))
        rows = store->ready ? (writing ? change : query)(store, sql, parameters, &cause)
                            : json_array();
    json_decref(parameters);
    if (cbw_cluster_size() > 1) {
        g_autofree char *text = rows ? json_dumps(rows, JSON_COMPACT) : NULL;
        g_autoptr(GString) shared = g_string_new(text);
        cbw_cluster_share(shared);
        json_decref(rows);
        rows = json_loads(shared->str, 0, NULL);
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

bool cbw_store_change(CbwStore *store, const char *sql, json_t *parameters, GError **error) {
    g_autoptr(json_t) rows = cbw_store_write(store, sql, parameters, error);
    return rows;
}

bool cbw_store_begin(CbwStore *store, GError **error) {
    return cbw_store_change(store, "BEGIN EXCLUSIVE", NULL, error);
}

bool cbw_store_end(CbwStore *store, bool ok, GError **error) {
    const bool committed = ok && cbw_store_change(store, "COMMIT", NULL, error);
    if (!committed)
        json_decref(cbw_store_read(store, "ROLLBACK", NULL, NULL));
    return committed;
}

bool cbw_store_claim(CbwStore *store, int64_t run) {
    return cbw_cluster_max(cbw_cluster_rank() == 0 &&
                           cbw_claim_take(claims_of(store), store->path, run)) > 0;
}

void cbw_store_release(CbwStore *store, int64_t run) {
    cbw_claim_release(store->claims, run);
}

bool cbw_store_is_claimed(CbwStore *store, int64_t run) {
    return cbw_cluster_max(cbw_cluster_rank() == 0 &&
                           cbw_claim_is_held(claims_of(store), store->path, run)) > 0;
}
