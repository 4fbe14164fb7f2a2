#include "store/memo.h"

/* Raise it when a remembered figure would come out otherwise. */
enum { METHOD = 1 };

static GMutex lock;
static GData *known;

static void add_book(GChecksum *sum, const CbwBook *book, bool with_priors) {
    const double whole[] = {METHOD, book->symbol_energy, book->per_schedule, book->real};
    g_checksum_update(sum, (const guchar *)whole, sizeof whole);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *entry = &book->entries[i];
        /* A schedule that is never used has no threshold. */
        double word[1 + CBW_MAX_LENGTH] = {with_priors ? entry->prior
                                                       : book->per_schedule && entry->prior > 0};
        for (size_t k = 0; k < book->length; k++)
            word[1 + k] = cbw_book_symbol(book, i, k);
        g_checksum_update(sum, (const guchar *)entry->label, (gssize)strlen(entry->label) + 1);
        g_checksum_update(sum, (const guchar *)word, (gssize)((1 + book->length) * sizeof *word));
    }
}

/* Numbers go in as bytes, so that a machine of another byte order has keys of its own. */
static char *key_of(const CbwMemo *memo) {
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(sum, (const guchar *)memo->settings, sizeof memo->settings);
    add_book(sum, memo->book, false);
    if (memo->sent)
        add_book(sum, memo->sent, true);
    return g_strdup(g_checksum_get_string(sum));
}

/* Learns the text, unless that is NULL. Returns a copy of what the process knows, or NULL. */
static char *in_process(const char *key, const char *text) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (text)
        g_datalist_set_data_full(&known, key, g_strdup(text), g_free);
    return g_strdup(g_datalist_get_data(&known, key));
}

static json_t *in_database(CbwStore *store, const char *key, const char *text) {
    const double patience = cbw_store_set_patience(store, 0);
    json_t *rows = text ? cbw_store_write(store, "REPLACE INTO memos VALUES (?, ?)",
                                          json_pack("[ss]", key, text), NULL)
                        : cbw_store_read(store, "SELECT value FROM memos WHERE key = ?",
                                         json_pack("[s]", key), NULL);
    cbw_store_set_patience(store, patience);
    return rows;
}

bool cbw_memo_recall(CbwStore *store, const CbwMemo *memo) {
    g_autofree char *key = key_of(memo);
    g_autoptr(json_t) rows = store ? in_database(store, key, NULL) : NULL;
    g_autofree char *text =
        in_process(key, json_string_value(json_object_get(json_array_get(rows, 0), "value")));
    gsize found = 0;
    g_autofree guchar *bytes = g_base64_decode(text ? text : "", &found);
    if (found == memo->size)
        memcpy(memo->value, bytes, found);
    return found == memo->size;
}

void cbw_memo_keep(CbwStore *store, const CbwMemo *memo) {
    g_autofree char *key = key_of(memo), *text = g_base64_encode(memo->value, memo->size);
    g_free(in_process(key, text));
    if (store)
        json_decref(in_database(store, key, text));
}
