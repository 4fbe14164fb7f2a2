#include "commands/record.h"

#include "commands/books.h"
#include "commands/budget.h"
#include "commands/values.h"
#include "config.h"
#include "formats/read.h"
#include "formats/write.h"
#include "reports/rates.h"
#include "store/catalogue.h"
#include "store/checkpoint.h"
#include "store/runs.h"

static const double seconds_between_saves = 1;

/* How long to wait for a busy database: not at all for a checkpoint, briefly at the start, since
 * later saves try again, and at the end as long as the work at stake took, within these limits. */
static const double least_patience = 2, most_patience = 60;

static void open_record(CbwTask *task, int64_t run, json_t *checkpoint) {
    const CbwRecord record = {.run = run,
                              .checkpoint =
                                  cbw_task_own(task, checkpoint, (GDestroyNotify)json_decref),
                              .saved = cbw_now(),
                              .score = NAN};
    task->record = cbw_task_own(task, g_memdup2(&record, sizeof record), g_free);
}

static int64_t add_run(CbwTask *task, GError **error) {
    g_autoptr(json_t) books = json_object();
    GHashTableIter each;
    void *reference = NULL, *book = NULL;
    for (g_hash_table_iter_init(&each, task->books);
         g_hash_table_iter_next(&each, &reference, &book);) {
        g_autoptr(GString) text =
            cbw_catalogue_is_built_in(reference) ? NULL : cbw_format_write(book, CBW_BOOK_NATIVE);
        if (text)
            json_object_set_new(books, reference, json_string(text->str));
    }
    return cbw_runs_add(task->host->store, cbw_json_get_text(task->request, "command"),
                        cbw_value_seed(task), task->request, books, error);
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

bool cbw_record_begin(CbwTask *task) {
    cbw_value_seed(task);
    if (task->error || task->mode == CBW_CHECK_ONLY || task->root != task)
        return !task->error && task->mode == CBW_EXECUTE;
    if (!task->record)
        open_record(task, task->mode == CBW_QUEUE_ONLY ? add_run(task, &task->error) : 0,
                    json_array());
    if (task->mode == CBW_QUEUE_ONLY)
        return false;
    if (task->host->begin)
        task->host->begin(task->job.listener);
    g_autoptr(GError) error = NULL;
    enter_run(task, least_patience, &error);
    if (error)
        cbw_task_note(task, "this run is not stored: %s", error->message);
    task->record->working = true;
    update(task, least_patience, (CbwRunUpdate){.status = CBW_RUN_RUNNING, .score = NAN});
    return true;
}

void cbw_record_summarise(CbwTask *task, const char *summary, const char *problem, double score) {
    if (!task->record)
        return;
    task->record->summary = summary;
    task->record->problem = problem;
    task->record->score = score;
}

static void tell_how_to_repeat(CbwTask *task) {
    const json_int_t run = task->record->run, seed = (json_int_t)cbw_value_seed(task);
    g_autofree char *line = cbw_request_line(task->request);
    json_object_update_new(
        task->data, json_pack("{so sI ss ss sb}", "run", run ? json_integer(run) : json_null(),
                              "seed", seed, "version", PACKAGE_VERSION, "command", line,
                              "interrupted", task->status == CBW_EXIT_INTERRUPTED));
    if (task->status == CBW_EXIT_INTERRUPTED)
        cbw_document_add(
            task->document, CBW_PARAGRAPH,
            run ? "Interrupted: these results are partial. 'cbw runs resume %lld' goes on."
                : "Interrupted: these results are partial.",
            run);
    cbw_document_add(task->document, CBW_PARAGRAPH, "%s cbw %s with seed %lld:",
                     run ? cbw_task_printf(task, "Run %lld, made by", run) : "Made by",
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
    update(task, CLAMP(cbw_now() - task->began, least_patience, most_patience),
           (CbwRunUpdate){failure       ? CBW_RUN_FAILED
                          : interrupted ? CBW_RUN_INTERRUPTED
                                        : CBW_RUN_DONE,
                          failure ? failure : record->summary, record->problem, record->score,
                          interrupted ? record->checkpoint : spent, task->document});
    cbw_store_release(task->host->store, record->run);
}

CbwTask *cbw_record_resume(const CbwHost *host, int64_t run) {
    GError *error = NULL;
    if (!cbw_store_claim(host->store, run))
        return NULL;
    g_autoptr(json_t) stored = cbw_runs_get(host->store, run, &error);
    if (stored && !cbw_runs_can_resume(stored)) {
        cbw_store_release(host->store, run);
        return NULL;
    }
    CbwTask *task = cbw_task_create(host, json_incref(json_object_get(stored, "request")));
    task->error = error;
    if (host->job.threads)
        json_object_del(json_object_get(task->request, "options"), "threads");
    const char *reference = NULL;
    const json_t *text = NULL;
    json_object_foreach(json_object_get(stored, "books"), reference, text) {
        cbw_books_provide(task, reference,
                          cbw_format_read_text(json_is_string(text) ? json_string_value(text) : "",
                                               reference, &task->error));
    }
    json_t *checkpoint = json_object_get(stored, "checkpoint");
    open_record(task, run, json_is_array(checkpoint) ? json_incref(checkpoint) : json_array());
    task->record->partial = cbw_document_data(json_object_get(stored, "document"));
    if (task->error)
        task->status = CBW_EXIT_BAD_INPUT;
    else
        cbw_task_run(task);
    cbw_store_release(host->store, run);
    return task;
}

void cbw_record_reopen(CbwTask *task, int64_t run) {
    g_autoptr(json_t) stored =
        task->error ? NULL : cbw_runs_get(task->host->store, run, &task->error);
    if (json_object_update(task->document, json_object_get(stored, "document")) != 0)
        cbw_fail(&task->error, "run %" G_GINT64_FORMAT " is %s, and has no result yet", run,
                 cbw_json_get_text(stored, "status"));
    task->data = cbw_document_data(task->document);
}

void cbw_record_preview(const CbwTask *task, CbwWatch watch) {
    if (!task->host->preview || !watch.draw || task->root != task)
        return;
    g_autoptr(json_t) preview = cbw_document_create();
    watch.draw(watch.context, preview);
    task->host->preview(task->job.listener, preview);
}

typedef struct {
    CbwTask *task;
    CbwWatch watch;
    size_t number;
    const CbwCurve *curve;
    const CbwSearchResult *search;
} Step;

static Step next_step(CbwTask *task, CbwWatch watch) {
    CbwRecord *record = task->root->record;
    if (record->steps == json_array_size(record->checkpoint))
        json_array_append_new(record->checkpoint, json_null());
    return (Step){task, watch, record->steps++};
}

static const json_t *state_of(const Step *step) {
    return json_array_get(step->task->root->record->checkpoint, step->number);
}

static bool save_is_due(const Step *step) {
    return cbw_job_elapsed(step->task->root->record->saved) >= seconds_between_saves;
}

static void keep_state(const Step *step, json_t *state) {
    json_t *checkpoint = step->task->root->record->checkpoint;
    json_array_set_new(checkpoint, step->number, state);
    if (!save_is_due(step))
        return;
    enter_run(step->task->root, 0, NULL);
    update(step->task->root, 0,
           (CbwRunUpdate){.status = CBW_RUN_RUNNING, .score = NAN, .checkpoint = checkpoint});
}

static void end_step(const Step *step, json_t *state) {
    keep_state(step, state);
    if (cbw_job_cancelled(&step->task->job))
        step->task->status = CBW_EXIT_INTERRUPTED;
}

static void follow_step(void *listener, const CbwProgress *progress) {
    const Step *step = listener;
    if (step->search)
        keep_state(step, cbw_checkpoint_search(step->search));
    else if (save_is_due(step))
        keep_state(step, cbw_checkpoint_curve(step->curve));
    cbw_job_report(&step->task->job, (CbwProgress){step->watch.stage, progress->fraction});
    cbw_record_preview(step->task, step->watch);
}

static CbwJob job_of(Step *step) {
    return (CbwJob){step->task->job.threads, step->task->job.cancel, follow_step, step,
                    step->task->job.deadline};
}

void cbw_record_simulate(CbwTask *task, const CbwSource *source, const CbwSimulation *settings,
                         CbwCurve *curve, CbwWatch watch) {
    if (!cbw_task_ok(task))
        return;
    Step step = next_step(task, watch);
    const CbwJob job = job_of(&step);
    step.curve = curve;
    cbw_checkpoint_restore_curve(state_of(&step), curve);
    cbw_simulate(source, settings, &job, curve);
    end_step(&step, cbw_checkpoint_curve(curve));
}

void cbw_record_search(CbwTask *task, const CbwProblem *problem, const CbwSearchSettings *settings,
                       CbwSearchResult *result, CbwWatch watch) {
    if (!cbw_task_ok(task))
        return;
    Step step = next_step(task, watch);
    const CbwJob job = job_of(&step);
    step.search = result;
    cbw_checkpoint_restore_search(state_of(&step), problem, result);
    cbw_search(problem, settings, &job, result, &task->error);
    /* With a budget in steps, a search goes on from the end of a generation, as if unbroken. */
    const bool broken_off = settings->steps && cbw_job_cancelled(&job);
    end_step(&step,
             broken_off ? json_incref((json_t *)state_of(&step)) : cbw_checkpoint_search(result));
}

CbwRequiredSnr cbw_record_needed(CbwTask *task, const CbwSource *source, const CbwGoal *goal,
                                 double share) {
    if (!cbw_task_ok(task))
        return (CbwRequiredSnr){NAN, NAN, NAN};
    const Step step = next_step(task, (CbwWatch){0});
    const json_t *state = state_of(&step);
    if (json_is_object(state))
        return cbw_needed_of(state);
    const CbwJob job = cbw_budget_job(task, share);
    const CbwRequiredSnr needed = cbw_required_snr_measure(source, goal, &job);
    end_step(&step, cbw_job_cancelled(&job) ? json_null() : cbw_needed_json(needed, 0));
    return needed;
}
