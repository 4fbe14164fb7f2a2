#include "analysis/union_bound.h"
#include "commands/task.h"
#include "reports/book.h"
#include "store/catalogue.h"

/* The Es/N0 at which the union bound on misdetection meets its target, without a threshold. */
static json_t *needed_by_bound(const CbwBook *book) {
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(book, 1, CBW_BY_SQUARED_EUCLIDEAN);
    return cbw_json_number(cbw_bound_needed(book, spectrum, CBW_MISDETECTION,
                                            (CbwBoundModel){0, -INFINITY},
                                            cbw_metric_target(CBW_MISDETECTION)));
}

static void list(CbwTask *task) {
    g_autoptr(GPtrArray) books = cbw_catalogue_list(task->host->store, &task->error);
    json_t *rows = cbw_json_child(task->data, "books", json_array());
    for (guint i = 0; i < books->len; i++) {
        const CbwBook *book = books->pdata[i];
        json_t *row = cbw_book_summary(book);
        json_object_set_new(
            row, "origin",
            json_string(cbw_catalogue_is_built_in(book->name) ? "built in" : "saved"));
        json_object_set_new(row, "needed_db", needed_by_bound(book));
        json_array_append_new(rows, row);
    }
    cbw_document_table(task->document, "The catalogue",
                       (CbwColumn[]){{"name", "name", CBW_AS_TEXT},
                                     {"size", "words", CBW_AS_NUMBER},
                                     {"length", "length", CBW_AS_NUMBER},
                                     {"min_distance", "distance", CBW_AS_NUMBER},
                                     {"origin", "origin", CBW_AS_TEXT},
                                     {"title", "title", CBW_AS_TEXT},
                                     {0}},
                       rows);
}

const CbwCommand cbw_command_list = {
    "list", "", 0, 0, "the built-in books and your own", "", "list\nlist --format csv", list};
