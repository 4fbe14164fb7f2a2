#include "reports/book.h"
#include "run/books.h"

static void check(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const CbwBook *base =
        cbw_value(task, "base") ? cbw_books_option(task, "base") : cbw_books_open(task, "rel8-dc");
    const size_t guard = cbw_value_count(task, "guard", CBW_USUAL_GUARD, 0, CBW_MAX_LENGTH);
    if (task->error)
        return;
    cbw_document_title(task->document, "%s", book->name);
    cbw_document_put(task->document, "{ss}", "name", book->name);
    g_auto(CbwCompatibility) findings = cbw_compatibility_check(book, base, guard);
    cbw_section_compatibility(task->document, book, base, &findings, guard);
    if (findings.mismatches->len || (cbw_value(task, "guard") && findings.too_close->len))
        task->status = CBW_EXIT_NO;
}

const CbwCommand cbw_command_check = {"check",
                                      "BOOK",
                                      "whether a book keeps the words of Rel-8, and its guard",
                                      "base guard output title author" CBW_BOOK_OPTIONS,
                                      "check 3c-patent --base rel8-dc\ncheck best.csv --guard 3",
                                      check};
