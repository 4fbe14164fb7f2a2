#include "run/files.h"

#include "base/cluster.h"
#include "base/file.h"
#include "base/output.h"
#include "base/text.h"
#include "reports/writers.h"

static bool has_files(const CbwTask *task) {
    return cbw_cluster_rank() == 0 && !task->error;
}

static bool agree(CbwTask *task) {
    return cbw_cluster_max(task->error != NULL) == 0 ||
           cbw_fail(&task->error, "rank 0 failed on a file");
}

static const char *located(CbwTask *task, const char *path) {
    g_autofree char *here = g_get_current_dir(),
                    *start = cbw_request_bytes(task->request->directory);
    const char *bytes = cbw_pool_own(task->pool, cbw_request_bytes(path), g_free);
    return g_path_is_absolute(bytes) || g_str_equal(path, "-") || g_str_equal(here, start)
               ? bytes
               : cbw_pool_printf(task->pool, "%s/%s", start, bytes);
}

bool cbw_files_exist(CbwTask *task, const char *path) {
    return cbw_cluster_max(has_files(task) &&
                           g_file_test(located(task, path), G_FILE_TEST_EXISTS)) > 0;
}

static void free_string(void *string) {
    g_string_free(string, true);
}

static const char *database_of(const CbwTask *task) {
    return cbw_store_path(task->host->store);
}

static void check_input(CbwTask *task, const char *path) {
    if (task->host->reads_keys && g_str_equal(path, "-"))
        cbw_fail(&task->error, "standard input is for the command line; name a file");
    if (has_files(task) && cbw_file_same(located(task, path), database_of(task)))
        cbw_fail_at(&task->error, path, 0, "it is the database; 'cbw list' shows its books");
}

const GString *cbw_files_read(CbwTask *task, const char *path) {
    check_input(task, path);
    GString *bytes = cbw_pool_own(task->pool,
                                  has_files(task) ? cbw_file_read(located(task, path), &task->error)
                                                  : g_string_new(NULL),
                                  free_string);
    if (!agree(task))
        return NULL;
    cbw_cluster_share(bytes);
    return bytes;
}

void cbw_files_stream(CbwTask *task, const char *path, CbwLineTaker *take, void *context) {
    check_input(task, path);
    const bool piped = g_str_equal(path, "-");
    FILE *file = !has_files(task) ? NULL : piped ? stdin : fopen(located(task, path), "rb");
    if (file)
        cbw_lines_read(file,
                       &(CbwReading){piped ? "stdin" : path, cbw_value(task, CBW_OPT_ENCODING)},
                       take, context, &task->error);
    else if (has_files(task))
        cbw_file_fail(&task->error, path, "read");
    if (file && !piped)
        fclose(file);
    agree(task);
}

/* The task's result stands although a file fails, and the other files are still tried. */
static bool write_file(CbwTask *task, CbwOutput output) {
    g_autofree char *backup = NULL;
    const bool written =
        has_files(task) && cbw_output_write(&output, database_of(task), &backup, &task->unsaved);
    if (backup)
        cbw_task_note(task, "the old %s is kept as %s", output.path, backup);
    return written;
}

void cbw_files_write(CbwTask *task, const char *path, const GString *content,
                     const GString *partial) {
    if (write_file(task, (CbwOutput){located(task, path), content, partial}))
        cbw_task_note(task, "wrote %s", path);
}

CbwBookFormat cbw_files_book_format(CbwTask *task, const char *path) {
    g_autofree char *extension = g_ascii_strdown(path ? cbw_file_extension(path) : "", -1);
    const int named = cbw_text_find(extension, cbw_book_format_extensions);
    g_auto(GStrv) forms =
        cbw_option_choices((CbwOption[]){cbw_command_option(task->command, CBW_OPT_FORMAT)});
    const int asked =
        cbw_text_find(forms[cbw_value_choice(task, CBW_OPT_FORMAT)], cbw_book_format_names);
    if (named >= 0)
        return (CbwBookFormat)named;
    if (asked >= 0)
        return (CbwBookFormat)asked;
    g_autofree char *all = g_strjoinv(", .", (char **)cbw_book_format_extensions);
    if (*extension && !g_str_equal(extension, "txt"))
        cbw_fail_at(&task->error, path, 0, "a codebook's name ends in one of .%s", all);
    return CBW_BOOK_NATIVE;
}

void cbw_files_write_book(CbwTask *task, const char *path, const CbwBook *book,
                          const CbwBook *partial) {
    const CbwBookFormat format = cbw_files_book_format(task, path);
    g_autoptr(GString) content = cbw_format_write_checked(book, format, &task->unsaved),
                       earlier = partial ? cbw_format_write(partial, format) : NULL;
    if (!content)
        return;
    if (format == CBW_BOOK_CSV && cbw_format_csv_loses(book))
        cbw_task_note(task,
                      "CSV holds only the table; a .cbw file also keeps priors, symbol energy, "
                      "timing and the scenario");
    cbw_files_write(task, path, content, earlier);
}

const char *cbw_files_book_output(const CbwTask *task) {
    static const char *const reports_only[] = {"html", "htm", "pdf", "docx", NULL};
    const char *path = cbw_value(task, CBW_OPT_OUTPUT);
    const CbwOutputKind kind = path ? task->command->output : CBW_WRITES_REPORT;
    const bool either = kind == CBW_WRITES_EITHER;
    return kind == CBW_WRITES_BOOK ||
                   (either && !g_strv_contains(reports_only, cbw_file_extension(path)))
               ? path
               : NULL;
}

/* NULL-terminated. */
static void list_reports(const CbwTask *task, const char **paths) {
    if (cbw_value(task, CBW_OPT_OUTPUT) && !cbw_files_book_output(task))
        *paths++ = cbw_value(task, CBW_OPT_OUTPUT);
    *paths = cbw_value(task, CBW_OPT_REPORT);
}

bool cbw_files_check_outputs(CbwTask *task) {
    static const CbwOptionId outputs[] = {CBW_OPT_OUTPUT, CBW_OPT_REPORT, CBW_OPT_EXPORT_LP};
    for (size_t i = 0; i < G_N_ELEMENTS(outputs) && has_files(task); i++)
        if (cbw_value(task, outputs[i]))
            cbw_output_check(located(task, cbw_value(task, outputs[i])), database_of(task),
                             &task->error);
    const char *book = cbw_files_book_output(task), *reports[3] = {NULL};
    if (book)
        cbw_files_book_format(task, book);
    list_reports(task, reports);
    for (size_t i = 0; reports[i]; i++)
        cbw_document_can_save(reports[i], &task->error);
    return agree(task);
}

static void write_report_file(void *task, const char *path, const GString *content,
                              CbwFileKind kind) {
    if (write_file(task, (CbwOutput){path, content, .disposable = kind != CBW_REPORT_WITH_WORDS}) &&
        kind != CBW_FIGURE_FILE)
        cbw_task_note(task, "wrote %s", path);
}

void cbw_files_write_reports(CbwTask *task) {
    const char *folder = cbw_value(task, CBW_OPT_FIGURES), *reports[3] = {NULL};
    const CbwFileSink sink = {write_report_file, task};
    list_reports(task, reports);
    for (size_t i = 0; reports[i] && has_files(task); i++)
        cbw_document_save(task->document, located(task, reports[i]), sink, &task->unsaved);
    if (folder && has_files(task))
        cbw_document_save_figures(task->document, located(task, folder), sink, &task->unsaved);
    if (folder && has_files(task) && !task->unsaved)
        cbw_task_note(task, "wrote the figures to %s", folder);
    if (cbw_cluster_max(task->unsaved != NULL) > 0)
        cbw_fail(&task->unsaved, "rank 0 failed on a file");
}
