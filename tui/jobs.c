#include "tui/jobs.h"

#include "commands/table.h"
#include "run/books.h"
#include "run/runs.h"

typedef struct {
    CbwPool *pool; /* owns the job */
    CbwView *view;
    bool shown;
    CbwCall call;
    CbwHost host;
    CbwTask *task;
    GString *notes;
    GThread *thread;
    atomic_bool cancel, began, finished;

    /* These are under the lock. */
    const char *stage; /* interned */
    double fraction, first_fraction, stage_began;
    CbwResult preview;
} Job;

static GMutex lock;
static CbwHost trial_host; /* with the screen thread's store */
static CbwSay *say;
static GPtrArray *jobs;
static GHashTable *offered;

static void destroy(void *pointer) {
    Job *job = pointer;
    g_thread_join(job->thread);
    g_string_free(job->notes, true);
    cbw_pool_release(job->preview.pool);
    cbw_pool_release(job->pool);
}

void cbw_jobs_open(CbwStore *store, CbwSay *to_status_line) {
    say = to_status_line;
    trial_host = (CbwHost){cbw_commands, store, .reads_keys = true};
    jobs = g_ptr_array_new_with_free_func(destroy);
    offered =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)cbw_book_destroy);
}

void cbw_jobs_close(void) {
    cbw_jobs_stop(NULL);
    g_ptr_array_unref(jobs);
    g_hash_table_unref(offered);
}

CbwBook *cbw_jobs_offer(const CbwBook *book, const char *name) {
    CbwBook *copy = cbw_book_copy(book);
    cbw_book_set_text(&copy->name, name);
    g_hash_table_replace(offered, copy->name, copy);
    return copy;
}

static void follow_progress(void *listener, const CbwProgress *progress) {
    Job *job = listener;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&lock);
    if (g_strcmp0(job->stage, progress->stage) != 0) {
        job->stage = g_intern_string(progress->stage);
        job->stage_began = cbw_now();
        job->first_fraction = progress->fraction;
    }
    job->fraction = progress->fraction;
    cbw_terminal_wake();
}

static void keep_preview(void *listener, const CbwResult *preview) {
    Job *job = listener;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&lock);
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

static void provide_all_offered(CbwTask *task) {
    for (guint i = 0; i < task->request->operands->len; i++)
        provide_offered(task, task->request->operands->pdata[i]);
    provide_offered(task, cbw_request_value(task->request, CBW_OPT_MESSAGES));
}

CbwTask *cbw_jobs_trial(CbwRequest *request) {
    CbwTask *task = cbw_task_create(&trial_host, request);
    task->mode = CBW_CHECK_ONLY;
    provide_all_offered(task);
    return task;
}

static void launch(CbwView *view, bool shown, CbwRequest *request, CbwCall call) {
    CbwPool *pool = cbw_pool_create();
    Job *job = cbw_pool_copy(pool, (&(Job){pool, view, shown, call}), 1);
    job->notes = g_string_new(NULL);
    cbw_pool_own(pool, call.pool ? cbw_pool_hold(call.pool) : NULL, cbw_pool_release);
    CbwStore *store =
        cbw_pool_own(pool, cbw_store_create(cbw_store_path(trial_host.store)), cbw_store_destroy);
    const CbwJob control = {.cancel = &job->cancel, .report = follow_progress, .listener = job};
    job->host = (CbwHost){cbw_commands,      store, control, .begin = mark_run, .note = keep_note,
                          .reads_keys = true};
    job->host.preview = shown ? keep_preview : NULL;
    job->task = cbw_pool_own(pool, cbw_task_create(&job->host, request), cbw_task_destroy);
    if (request)
        provide_all_offered(job->task);
    g_ptr_array_add(jobs, job);
    job->thread = g_thread_new("job", work, job);
}

static void detach(const CbwView *view, bool of_all) {
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        if (job->view == view && job->shown)
            job->cancel = true;
        if (job->view == view && (job->shown || of_all))
            job->view = NULL;
    }
}

void cbw_jobs_show(CbwView *view, CbwRequest *request, CbwCall call) {
    detach(view, false);
    view->remarks = NULL;
    if (request) {
        view->command = cbw_pool_own(view->pool, cbw_request_line(request), g_free);
        cbw_view_hold(view, (CbwResult){0});
    }
    launch(view, true, request, call);
}

void cbw_jobs_start(CbwView *view, CbwRequest *request, CbwCall call) {
    launch(view, false, request, call);
}

void cbw_jobs_forget(const CbwView *view) {
    detach(view, true);
}

static Job *newest(const CbwView *view, bool run) {
    for (guint i = jobs->len; i-- > 0;) {
        Job *job = jobs->pdata[i];
        if ((!view || job->view == view) && (!run || (job->began && !job->cancel)))
            return job;
    }
    return NULL;
}

bool cbw_jobs_busy(const void *view) {
    return newest(view, false);
}

bool cbw_jobs_have_run(const void *view) {
    return newest(view, true);
}

void cbw_jobs_stop(void *view) {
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
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&lock);
    *fraction = job->fraction;
    const double done = *fraction - job->first_fraction;
    return g_strdup_printf(done > 0 ? "%s, %.0f s left" : "%s", job->stage ? job->stage : "",
                           ceil((cbw_now() - job->stage_began) * (1 - *fraction) / done));
}

static void deliver_result(const Job *job) {
    const CbwTask *task = job->task;
    g_auto(GStrv) notes = g_strsplit(job->notes->str, "\n", -1);
    const bool awaited = (job->view || !job->shown) && !job->call.quiet;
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
        job->view->remarks =
            cbw_pool_printf(job->view->pool, "%s%s%s", job->notes->str,
                            failure ? failure->message : "", task->text ? task->text->str : "");
    } else if (job->view && job->call.done && !failure) {
        job->call.done(job->view, job->call.state);
    }
}

void cbw_jobs_deliver(void) {
    for (guint i = 0; i < jobs->len;) {
        Job *job = jobs->pdata[i];
        if (job->finished) {
            deliver_result(g_ptr_array_steal_index(jobs, i));
            destroy(job);
            continue;
        }
        G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&lock);
        if (job->view && job->preview.pool) {
            cbw_view_hold(job->view, job->preview);
            job->preview.pool = NULL;
        }
        i++;
    }
}
