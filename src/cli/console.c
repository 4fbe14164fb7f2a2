#include "base/cluster.h"
#include "base/text.h"
#include "cli/process.h"
#include "commands/table.h"
#include "reports/writers.h"
#include "run/runs.h"

#include <errno.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

typedef struct {
    CbwPlainForm form;
    size_t pages; /* of a long table, printed so far */
    bool bar_shown;
    const char *stage; /* interned */
    double stage_began, first_fraction, drawn;
} Console;

static atomic_bool cancelled;

/* The columns of the terminal on this descriptor, or 0 if it is none. mpirun gives each rank a
 * terminal, wherever its own output goes. */
static size_t terminal_width(int descriptor) {
    struct winsize size = {0};
    if (cbw_cluster_is_launched() || ioctl(descriptor, TIOCGWINSZ, &size) != 0)
        return 0;
    return size.ws_col ? size.ws_col : 80;
}

static void erase_bar(Console *console) {
    if (console->bar_shown)
        fputs("\r\033[K", stderr);
    console->bar_shown = false;
}

static void print_note(void *listener, const char *text) {
    erase_bar(listener);
    fprintf(stderr, "cbw: %s\n", text);
}

/* A terminal gets a bar; a log gets a line now and then. */
static void show_progress(void *listener, const CbwProgress *progress) {
    Console *console = listener;
    const double now = cbw_now();
    if (g_strcmp0(console->stage, progress->stage) != 0) {
        console->stage = g_intern_string(progress->stage);
        console->stage_began = now;
        console->first_fraction = progress->fraction;
    }
    const size_t width = terminal_width(STDERR_FILENO);
    if (now - console->drawn < (width ? 0.2 : 10))
        return;
    console->drawn = now;
    const double done = progress->fraction - console->first_fraction;
    const int filled = (int)(BAR_WIDTH * progress->fraction);
    const double seconds = ceil((now - console->stage_began) * (1 - progress->fraction) / done);
    g_autofree char *left = done > 0 ? g_strdup_printf(", %.0f s left", seconds) : g_strdup("");
    g_autofree char *line =
        g_strdup_printf("[%-*.*s] %3.0f %%%s: %s", BAR_WIDTH, filled, "########################",
                        100 * progress->fraction, left, progress->stage);
    g_auto(GStrv) fitted = cbw_text_wrap(line, width ? width - 1 : SIZE_MAX);
    fprintf(stderr, width ? "\r%s\033[K" : "cbw: %s\n", fitted[0]);
    console->bar_shown = width;
}

static void cancel(G_GNUC_UNUSED int signal_number) {
    cancelled = true;
}

static void catch_signals(G_GNUC_UNUSED void *listener) {
    const struct sigaction action = {.sa_handler = cancel, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) /* nohup */
        sigaction(SIGHUP, &action, NULL);
}

/* False also, and with no error, once nobody reads. */
static bool print(const GString *text, GError **error) {
    return (fwrite(text->str, 1, text->len, stdout) == text->len && fflush(stdout) == 0) ||
           (errno != EPIPE && !(errno == EIO && cancelled) &&
            cbw_fail(error, "cannot write the result: %s", g_strerror(errno)));
}

static bool print_page(void *listener, const CbwDocument *page, GError **error) {
    Console *console = listener;
    g_autoptr(GString) text = cbw_write_page(page, console->form, !console->pages++, false);
    return print(text, error);
}

static void print_result(const Console *console, const CbwTask *task, GError **error) {
    const size_t width = terminal_width(STDOUT_FILENO);
    /* An empty text stands for a result that went to a file. */
    const bool own_text =
        task->text && (task->text->len || !task->unsaved || !task->document->blocks->len) &&
        (console->form == CBW_FORM_TEXT || !json_object_size(task->document->data));
    g_autoptr(GString) rendered =
        own_text         ? NULL
        : console->pages ? cbw_write_page(task->document, console->form, false, true)
                         : cbw_write_plain(task->document, console->form, width ? width : SIZE_MAX);
    print(own_text ? task->text : rendered, error);
}

CbwExit cbw_console_run(CbwRequest *request, CbwStore *store, GError **error) {
    const bool speaks = !cbw_request_value(request, CBW_OPT_QUIET) && cbw_cluster_rank() == 0;
    Console console = {.drawn = cbw_now()};
    CbwHost host = {cbw_commands, store, .begin = catch_signals, .print_page = print_page};
    host.job = (CbwJob){.cancel = &cancelled, .listener = &console};
    host.job.report = speaks ? show_progress : NULL;
    host.note = speaks ? print_note : NULL;
    host.doubt = cbw_cluster_rank() == 0 ? print_note : NULL;
    cbw_store_listen(store, host.note, &console);
    g_autoptr(CbwTask) task = cbw_task_create(&host, request);
    if (task->command->output != CBW_WRITES_BOOK)
        console.form = cbw_value_choice(task, CBW_OPT_FORMAT);
    cbw_task_run(task);
    erase_bar(&console);
    if (!task->error && cbw_cluster_rank() == 0)
        print_result(&console, task, &task->unsaved);
    *error = task->error ? g_steal_pointer(&task->error) : g_steal_pointer(&task->unsaved);
    return task->status;
}

void cbw_console_error(const GError *error) {
    g_auto(GStrv) lines = g_strsplit(error->message, "\n  ", -1);
    for (size_t i = 0; lines[i] && cbw_cluster_rank() == 0; i++) {
        g_autofree char *line = cbw_text_printable(lines[i]);
        fprintf(stderr, "%s%s\n", i ? "  " : "cbw: ", line);
    }
}
