#include "formats/write.h"
#include "run/books.h"
#include "run/files.h"

static void export_book(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const char *path =
        cbw_value(task, CBW_OPT_OUTPUT) ? cbw_value(task, CBW_OPT_OUTPUT) : cbw_operand(task, 1);
    const CbwBookFormat format = cbw_files_book_format(task, path);
    if (task->error)
        return;
    task->text = path ? g_string_new(NULL) : cbw_format_write(book, format);
    if (path)
        cbw_files_write_book(task, path, book, NULL);
}

static const char *format_at(size_t position) {
    return cbw_book_format_names[position];
}

const CbwCommand cbw_command_export = {
    "export",
    "BOOK [FILE]",
    "write a book as a table, or as source code",
    .run = export_book,
    .output = CBW_WRITES_BOOK,
    .everyday = CBW_OPTS(CBW_OPT_OUTPUT, CBW_OPT_FORMAT),
    .further = CBW_OPTS(CBW_OPTS_BOOK),
    .own = CBW_OWN({CBW_OPT_OUTPUT, .choices = cbw_book_format_extensions},
                   {CBW_OPT_FORMAT, .unset = "as the extension says, else cbw",
                    .choices = (const char *const[]){"text", NULL}, .choice_at = format_at})};
