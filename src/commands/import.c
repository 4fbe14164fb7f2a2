#include "reports/sections.h"
#include "run/books.h"
#include "store/catalogue.h"

enum { MOST_WORDS_SHOWN = 128 };

static void import(CbwTask *task) {
    const CbwBook *read = cbw_books_operand(task, 0);
    if (!read)
        return;
    CbwBook *book = cbw_book_pooled(task->pool, cbw_book_copy(read));
    const char *name =
        cbw_value(task, CBW_OPT_NAME) ? cbw_value(task, CBW_OPT_NAME) : cbw_operand(task, 1);
    const bool saves = !cbw_value(task, CBW_OPT_DRY_RUN);
    book->standing = CBW_USERS;
    if (name)
        cbw_book_set_text(&book->name, name);
    else if (cbw_built_in_is_reserved(book->name))
        cbw_book_set_text(&book->name, cbw_pool_printf(task->pool, "%s-copy", book->name));
    if (saves &&
        !cbw_catalogue_save(task->host->store, book, cbw_value(task, CBW_OPT_FORCE), &task->error))
        return;
    cbw_document_title(task->document, saves ? "Saved as %s" : "Read as %s, and not saved",
                       book->name);
    cbw_document_put(task->document, "{sb}", "saved", saves);
    cbw_section_overview(task->document, book);
    if (book->size <= MOST_WORDS_SHOWN)
        cbw_section_words(task->document, book, false);
}

const CbwCommand cbw_command_import = {
    "import",
    "BOOK [NAME]",
    "put a table from a file, or - for pasted text, in the catalogue",
    .run = import,
    .everyday = CBW_OPTS(CBW_OPT_NAME, CBW_OPT_TABLE, CBW_OPT_AS, CBW_OPT_DRY_RUN, CBW_OPT_FORCE),
    .further = CBW_OPTS(CBW_OPTS_BOOK)};
