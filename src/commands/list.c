#include "reports/book.h"
#include "reports/shaped.h"
#include "run/values.h"
#include "store/catalogue.h"

static void list(CbwTask *task) {
    /* Scripts know the place of each column of the CSV. */
    static const CbwColumn origin_column = {"origin", "origin", CBW_AS_TEXT},
                           standing_column = {"standing", "standing", CBW_AS_TEXT};
    const bool csv = g_strcmp0(cbw_value(task, "format"), "csv") == 0;
    const CbwColumn columns[] = {
        {"name", "name", CBW_AS_TEXT},          {"size", "words", CBW_AS_NUMBER},
        {"length", "length", CBW_AS_NUMBER},    {"min_distance", "distance", CBW_AS_NUMBER},
        csv ? origin_column : standing_column,  {"title", "title", CBW_AS_TEXT},
        csv ? standing_column : (CbwColumn){0}, {0}};
    const GArray *all =
        cbw_assess_all(task->pool, cbw_catalogue_list(task->host->store, &task->error));
    CbwBlock *table = cbw_document_table(task->document, "books", "The catalogue", columns);
    for (const CbwAssessment *each = (const CbwAssessment *)all->data; each->book; each++) {
        json_t *row = cbw_table_row(table, "o", cbw_book_summary(each->book, &each->spectrum));
        const char *origin = each->book->standing ? "built in" : "saved";
        json_object_update_new(row, json_pack("{ss so}", "origin", origin, "needed_db",
                                              cbw_json_number(each->required_db)));
    }
    cbw_section_shaped_books(task->document, table->rows);
}

const CbwCommand cbw_command_list = {
    "list", "", "the built-in books and your own", "", "list\nlist --format csv", list};
