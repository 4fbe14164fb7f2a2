#include "formats/write.h"
#include "run/books.h"
#include "run/files.h"

static void export_book(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const char *path = cbw_value(task, "output") ? cbw_value(task, "output") : cbw_operand(task, 1);
    const CbwBookFormat format = cbw_files_book_format(task, path);
    if (task->error)
        return;
    task->text = path ? g_string_new(NULL) : cbw_format_write(book, format);
    if (path)
        cbw_files_write_book(task, path, book, NULL);
}

const CbwCommand cbw_command_export = {
    "export",
    "BOOK [FILE]",
    "write a book as .cbw, .csv, .json, .md, .tex, .h, .m or .py",
    "output" CBW_BOOK_OPTIONS,
    "export 3c-patent --output patent.csv\nexport rel8-dc --format latex\nexport run:7.2 "
    "second.cbw",
    export_book,
    CBW_WRITES_BOOK};
