#include "reports/book.h"
#include "run/task.h"
#include "store/catalogue.h"

static void list(CbwTask *task) {
    static const CbwColumn columns[] = {{"name", "name", CBW_AS_TEXT},
                                        {"size", "words", CBW_AS_NUMBER},
                                        {"length", "length", CBW_AS_NUMBER},
                                        {"min_distance", "distance", CBW_AS_NUMBER},
                                        {"origin", "origin", CBW_AS_TEXT},
                                        {"title", "title", CBW_AS_TEXT},
                                        {0}};
    const GArray *all =
        cbw_assess_all(task->pool, cbw_catalogue_list(task->host->store, &task->error));
    CbwBlock *table = cbw_document_table(task->document, "books", "The catalogue", columns);
    for (const CbwAssessment *each = (const CbwAssessment *)all->data; each->book; each++) {
        json_t *row = cbw_table_row(table, "o", cbw_book_summary(each->book, &each->spectrum));
        const char *origin = cbw_built_in_find(each->book->name) ? "built in" : "saved";
        json_object_update_new(row, json_pack("{ss so}", "origin", origin, "needed_db",
                                              cbw_json_number(each->required_db)));
    }
}

const CbwCommand cbw_command_list = {
    "list", "", "the built-in books and your own", "", "list\nlist --format csv", list};
