#include "base/cluster.h"
#include "cli/process.h"
#include "commands/table.h"
#include "tui/tui.h"

#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

static CbwExit dispatch(const char *const *words, GError **error) {
    g_autoptr(CbwRequest) request = cbw_request_parse(cbw_commands, words, error);
    if (!request)
        return CBW_EXIT_BAD_INPUT;
    const char *path = cbw_request_value(request, CBW_OPT_DB);
    g_autofree char *database = path ? cbw_request_bytes(path) : NULL;
    g_autoptr(CbwStore) store = cbw_store_create(database);
    if (!*request->command && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) &&
        cbw_cluster_size() == 1)
        return cbw_tui_run(store, error);
    if (!*request->command)
        request->command = "help";
    return cbw_console_run(g_steal_pointer(&request), store, error);
}

int main(G_GNUC_UNUSED int count, char **words) {
    setlocale(LC_CTYPE, ""); /* and no other category: numbers are the same everywhere */
    cbw_crash_watch();
    gsl_set_error_handler_off();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    g_autoptr(GError) error = NULL;
    CbwExit status = CBW_EXIT_BAD_INPUT;
    if (cbw_cluster_join(&error))
        status = dispatch((const char *const *)words + 1, &error);
    if (error)
        cbw_console_error(error);
    cbw_cluster_leave();
    cbw_crash_dismiss();
    return (int)(error ? CBW_EXIT_BAD_INPUT : status);
}
