#include "formats/book/words.h"

#include "formats/book/labels.h"

static void check_distinct_labels(CbwTable *table, const CbwBook *book) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *entry = &book->entries[i];
        char *key = book->carriers
                        ? g_strdup_printf("%" G_GUINT64_FORMAT, cbw_message_key(entry->message))
                        : g_strdup(entry->label);
        const CbwTableRow *earlier = g_hash_table_lookup(seen, key);
        g_hash_table_insert(seen, key, cbw_table_row(table, i));
        if (earlier)
            cbw_table_say(table, CBW_PROBLEM, &cbw_table_row(table, i)->place,
                          "the label '%s' repeats that of line %u", entry->label,
                          earlier->place.line);
    }
}

static CbwWord word_of(const CbwTableRow *row, size_t length, bool bits) {
    CbwWord word = {0};
    for (size_t k = 0; k < length; k++) {
        const CbwMark mark = row->marks[k];
        cbw_word_set(&word, k,
                     mark == CBW_MARK_ZERO            ? bits
                     : bits || mark == CBW_MARK_MINUS ? -1
                                                      : 1);
    }
    return word;
}

static const CbwEntry *add_entry(CbwBook *book, const CbwTable *table, size_t index,
                                 const char *label, bool bits) {
    const CbwTableRow *row = cbw_table_row(table, index);
    const double prior = MAX(0, row->prior);
    if (table->reals)
        return cbw_book_add_real(book, label,
                                 &g_array_index(table->reals, double, index * table->width), prior);
    CbwEntry *entry = cbw_book_add(book, label, word_of(row, table->width, bits), prior);
    entry->power = row->power;
    return entry;
}

void cbw_words_list(CbwTable *table, CbwBook *empty) {
    if (table->rows->len < 2) {
        cbw_table_say(
            table, CBW_PROBLEM, &table->place,
            "a codebook needs at least two words; --as generator reads one row as a matrix");
        return;
    }
    g_autoptr(GPtrArray) labels = cbw_labels_of(table);
    const bool bits = cbw_table_holds_bits(table), priors = cbw_table_row(table, 0)->prior >= 0;
    bool speaks = false, powered = false;
    empty->length = table->width;
    empty->own_priors = priors;
    for (size_t i = 0; i < table->rows->len; i++) {
        const CbwEntry *entry = add_entry(empty, table, i, labels->pdata[i], bits);
        speaks |= cbw_word_energy(&entry->word, table->width) > 0;
        powered |= entry->power > 0;
    }
    const CbwBook *book = cbw_book_finish(empty);
    if (!speaks || !powered || priors != book->own_priors)
        cbw_table_say(table, CBW_PROBLEM, &table->place,
                      !speaks    ? "every symbol is silent"
                      : !powered ? "every power is 0"
                                 : "every prior is 0");
    check_distinct_labels(table, book);
}
