#include "base/cluster.h"
#include "cli/console.h"
#include "cli/exhaustion.h"
#include "commands/table.h"
#include "run/execute.h"
#include "run/values.h"
#include "tui/tui.h"

#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

static const char *const form_names[] = {"text", "json", "csv", NULL};

/* Takes the request. */
static CbwExit run_command(CbwRequest *request, CbwStore *store, GError **error) {
    g_auto(CbwConsole) console = {.quiet = cbw_request_value(request, "quiet")};
    const CbwHost host = cbw_console_host(&console, store);
    g_autoptr(CbwTask) task = cbw_task_create(&host, request);
    const char *asked = cbw_value(task, "format");
    if (asked && task->command->output != CBW_WRITES_BOOK)
        console.form = cbw_item_choice(task, "format", asked, form_names);
    cbw_task_run(task);
    cbw_console_clear(&console);
    if (!task->error && cbw_cluster_rank() == 0)
        cbw_console_print(&console, task, &task->unsaved);
    *error = task->error ? g_steal_pointer(&task->error) : g_steal_pointer(&task->unsaved);
    return task->status;
}

static CbwExit dispatch(const char *const *words, GError **error) {
    g_autoptr(CbwRequest) request = cbw_request_parse(cbw_commands, words, error);
    if (!request)
        return CBW_EXIT_BAD_INPUT;
    g_autofree char *database = cbw_request_value(request, "db")
                                    ? cbw_request_bytes(cbw_request_value(request, "db"))
                                    : NULL;
    g_autoptr(CbwStore) store = cbw_store_create(database);
    const bool commanded = *request->command;
    if (!commanded && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && cbw_cluster_size() == 1)
        return cbw_tui_run(store, error);
    if (!commanded)
        request->command = "help";
    return run_command(g_steal_pointer(&request), store, error);
}

int main(G_GNUC_UNUSED int count, char **words) {
    setlocale(LC_CTYPE, ""); /* and no other category: numbers are the same everywhere */
    cbw_exhaustion_watch();
    gsl_set_error_handler_off();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    g_autoptr(GError) error = NULL;
    CbwExit status = CBW_EXIT_BAD_INPUT;
    if (cbw_cluster_join())
        status = dispatch((const char *const *)words + 1, &error);
    else
        cbw_fail(&error, "this build has no MPI; configure it with Open MPI installed");
    if (error)
        cbw_console_error(error);
    cbw_cluster_leave();
    cbw_exhaustion_dismiss();
    return (int)(error ? CBW_EXIT_BAD_INPUT : status);
}
