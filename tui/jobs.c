#include "tui/jobs.h"

#include "commands/table.h"
#include "run/books.h"
#include "run/execute.h"

typedef struct {
    CbwView *view;
    bool shown;
    CbwCall call;
    CbwHost host;
    CbwTask *task;
    GString *notes;
    GThread *thread;
    atomic_bool cancel, began, finished;

    GMutex lock; /* of what follows */
    char *stage;
    double fraction, stage_began;
    CbwResult preview;
} Job;

static char *database_path;
static CbwSay *say;
static GPtrArray *jobs;
static GHashTable *offered;

static void destroy(void *pointer) {
    Job *job = pointer;
    if (job->thread)
        g_thread_join(job->thread);
    cbw_task_destroy(job->task);
    cbw_store_destroy(job->host.store);
    g_string_free(job->notes, true);
    g_mutex_clear(&job->lock);
    cbw_pool_release(job->preview.pool);
    cbw_pool_release(job->call.pool);
    g_free(job->stage);
    g_free(job);
}

void cbw_jobs_open(const char *database, CbwSay *to_status_line) {
    say = to_status_line;
    database_path = g_strdup(database);
    jobs = g_ptr_array_new_with_free_func(destroy);
    offered =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)cbw_book_destroy);
}

void cbw_jobs_close(void) {
    cbw_jobs_stop(NULL);
    g_ptr_array_unref(jobs);
    g_hash_table_unref(offered);
    g_free(database_path);
}

void cbw_jobs_offer(const char *reference, CbwBook *book) {
    g_hash_table_insert(offered, g_strdup(reference), book);
}

static void follow_progress(void *listener, const CbwProgress *progress) {
    Job *job = listener;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&job->lock);
    if (g_strcmp0(job->stage, progress->stage) != 0) {
        g_free(job->stage);
        job->stage = g_strdup(progress->stage);
        job->stage_began = cbw_now();
    }
    job->fraction = progress->fraction;
    cbw_terminal_wake();
}

static void keep_preview(void *listener, const CbwResult *preview) {
    Job *job = listener;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&job->lock);
    cbw_pool_release(job->preview.pool);
    job->preview = *preview;
    cbw_pool_hold(preview->pool);
    cbw_terminal_wake();
}

static void keep_note(void *listener, const char *text) {
    g_string_append_printf(((Job *)listener)->notes, "%s\n", text);
}

static void mark_run(void *listener) {
    ((Job *)listener)->began = true;
    follow_progress(listener, &(CbwProgress){"starting", 0});
}

static void *work(void *pointer) {
    Job *job = pointer;
    if (job->call.work)
        job->call.work(job->task, job->call.state);
    else
        cbw_task_run(job->task);
    job->finished = true;
    cbw_terminal_wake();
    return NULL;
}

static void provide_offered(CbwTask *task, const char *reference) {
    const CbwBook *book = reference ? g_hash_table_lookup(offered, reference) : NULL;
    if (book)
        cbw_books_provide(task, reference, cbw_book_copy(book));
}

void cbw_jobs_provide(CbwTask *task) {
    for (guint i = 0; i < task->request->operands->len; i++)
        provide_offered(task, task->request->operands->pdata[i]);
    provide_offered(task, cbw_request_value(task->request, "messages"));
}

static void launch(Job *job, CbwRequest *request) {
    job->notes = g_string_new(NULL);
    g_mutex_init(&job->lock);
    job->host =
        (CbwHost){.commands = cbw_commands,
                  .store = cbw_store_create(database_path),
                  .job = {.cancel = &job->cancel, .report = follow_progress, .listener = job},
                  .begin = mark_run,
                  .note = keep_note,
                  .preview = job->shown ? keep_preview : NULL,
                  .reads_keys = true};
    job->task = cbw_task_create(&job->host, request);
    if (request)
        cbw_jobs_provide(job->task);
    g_ptr_array_add(jobs, job);
    job->thread = g_thread_new("job", work, job);
}

static void let_go(const CbwView *view, bool of_all) {
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        if (job->view == view && job->shown)
            job->cancel = true;
        if (job->view == view && (job->shown || of_all))
            job->view = NULL;
    }
}

void cbw_jobs_show(CbwView *view, CbwRequest *request, CbwCall call) {
    let_go(view, false);
    g_clear_pointer(&view->remarks, g_free);
    launch(g_memdup2(&(Job){view, true, call}, sizeof(Job)), request);
}

void cbw_jobs_start(CbwView *view, CbwRequest *request, CbwCall call) {
    launch(g_memdup2(&(Job){view, false, call}, sizeof(Job)), request);
}

void cbw_jobs_forget(const CbwView *view) {
    let_go(view, true);
}

static Job *newest(const CbwView *view, bool run) {
    for (guint i = jobs->len; i-- > 0;) {
        Job *job = jobs->pdata[i];
        if ((!view || job->view == view) && (!run || (job->began && !job->cancel)))
            return job;
    }
    return NULL;
}

bool cbw_jobs_busy(const CbwView *view) {
    return newest(view, false);
}

bool cbw_jobs_have_run(const CbwView *view) {
    return newest(view, true);
}

void cbw_jobs_stop(const CbwView *view) {
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        if (!view || job->view == view)
            job->cancel = true;
    }
}

char *cbw_jobs_progress(const CbwView *view, double *fraction) {
    Job *job = newest(view, true) ? newest(view, true) : newest(NULL, true);
    if (!job)
        return NULL;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&job->lock);
    *fraction = job->fraction;
    return g_strdup_printf(*fraction > 0 ? "%s, %.0f s left" : "%s", job->stage ? job->stage : "",
                           ceil((cbw_now() - job->stage_began) * (1 - *fraction) / *fraction));
}

static void hand_over(const Job *job) {
    const CbwTask *task = job->task;
    g_auto(GStrv) notes = g_strsplit(job->notes->str, "\n", -1);
    const bool awaited = job->view || !job->shown;
    const GError *failure = cbw_task_failure(task);
    if (awaited && failure)
        say(CBW_LOOK_BAD, "%s", failure->message);
    else if (awaited && task->status == CBW_EXIT_INTERRUPTED)
        say(CBW_LOOK_GOOD, "Stopped. What there is so far is kept, and Runs can resume it.");
    else if (awaited && job->notes->len)
        say(CBW_LOOK_GOOD, "%s", notes[g_strv_length(notes) - 2]);
    if (job->view && job->shown) {
        cbw_pool_hold(task->pool);
        cbw_view_hold(job->view, task->result);
        job->view->remarks = g_strconcat(job->notes->str, failure ? failure->message : "",
                                         task->text ? task->text->str : "", NULL);
    } else if (job->view && job->call.done && !failure) {
        job->call.done(job->view, job->call.state);
    }
}

void cbw_jobs_deliver(void) {
    for (guint i = 0; i < jobs->len;) {
        Job *job = jobs->pdata[i];
        if (job->finished) {
            g_thread_join(g_steal_pointer(&job->thread));
            hand_over(g_ptr_array_steal_index(jobs, i));
            destroy(job);
            continue;
        }
        G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&job->lock);
        if (job->view && job->preview.pool) {
            cbw_view_hold(job->view, job->preview);
            job->preview.pool = NULL;
        }
        i++;
    }
}
