#include "base/cluster.h"
#include "cli/console.h"
#include "commands/values.h"
#include "reports/writers.h"
#include "tui/tui.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

typedef enum { TEXT, JSON, CSV } Format;

static const char *const format_names[] = {"text", "json", "csv", NULL};

static bool print_result(const CbwTask *task, Format format, GError **error) {
    const size_t width = cbw_console_width(STDOUT_FILENO);
    const bool own_text = task->text && (format == TEXT || !json_object_size(task->data));
    g_autoptr(GString) rendered = own_text         ? NULL
                                  : format == JSON ? cbw_write_json(task->document)
                                  : format == CSV
                                      ? cbw_write_csv(task->document)
                                      : cbw_write_text(task->document, width ? width : SIZE_MAX);
    const GString *text = rendered ? rendered : task->text;
    return (fwrite(text->str, 1, text->len, stdout) == text->len && fflush(stdout) == 0) ||
           errno == EPIPE || cbw_fail(error, "cannot write the result: %s", g_strerror(errno));
}

static CbwExit run_command(CbwRequest *request, CbwStore *store, GError **error) {
    g_auto(CbwConsole) console = {.quiet = cbw_request_value(request, "quiet")};
    const CbwHost host = cbw_console_host(&console, store);
    g_autoptr(CbwTask) task = cbw_task_create(&host, json_incref(request));
    const char *asked = cbw_value(task, "format");
    const bool has_own_forms =
        g_str_equal(cbw_json_get_text(request, "command"), cbw_command_export.name);
    const Format format =
        asked && !has_own_forms ? cbw_item_choice(task, "format", asked, format_names) : TEXT;
    cbw_task_run(task);
    cbw_console_clear(&console);
    *error = g_steal_pointer(&task->error);
    if (!*error && cbw_cluster_rank() == 0)
        print_result(task, format, error);
    return task->status;
}

static CbwExit dispatch(const char *const *words, GError **error) {
    g_autoptr(json_t) request = cbw_request_parse(words, error);
    if (!request)
        return CBW_EXIT_BAD_INPUT;
    g_autofree char *database = cbw_request_value(request, "db")
                                    ? cbw_request_bytes(cbw_request_value(request, "db"))
                                    : NULL;
    g_autoptr(CbwStore) store = cbw_store_create(database);
    const bool commanded = *cbw_json_get_text(request, "command");
    if (!commanded && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && cbw_cluster_size() == 1)
        return cbw_tui_run(store, error);
    if (!commanded)
        json_object_set_new(request, "command", json_string(cbw_command_help.name));
    return run_command(request, store, error);
}

int main(G_GNUC_UNUSED int count, char **words) {
    setlocale(LC_CTYPE, ""); /* and no other category: numbers are the same everywhere */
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
    return (int)(error ? CBW_EXIT_BAD_INPUT : status);
}
