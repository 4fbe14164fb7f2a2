#include "run/record.h"

#include "config.h"
#include "formats/write.h"
#include "reports/results.h"
#include "reports/sections.h"
#include "run/runs.h"
#include "store/built_in.h"

static const double seconds_between_saves = 1;

/* How long to wait for a busy database: not at all for a checkpoint, briefly at the start, since
 * later saves try again, and at the end as long as the work at stake took, within these limits. */
static const double least_patience = 2, most_patience = 60;

static const CbwStoredRun *pooled(const CbwTask *task, CbwStoredRun run) {
    return cbw_pool_own(task->pool, cbw_pool_copy(task->pool, &run, 1), cbw_stored_run_clear);
}

void cbw_record_adopt(CbwTask *task, CbwStoredRun run) {
    json_t *stored = json_object_get(pooled(task, run)->row, "checkpoint");
    const CbwRecord record = {
        run.number, .before = run,
        .checkpoint =
            json_is_array(stored) ? stored : cbw_pool_own(task->pool, json_array(), json_decref),
        .saved = cbw_now()};
    task->record = cbw_pool_copy(task->pool, &record, 1);
}

static int64_t add_run(CbwTask *task, GError **error) {
    g_autoptr(json_t) books = json_object(), request = cbw_stored_from_request(task->request);
    GHashTableIter each;
    void *reference = NULL, *book = NULL;
    for (g_hash_table_iter_init(&each, task->books);
         g_hash_table_iter_next(&each, &reference, &book);) {
        g_autoptr(GString) text =
            cbw_built_in_is_reserved(reference) ? NULL : cbw_format_write(book, CBW_BOOK_NATIVE);
        if (text)
            json_object_set_new(books, reference, json_string(text->str));
    }
    return cbw_runs_add(task->host->store, task->request->command,
                        cbw_value_count(task, CBW_OPT_SEED), request, books, error);
}

/* The run is claimed before anyone else can see it. */
static void enter_run(CbwTask *task, double patience, GError **error) {
    CbwStore *store = task->host->store;
    const double usual = cbw_store_set_patience(store, patience);
    if (!task->record->run && cbw_store_begin(store, error)) {
        const int64_t run = add_run(task, error);
        if (cbw_store_end(store, run && cbw_store_claim(store, run), error))
            task->record->run = run;
        else
            cbw_store_release(store, run);
    }
    cbw_store_set_patience(store, usual);
}

/* Of a series of failures, only the first is told, and that of the result. */
static void update(CbwTask *task, double patience, CbwRunUpdate change) {
    CbwRecord *record = task->record;
    g_autoptr(GError) error = NULL;
    const double usual = cbw_store_set_patience(task->host->store, patience);
    if (record->run && !cbw_runs_update(task->host->store, record->run, &change, &error) &&
        (!record->failing || change.document))
        cbw_task_note(task, "%s of run %" G_GINT64_FORMAT " was not saved: %s",
                      change.document ? "the result" : "a checkpoint", record->run, error->message);
    cbw_store_set_patience(task->host->store, usual);
    record->failing = error;
    record->saved = cbw_now();
}

/* The worker goes on with the step, so the front end gets a copy. */
static void preview(const CbwTask *task, CbwStep step) {
    if (!task->host->preview)
        return;
    g_autoptr(CbwPool) pool = cbw_pool_create();
    cbw_pool_own(pool, cbw_pool_hold(task->pool), cbw_pool_release);
    CbwResult so_far = {pool, cbw_document_create(pool)};
    if (step.curve && task->result.comparison) {
        so_far.comparison = cbw_comparison_snapshot(pool, task->result.comparison);
        cbw_section_figures(so_far.document, so_far.comparison);
    } else if ((step.search || step.descent) && task->result.search) {
        so_far.search = cbw_book_search_so_far(pool, task->result.search, step);
        if (so_far.search->candidates->len)
            cbw_section_outcome(so_far.document, so_far.search);
    }
    if (so_far.comparison || so_far.search)
        task->host->preview(task->host->job.listener, &so_far);
}

static bool restore_step(void *keeper, CbwStep step) {
    const CbwTask *task = keeper;
    CbwRecord *record = task->record;
    if (record->steps == json_array_size(record->checkpoint))
        json_array_append_new(record->checkpoint, json_null());
    const json_t *state = json_array_get(record->checkpoint, record->steps++);
    const bool restored = cbw_checkpoint_restore(state, step);
    preview(task, step);
    return restored;
}

/* A search's state is taken at every report, since it may have to go on from the last one. */
static void keep_step(void *keeper, CbwStep step, bool ended) {
    CbwTask *task = keeper;
    const CbwRecord *record = task->record;
    const bool due = cbw_job_elapsed(record->saved) >= seconds_between_saves;
    if (due || ended || step.search)
        json_array_set_new(record->checkpoint, record->steps - 1, cbw_checkpoint_of(step));
    if (due) {
        enter_run(task, 0, NULL);
        update(task, 0,
               (CbwRunUpdate){.status = CBW_RUN_RUNNING, .checkpoint = record->checkpoint});
    }
    if (!ended)
        preview(task, step);
}

bool cbw_record_begin(CbwTask *task) {
    cbw_value_item(task, CBW_OPT_SEED);
    if (task->error || task->mode == CBW_CHECK_ONLY)
        return false;
    if (!task->record)
        cbw_record_adopt(
            task, (CbwStoredRun){task->mode == CBW_QUEUE_ONLY ? add_run(task, &task->error) : 0});
    if (task->mode == CBW_QUEUE_ONLY)
        return false;
    if (task->host->begin)
        task->host->begin(task->host->job.listener);
    g_autoptr(GError) error = NULL;
    enter_run(task, least_patience, &error);
    if (error)
        cbw_task_note(task, "this run is not stored: %s", error->message);
    task->record->working = true;
    task->result.rows = cbw_pool_array(task->pool, sizeof(CbwResultRow));
    task->experiment.journal = (CbwJournal){restore_step, keep_step, task};
    update(task, least_patience, (CbwRunUpdate){.status = CBW_RUN_RUNNING});
    return true;
}

static void tell_how_to_repeat(CbwTask *task) {
    const json_int_t run = task->record->run,
                     seed = (json_int_t)cbw_value_count(task, CBW_OPT_SEED);
    const char *line = cbw_pool_own(task->pool, cbw_request_line(task->request), g_free);
    task->result.command = line;
    task->result.run = run;
    cbw_document_put(task->document, "{so sI ss ss sb}", "run",
                     run ? json_integer(run) : json_null(), "seed", seed, "version",
                     PACKAGE_VERSION, "command", line, "interrupted",
                     task->status == CBW_EXIT_INTERRUPTED);
    if (task->status == CBW_EXIT_INTERRUPTED)
        cbw_document_add(
            task->document, CBW_PARAGRAPH,
            run ? "Interrupted: these results are partial. 'cbw runs resume %lld' goes on."
                : "Interrupted: these results are partial.",
            run);
    cbw_document_add(task->document, CBW_PARAGRAPH, "%s cbw %s with seed %lld:",
                     run ? cbw_pool_printf(task->pool, "Run %lld, made by", run) : "Made by",
                     PACKAGE_VERSION, seed);
    cbw_document_add(task->document, CBW_COMMAND, "%s", line);
}

void cbw_record_finish(CbwTask *task) {
    const CbwRecord *record = task->record;
    if (!record || !record->working)
        return;
    const bool interrupted = task->status == CBW_EXIT_INTERRUPTED;
    g_autoptr(json_t) spent = json_array();
    g_autofree char *failure = task->error ? g_utf8_make_valid(task->error->message, -1) : NULL;
    enter_run(task, 0, NULL);
    tell_how_to_repeat(task);
    if (!failure && task->result.search)
        cbw_rows_add_search(&task->result, task->result.search, record->problem);
    else if (!failure && task->result.comparison)
        cbw_rows_add_comparison(&task->result, task->result.comparison, false);
    g_autoptr(json_t) document = cbw_stored_from_document(task->document);
    update(task, CLAMP(cbw_now() - task->experiment.began, least_patience, most_patience),
           (CbwRunUpdate){failure       ? CBW_RUN_FAILED
                          : interrupted ? CBW_RUN_INTERRUPTED
                                        : CBW_RUN_DONE,
                          failure           ? failure
                          : record->summary ? record->summary
                                            : task->document->title,
                          record->problem, interrupted ? record->checkpoint : spent, document,
                          task->result.rows});
    cbw_store_release(task->host->store, record->run);
}

void cbw_record_reopen(CbwTask *task, int64_t number) {
    if (task->error)
        return;
    const CbwStoredRun *run = pooled(task, cbw_runs_get(task->host->store, number, &task->error));
    if (!cbw_stored_document(run, task->document)) {
        cbw_fail(&task->error, "run %" G_GINT64_FORMAT " is %s, and has no result yet", number,
                 cbw_run_status_names[run->status]);
        return;
    }
    task->result.run = number;
    task->result.command = cbw_pool_own(task->pool, cbw_stored_line(run), g_free);
    task->result.rows = run->rows;
    task->result.found = cbw_pool_own(task->pool, g_ptr_array_new(), g_ptr_array_unref);
    for (CbwBook *book = NULL;
         task->host->preview &&
         (book = cbw_stored_candidate(run, task->result.found->len, "found", NULL));)
        g_ptr_array_add(task->result.found, cbw_book_pooled(task->pool, book));
}
