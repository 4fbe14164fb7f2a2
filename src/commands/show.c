#include "reports/sections.h"
#include "run/books.h"

static void show(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    if (!book)
        return;
    cbw_document_title(task->document, "%s", book->name);
    cbw_section_overview(task->document, book);
    cbw_section_words(task->document, book, cbw_value(task, CBW_OPT_NEIGHBOURS));
    cbw_section_schedules(task->document, book);
}

const CbwCommand cbw_command_show = {
    "show",
    "BOOK",
    "a book's source and words",
    .run = show,
    .everyday = CBW_OPTS(CBW_OPT_NEIGHBOURS, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_TITLE, CBW_OPT_AUTHOR, CBW_OPT_PER_SCHEDULE, CBW_OPTS_BOOK)};
