#include "analysis/equivalence.h"
#include "book/power.h"
#include "run/books.h"

static void add_map(CbwBlock *table, const CbwIsometry *map, size_t length) {
    json_t *targets = json_array();
    char flips[CBW_MAX_LENGTH + 1] = {0};
    for (size_t k = 0; k < length; k++) {
        json_array_append_new(targets, json_integer(map->target[k]));
        flips[k] = map->flip[k] ? '1' : '0';
    }
    cbw_table_row(table, "{ss so}", "invert", flips, "move_to", targets);
}

static void equivalence(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0),
                  *other = cbw_operand(task, 1) ? cbw_books_operand(task, 1) : NULL;
    if (!task->error && book->size > CBW_MAX_SIMULATED_WORDS)
        cbw_fail(&task->error, "%s has %zu words; the limit for equivalence is %d", book->name,
                 book->size, CBW_MAX_SIMULATED_WORDS);
    if (task->error || !cbw_book_require_unshaped(other && other->shaped ? other : book,
                                                  "equivalence", &task->error))
        return;
    g_autoptr(GArray) maps = g_array_new(false, true, sizeof(CbwIsometry));
    if (other) {
        const bool labelled = cbw_value(task, CBW_OPT_LABELLED);
        const bool same = cbw_equivalence_find(book, other, labelled,
                                               (CbwIsometry *)g_array_set_size(maps, 1)->data);
        g_array_set_size(maps, same);
        task->status = same ? CBW_EXIT_DONE : CBW_EXIT_NO;
        cbw_document_put(task->document, "{sb}", "equivalent", same);
        cbw_document_title(task->document, "%s and %s are %sequivalent, %s", book->name,
                           other->name, same ? "" : "not ",
                           labelled ? "label by label" : "labels aside");
    } else {
        const double order = cbw_equivalence_automorphisms(book, maps);
        cbw_document_put(task->document, "{so}", "order", cbw_json_count(order));
        cbw_document_title(task->document, "The automorphism group of %s has order %.15g",
                           book->name, order);
    }
    const CbwColumn *columns = CBW_COLUMNS({"invert", "invert", CBW_AS_BITS},
                                           {"move_to", "then move position 0, 1, ... to"});
    const char *caption =
        other ? "The map, applied and checked" : "Its generators, each applied and checked";
    cbw_document_put(task->document, "{s[]}", "maps");
    CbwBlock *table =
        maps->len ? cbw_document_table(task->document, "maps", columns, "%s", caption) : NULL;
    for (guint i = 0; i < maps->len; i++)
        add_map(table, &g_array_index(maps, CbwIsometry, i), book->length);
}

const CbwCommand cbw_command_equivalence = {
    "equivalence",
    "BOOK [BOOK]",
    "a book's automorphisms, or the map from one book to another",
    .run = equivalence,
    .everyday = CBW_OPTS(CBW_OPT_LABELLED),
    .further = CBW_OPTS(CBW_OPTS_BOOK)};
