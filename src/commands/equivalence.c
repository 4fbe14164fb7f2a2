#include "analysis/equivalence.h"
#include "commands/books.h"
#include "commands/values.h"

static json_t *row_of(const CbwIsometry *map, size_t length) {
    json_t *targets = json_array();
    char flips[CBW_MAX_LENGTH + 1] = {0};
    for (size_t k = 0; k < length; k++) {
        json_array_append_new(targets, json_integer(map->target[k]));
        flips[k] = map->flip[k] ? '1' : '0';
    }
    return json_pack("{ss so}", "invert", flips, "move_to", targets);
}

static void equivalence(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0),
                  *other = cbw_operand(task, 1) ? cbw_books_operand(task, 1) : NULL;
    if (!task->error && book->size > CBW_MAX_SIMULATED_WORDS)
        cbw_fail(&task->error, "%s has %zu words; the limit for equivalence is %d", book->name,
                 book->size, CBW_MAX_SIMULATED_WORDS);
    if (task->error)
        return;
    g_autoptr(GArray) maps = g_array_new(false, true, sizeof(CbwIsometry));
    if (other) {
        const bool labelled = cbw_value(task, "labelled");
        const bool same = cbw_equivalence_find(book, other, labelled,
                                               (CbwIsometry *)g_array_set_size(maps, 1)->data);
        g_array_set_size(maps, same);
        task->status = same ? CBW_EXIT_DONE : CBW_EXIT_NO;
        json_object_set_new(task->data, "equivalent", json_boolean(same));
        cbw_document_title(task->document, "%s and %s are %sequivalent, %s", book->name,
                           other->name, same ? "" : "not ",
                           labelled ? "label by label" : "labels aside");
    } else {
        const double order = cbw_equivalence_automorphisms(book, maps);
        json_object_set_new(task->data, "order",
                            order < 0x1p53 ? json_integer((json_int_t)order)
                                           : cbw_json_number(order));
        cbw_document_title(task->document, "The automorphism group of %s has order %.15g",
                           book->name, order);
    }
    json_t *rows = cbw_json_child(task->data, "maps", json_array());
    for (guint i = 0; i < maps->len; i++)
        json_array_append_new(rows, row_of(&g_array_index(maps, CbwIsometry, i), book->length));
    if (maps->len)
        cbw_document_table(
            task->document,
            other ? "The map, applied and checked" : "Its generators, each applied and checked",
            (CbwColumn[]){{"invert", "invert", CBW_AS_BITS},
                          {"move_to", "then move position 0, 1, ... to", CBW_AS_TEXT},
                          {0}},
            rows);
}

const CbwCommand cbw_command_equivalence = {
    "equivalence",
    "BOOK [BOOK]",
    1,
    2,
    "a book's automorphisms, or the map from one book to another",
    "labelled" CBW_BOOK_OPTIONS,
    "equivalence best-10-40-4\nequivalence 3c-patent 3c-proposal-free",
    equivalence};
