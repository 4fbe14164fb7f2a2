#include "commands/books.h"
#include "commands/values.h"
#include "reports/book.h"

static void check(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const CbwBook *base =
        cbw_value(task, "base") ? cbw_books_option(task, "base") : cbw_books_open(task, "rel8-dc");
    const size_t guard = cbw_value_count(task, "guard", CBW_USUAL_GUARD, 0, CBW_MAX_LENGTH);
    if (task->error)
        return;
    cbw_document_title(task->document, "%s", book->name);
    json_object_set_new(task->data, "name", json_string(book->name));
    cbw_section_compatibility(task->document, task->data, book, base, guard);
    if (json_is_false(json_object_get(task->data, "compatible")) ||
        (cbw_value(task, "guard") && json_is_false(json_object_get(task->data, "guard_kept"))))
        task->status = CBW_EXIT_NO;
}

const CbwCommand cbw_command_check = {"check",
                                      "BOOK",
                                      1,
                                      1,
                                      "whether a book keeps the words of Rel-8, and its guard",
                                      "base guard output" CBW_BOOK_OPTIONS,
                                      "check 3c-patent --base rel8-dc\ncheck best.csv --guard 3",
                                      check};
