#include "store/runs.h"

#include "base/text.h"
#include "config.h"

const char *const cbw_run_status_names[] = {"queued", "running", "interrupted",
                                            "done",   "failed",  NULL};
static const char *const quantities[] = {"objective", "pairs", "finding", "snr",
                                         "gain",      "rate",  NULL};

#define COLUMNS "quantity, scenario, book, rival, metric, unit, at, value, low, high, ending"

int64_t cbw_runs_add(CbwStore *store, const char *command, uint64_t seed, json_t *request,
                     json_t *books, GError **error) {
    g_autoptr(json_t) rows = cbw_store_write(
        store,
        "INSERT INTO runs (command, status, started, version, seed, request, books)"
        " VALUES (?, 'queued', strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?) RETURNING id",
        json_pack("[ssIOO]", command, PACKAGE_VERSION, (json_int_t)seed, request, books), error);
    return json_integer_value(json_object_get(json_array_get(rows, 0), "id"));
}

static bool replace_rows(CbwStore *store, json_int_t run, const GArray *rows, GError **error) {
    bool ok =
        cbw_store_change(store, "DELETE FROM results WHERE run = ?", json_pack("[I]", run), error);
    for (const CbwResultRow *row = (const CbwResultRow *)rows->data; ok && row->ending; row++)
        ok = cbw_store_change(
            store, "INSERT INTO results (run, " COLUMNS ") VALUES (?,?,?,?,?,?,?,?,?,?,?,?)",
            json_pack("[Issssssoooos]", run, quantities[row->quantity], row->scenario, row->book,
                      row->rival ? row->rival : "", row->metric, row->unit,
                      cbw_json_number(row->at), cbw_json_number(row->value),
                      cbw_json_number(row->low), cbw_json_number(row->high), row->ending),
            error);
    return ok;
}

bool cbw_runs_update(CbwStore *store, int64_t run, const CbwRunUpdate *update, GError **error) {
    if (update->rows && !cbw_store_begin(store, error))
        return false;
    const bool ok = cbw_store_change(
        store,
        "UPDATE runs SET status = ?, summary = coalesce(?, summary), problem = coalesce(?, "
        "problem),"
        " checkpoint = coalesce(?, checkpoint), document = coalesce(?, document) WHERE id = ?",
        json_pack("[ss?s?O?O?I]", cbw_run_status_names[update->status], update->summary,
                  update->problem, update->checkpoint, update->document, (json_int_t)run),
        error);
    return update->rows
               ? cbw_store_end(store, ok && replace_rows(store, run, update->rows, error), error)
               : ok;
}

static GArray *typed_rows(const json_t *stored, int64_t run) {
    GArray *rows = g_array_new(true, true, sizeof(CbwResultRow));
    const json_t *row = NULL;
    for (size_t i = 0; (row = json_array_get(stored, i)); i++) {
        const CbwResultRow typed = {
            (CbwQuantity)cbw_text_find(cbw_json_get_text(row, "quantity"), quantities),
            cbw_json_get_text(row, "scenario"),
            cbw_json_get_text(row, "book"),
            cbw_json_get_text(row, "metric"),
            cbw_json_get_text(row, "unit"),
            cbw_json_get_text(row, "rival"),
            cbw_json_get_number(row, "at", NAN),
            cbw_json_get_number(row, "value", NAN),
            cbw_json_get_number(row, "low", NAN),
            cbw_json_get_number(row, "high", NAN),
            cbw_json_get_text(row, "ending"),
            run};
        g_array_append_val(rows, typed);
    }
    return rows;
}

void cbw_stored_run_clear(CbwStoredRun *run) {
    json_decref(run->row);
    g_clear_pointer(&run->rows, g_array_unref);
}

static CbwStoredRun unpack(CbwStore *store, json_t *row, bool all_rows, GError **error) {
    static const char *const nested[] = {"request", "books", "checkpoint", "document"};
    const json_int_t id = json_integer_value(json_object_get(row, "id"));
    for (size_t i = 0; i < G_N_ELEMENTS(nested); i++)
        if (json_is_string(json_object_get(row, nested[i])) &&
            json_object_set_new(row, nested[i],
                                json_loads(cbw_json_get_text(row, nested[i]), 0, NULL)) != 0) {
            cbw_fail_at(error, cbw_store_path(store), 0, "run %lld is damaged in its %s", id,
                        nested[i]);
            return (CbwStoredRun){0};
        }
    json_t *rows = cbw_store_read(
        store,
        "SELECT " COLUMNS " FROM results WHERE run = ?1 AND (?2 OR (quantity, metric, scenario) ="
        " (SELECT quantity, metric, scenario FROM results WHERE run = ?1 ORDER BY id)) ORDER BY id",
        json_pack("[Ii]", id, all_rows), error);
    if (json_object_set_new(row, "rows", rows) != 0)
        return (CbwStoredRun){0};
    const int named = cbw_text_find(cbw_json_get_text(row, "status"), cbw_run_status_names);
    CbwRunStatus status = named < 0 ? CBW_RUN_FAILED : (CbwRunStatus)named;
    if (status == CBW_RUN_RUNNING && !cbw_store_is_claimed(store, id))
        status = CBW_RUN_INTERRUPTED;
    json_object_set_new(row, "status", json_string(cbw_run_status_names[status]));
    CbwStoredRun run = {id,
                        status,
                        cbw_json_get_text(row, "command"),
                        cbw_json_get_text(row, "started"),
                        cbw_json_get_text(row, "summary"),
                        cbw_json_get_text(row, "problem"),
                        cbw_json_get_number(row, "score", NAN),
                        json_incref(row),
                        typed_rows(rows, id)};
    const CbwResultRow *objective = (CbwResultRow *)run.rows->data;
    if (*run.problem && run.rows->len)
        run.score = g_str_equal(objective->metric, "words") ? -objective->value : objective->value;
    json_object_set_new(row, "score", cbw_json_number(run.score));
    return run;
}

GArray *cbw_runs_list(CbwStore *store, CbwPool *pool, const GArray *numbers, bool all_rows,
                      GError **error) {
    json_t *ids = json_array();
    for (guint i = 0; numbers && i < numbers->len; i++)
        json_array_append_new(ids, json_integer(g_array_index(numbers, int64_t, i)));
    g_autoptr(json_t) rows = cbw_store_read(
        store,
        "SELECT id, command, status, started, version, seed, summary, problem, score, request"
        " FROM runs WHERE ?1 = '[]' OR id IN (SELECT value FROM json_each(?1)) ORDER BY id",
        json_pack("[o]", ids), error);
    GArray *runs = cbw_pool_array(pool, sizeof(CbwStoredRun));
    g_array_set_clear_func(runs, (GDestroyNotify)cbw_stored_run_clear);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const CbwStoredRun run = unpack(store, json_array_get(rows, i), all_rows, error);
        if (!run.number)
            return g_array_set_size(runs, 0);
        g_array_append_val(runs, run);
    }
    return runs;
}

CbwStoredRun cbw_runs_get(CbwStore *store, int64_t number, GError **error) {
    g_autoptr(json_t) rows = cbw_store_read(store, "SELECT * FROM runs WHERE id = ?",
                                            json_pack("[I]", (json_int_t)number), error);
    if (json_array_size(rows))
        return unpack(store, json_array_get(rows, 0), true, error);
    cbw_fail(error, "no run %" G_GINT64_FORMAT "; 'cbw runs' lists them", number);
    return (CbwStoredRun){0};
}

bool cbw_runs_remove(CbwStore *store, int64_t run, GError **error) {
    if (!cbw_store_claim(store, run))
        return cbw_fail(error, "run %" G_GINT64_FORMAT " is running", run);
    const bool done = cbw_store_change(store, "DELETE FROM runs WHERE id = ?",
                                       json_pack("[I]", (json_int_t)run), error);
    cbw_store_release(store, run);
    return done;
}
