#include "commands/files.h"

#include "base/cluster.h"
#include "base/file.h"
#include "base/text.h"
#include "commands/values.h"
#include "formats/reading.h"
#include "formats/write.h"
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
                    *start = cbw_request_bytes(cbw_json_get_text(task->request, "directory"));
    const char *bytes = cbw_task_own(task, cbw_request_bytes(path), g_free);
    return g_path_is_absolute(bytes) || g_str_equal(path, "-") || g_str_equal(here, start)
               ? bytes
               : cbw_task_printf(task, "%s/%s", start, bytes);
}

bool cbw_files_exist(CbwTask *task, const char *path) {
    return cbw_cluster_max(has_files(task) &&
                           g_file_test(located(task, path), G_FILE_TEST_EXISTS)) > 0;
}

static void free_string(void *string) {
    g_string_free(string, true);
}

const GString *cbw_files_read(CbwTask *task, const char *path) {
    if (task->host->reads_keys && g_str_equal(path, "-"))
        cbw_fail(&task->error, "standard input is for the command line; name a file");
    GString *bytes = cbw_task_own(task,
                                  has_files(task) ? cbw_file_read(located(task, path), &task->error)
                                                  : g_string_new(NULL),
                                  free_string);
    if (!agree(task))
        return NULL;
    const size_t size = (size_t)cbw_cluster_max((double)bytes->len);
    if (cbw_cluster_rank())
        memset(g_string_set_size(bytes, size)->str, 0, size);
    cbw_cluster_merge(bytes->str, size);
    return bytes;
}

const char *const *cbw_files_read_lines(CbwTask *task, const char *path) {
    const GString *bytes = cbw_files_read(task, path);
    char *text = bytes ? cbw_reading_decode(
                             &(CbwReading){.origin = path, .encoding = cbw_value(task, "encoding")},
                             bytes, &task->error)
                       : NULL;
    GPtrArray *lines = g_ptr_array_new();
    for (char *rest = cbw_task_own(task, text, g_free); rest;)
        g_ptr_array_add(lines, g_strstrip(strsep(&rest, "\n")));
    g_ptr_array_add(lines, NULL);
    return cbw_task_own(task, g_ptr_array_free(lines, false), g_free);
}

void cbw_files_write(CbwTask *task, const char *path, const GString *content) {
    if (has_files(task) && cbw_file_write(located(task, path), content, &task->error))
        cbw_task_note(task, "wrote %s", path);
    agree(task);
}

CbwBookFormat cbw_files_book_format(CbwTask *task, const char *path) {
    g_autofree char *extension = g_ascii_strdown(path ? cbw_file_extension(path) : "", -1);
    const int named = cbw_text_find(extension, cbw_book_format_extensions);
    const char *format = cbw_value(task, "format");
    if (named >= 0)
        return (CbwBookFormat)named;
    if (format && !g_str_equal(format, "text"))
        return cbw_item_choice(task, "format", format, cbw_book_format_names);
    if (*extension && !g_str_equal(extension, "txt"))
        cbw_fail_at(&task->error, path, 0,
                    "a codebook's name ends in .cbw, .csv, .json, .md, .tex, .h, .m or .py");
    return CBW_BOOK_NATIVE;
}

static void keep_old_content(CbwTask *task, const char *path, const GString *content) {
    g_autoptr(GString) old = g_file_test(located(task, path), G_FILE_TEST_IS_REGULAR)
                                 ? cbw_file_read(located(task, path), NULL)
                                 : NULL;
    const char *backup = cbw_task_printf(task, "%s.bak", path);
    if (old && old->len && !g_string_equal(old, content) &&
        cbw_file_write(located(task, backup), old, &task->error))
        cbw_task_note(task, "the old %s is kept as %s", path, backup);
}

void cbw_files_write_book(CbwTask *task, const char *path, const CbwBook *book) {
    const CbwBookFormat format = cbw_files_book_format(task, path);
    g_autoptr(GString) content = cbw_format_write(book, format);
    if (format == CBW_BOOK_CSV && cbw_format_csv_loses(book))
        cbw_task_note(task, "CSV holds labels and words alone; a .cbw file also keeps priors, "
                            "symbol energy and timing");
    if (has_files(task))
        keep_old_content(task, path, content);
    cbw_files_write(task, path, content);
}

const char *cbw_files_book_output(const CbwTask *task) {
    static const char *const reports_only[] = {"html", "htm", "pdf", "docx", NULL};
    const char *command = cbw_json_get_text(task->request, "command"),
               *path = cbw_value(task, "output");
    const bool searches = g_str_equal(command, cbw_command_search.name);
    return path && (g_str_equal(command, cbw_command_export.name) ||
                    (searches && !g_strv_contains(reports_only, cbw_file_extension(path))))
               ? path
               : NULL;
}

/* NULL-terminated. */
static void list_reports(const CbwTask *task, const char **paths) {
    if (cbw_value(task, "output") && !cbw_files_book_output(task))
        *paths++ = cbw_value(task, "output");
    *paths = cbw_value(task, "report");
}

bool cbw_files_check_outputs(CbwTask *task) {
    const char *book = cbw_files_book_output(task), *reports[3] = {NULL};
    if (book)
        cbw_files_book_format(task, book);
    if (book && has_files(task))
        cbw_file_check_writable(located(task, book), &task->error);
    list_reports(task, reports);
    for (size_t i = 0; reports[i] && has_files(task); i++)
        cbw_document_can_save(located(task, reports[i]), &task->error);
    return agree(task);
}

void cbw_files_write_reports(CbwTask *task) {
    const char *folder = cbw_value(task, "figures"), *reports[3] = {NULL};
    list_reports(task, reports);
    for (size_t i = 0; reports[i] && has_files(task); i++)
        if (cbw_document_save(task->document, located(task, reports[i]), &task->error))
            cbw_task_note(task, "wrote %s", reports[i]);
    if (folder && has_files(task) &&
        cbw_document_save_figures(task->document, located(task, folder), &task->error))
        cbw_task_note(task, "wrote the figures to %s", folder);
    agree(task);
}
