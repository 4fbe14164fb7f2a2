#include "cli/process.h"
#include "tui/terminal.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

static const int crashes[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};
static struct sigaction usual_actions[G_N_ELEMENTS(crashes)];
static atomic_bool watching;

/* It allocates nothing. A run is left as after kill -9, with its last checkpoint. */
static _Noreturn void give_up(void) {
    static const char message[] = "cbw: out of memory or threads; lower --threads, or raise the "
                                  "limit. 'cbw runs resume' goes on with a stored run\n";
    static atomic_flag leaving = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&leaving))
        pause();
    cbw_terminal_abandon();
    G_GNUC_UNUSED const ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    _exit(CBW_EXIT_BAD_INPUT);
}

/* OpenMP and nauty call exit when they cannot have a thread or memory. */
static void on_exit_by_library(void) {
    if (watching)
        give_up();
}

static void on_glib_error(const char *domain, GLogLevelFlags level, const char *text,
                          void *unused) {
    if (strstr(text, "allocat") || strstr(text, "creating thread"))
        give_up();
    g_log_default_handler(domain, level, text, unused);
}

/* Others abort, or use the null pointer, right after an allocation has failed. */
static void on_crash(int number) {
    if (errno == ENOMEM && (number == SIGABRT || number == SIGSEGV))
        give_up();
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++)
        sigaction(crashes[i], &usual_actions[i], NULL);
    cbw_terminal_abandon();
    raise(number);
}

void cbw_crash_watch(void) {
    watching = atexit(on_exit_by_library) == 0;
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
    json_set_alloc_funcs(g_malloc, g_free); /* else a result would lack parts, in silence */
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++)
        sigaction(crashes[i], &(struct sigaction){.sa_handler = on_crash}, &usual_actions[i]);
}

void cbw_crash_dismiss(void) {
    watching = false;
}
