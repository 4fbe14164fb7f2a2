#include "cli/console.h"

#include "base/cluster.h"
#include "base/text.h"

#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static atomic_bool cancelled;

size_t cbw_console_width(int descriptor) {
    struct winsize size = {0};
    return ioctl(descriptor, TIOCGWINSZ, &size) != 0 ? 0 : size.ws_col ? size.ws_col : 80;
}

static void erase_bar(CbwConsole *console) {
    if (console->bar_shown)
        fputs("\r\033[K", stderr);
    console->bar_shown = false;
}

void cbw_console_clear(CbwConsole *console) {
    erase_bar(console);
    g_clear_pointer(&console->stage, g_free);
}

static void print_note(void *listener, const char *text) {
    erase_bar(listener);
    fprintf(stderr, "cbw: %s\n", text);
}

/* A terminal gets a bar; a log gets a line now and then. */
static void show_progress(void *listener, const CbwProgress *progress) {
    CbwConsole *console = listener;
    const double now = cbw_now();
    if (g_strcmp0(console->stage, progress->stage) != 0) {
        g_free(console->stage);
        console->stage = g_strdup(progress->stage);
        console->stage_began = now;
        console->first_fraction = progress->fraction;
    }
    const size_t width = cbw_console_width(STDERR_FILENO);
    if (now - console->drawn < (width ? 0.2 : 10))
        return;
    console->drawn = now;
    const double done = progress->fraction - console->first_fraction;
    const int filled = (int)(BAR_WIDTH * progress->fraction);
    g_autofree char *left =
        done > 0
            ? g_strdup_printf(", %.0f s left",
                              ceil((now - console->stage_began) * (1 - progress->fraction) / done))
            : g_strdup("");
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
}

CbwHost cbw_console_host(CbwConsole *console, CbwStore *store) {
    const bool speaks = !console->quiet && cbw_cluster_rank() == 0;
    console->drawn = cbw_now();
    return (CbwHost){
        .store = store,
        .job = {.cancel = &cancelled, .report = speaks ? show_progress : NULL, .listener = console},
        .note = speaks ? print_note : NULL,
        .begin = catch_signals};
}

void cbw_console_error(const GError *error) {
    g_auto(GStrv) lines = g_strsplit(error->message, "\n  ", -1);
    for (size_t i = 0; lines[i] && cbw_cluster_rank() == 0; i++) {
        g_autofree char *line = cbw_text_printable(lines[i]);
        fprintf(stderr, "%s%s\n", i ? "  " : "cbw: ", line);
    }
}
