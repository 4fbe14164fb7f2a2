#include "store/runs.h"

#include "config.h"

const char *const cbw_run_status_names[] = {"queued", "running", "interrupted",
                                            "done",   "failed",  NULL};

int64_t cbw_runs_add(CbwStore *store, const char *command, uint64_t seed, json_t *request,
                     json_t *books, GError **error) {
    g_autoptr(json_t) rows = cbw_store_write(
        store,
        "INSERT INTO runs (command, status, started, version, seed, request, books)"
        " VALUES (?, 'queued', strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?) RETURNING id",
        json_pack("[ssIOO]", command, PACKAGE_VERSION, (json_int_t)seed, request, books), error);
    return json_integer_value(json_object_get(json_array_get(rows, 0), "id"));
}

bool cbw_runs_update(CbwStore *store, int64_t run, const CbwRunUpdate *update, GError **error) {
    g_autoptr(json_t) done = cbw_store_write(
        store,
        "UPDATE runs SET status = ?, summary = coalesce(?, summary), problem = coalesce(?, "
        "problem), score = coalesce(?, score),"
        " checkpoint = coalesce(?, checkpoint), document = coalesce(?, document) WHERE id = ?",
        json_pack("[ss?s?oO?O?I]", cbw_run_status_names[update->status], update->summary,
                  update->problem, cbw_json_number(update->score), update->checkpoint,
                  update->document, (json_int_t)run),
        error);
    return done;
}

static bool has_status(const json_t *run, CbwRunStatus status) {
    return g_str_equal(cbw_json_get_text(run, "status"), cbw_run_status_names[status]);
}

static bool unpack(CbwStore *store, json_t *run, GError **error) {
    static const char *const nested[] = {"request", "books", "checkpoint", "document"};
    const json_int_t id = json_integer_value(json_object_get(run, "id"));
    for (size_t i = 0; i < G_N_ELEMENTS(nested); i++)
        if (json_is_string(json_object_get(run, nested[i])) &&
            json_object_set_new(run, nested[i],
                                json_loads(cbw_json_get_text(run, nested[i]), 0, NULL)) != 0)
            return cbw_fail_at(error, cbw_store_path(store), 0, "run %lld is damaged in its %s", id,
                               nested[i]);
    if (has_status(run, CBW_RUN_RUNNING) && !cbw_store_is_claimed(store, id))
        json_object_set_new(run, "status", json_string(cbw_run_status_names[CBW_RUN_INTERRUPTED]));
    return true;
}

json_t *cbw_runs_list(CbwStore *store, GError **error) {
    g_autoptr(json_t) runs =
        cbw_store_read(store,
                       "SELECT id, command, status, started, version, seed, summary, problem, "
                       "score, request FROM runs ORDER BY id",
                       NULL, error);
    for (size_t i = 0; i < json_array_size(runs); i++)
        if (!unpack(store, json_array_get(runs, i), error))
            return NULL;
    return g_steal_pointer(&runs);
}

json_t *cbw_runs_get(CbwStore *store, int64_t run, GError **error) {
    g_autoptr(json_t) rows = cbw_store_read(store, "SELECT * FROM runs WHERE id = ?",
                                            json_pack("[I]", (json_int_t)run), error);
    json_t *row = json_array_get(rows, 0);
    if (!row)
        cbw_fail(error, "no run %" G_GINT64_FORMAT "; 'cbw runs' lists them", run);
    return row && unpack(store, row, error) ? json_incref(row) : NULL;
}

bool cbw_runs_remove(CbwStore *store, int64_t run, GError **error) {
    if (!cbw_store_claim(store, run))
        return cbw_fail(error, "run %" G_GINT64_FORMAT " is running", run);
    g_autoptr(json_t) done = cbw_store_write(store, "DELETE FROM runs WHERE id = ?",
                                             json_pack("[I]", (json_int_t)run), error);
    cbw_store_release(store, run);
    return done;
}

bool cbw_runs_can_resume(const json_t *run) {
    return has_status(run, CBW_RUN_QUEUED) || has_status(run, CBW_RUN_INTERRUPTED);
}

bool cbw_runs_has_ended(const json_t *run) {
    return has_status(run, CBW_RUN_DONE) || has_status(run, CBW_RUN_FAILED);
}
