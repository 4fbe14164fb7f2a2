#include "formats/book/books.h"
#include "formats/roles/roles.h"

static void relabel(CbwTable *table, CbwTableRow *row, CbwMessage message, CbwSeverity severity,
                    const char *reason) {
    row->name = cbw_pool_own(table->grid->source->pool, cbw_message_label(message), g_free);
    cbw_table_say(table, severity, &row->place, "'%s' is read as %s, by %s", row->label, row->name,
                  reason);
}

static CbwMessage on_carrier(CbwMessage lone, size_t carrier, size_t carriers) {
    return (CbwMessage){CBW_FEEDBACK, (uint8_t)carriers, lone.ack << 2 * carrier,
                        lone.nack << 2 * carrier};
}

/* The first blocks of two carriers as the two blocks of one. */
static uint32_t on_one_carrier(uint32_t blocks) {
    return (blocks & 1) | blocks >> 2 << 1;
}

/* Returns the carriers. Where other sections name cells, "two blocks" alone means one on each. */
static size_t follow_sections(CbwTable *table) {
    size_t named = 0, carriers = 0;
    bool several = false;
    EACH_WORD (row, table) {
        named = MAX(named, row->section.carrier);
        several |= row->section.carrier != cbw_table_row(table, 0)->section.carrier;
    }
    EACH_WORD (row, table) {
        const CbwMessage message = cbw_message_parse(row->name);
        if (row->section.two_blocks && (row->section.carrier || !named) && message.carriers == 2 &&
            (message.ack | message.nack) == 5)
            relabel(table, row,
                    (CbwMessage){CBW_FEEDBACK, 1, on_one_carrier(message.ack),
                                 on_one_carrier(message.nack)},
                    CBW_DOUBT, "the heading that speaks of two blocks");
        carriers = MAX(carriers, MAX(cbw_message_parse(row->name).carriers, several ? named : 0));
    }
    EACH_WORD (row, table) {
        const CbwMessage message = cbw_message_parse(row->name);
        if (carriers > 1 && named <= carriers && row->section.carrier && message.carriers == 1)
            relabel(table, row, on_carrier(message, row->section.carrier - 1U, carriers), CBW_NOTE,
                    "its section");
    }
    return carriers;
}

static size_t count_name(const CbwTable *table, const char *name) {
    size_t count = 0;
    EACH_WORD (row, table)
        count += g_str_equal(row->name, name);
    return count;
}

/* A table with a column per carrier leaves the other columns blank for a lone state, and pasting
 * drops blank cells. Such states then come once for each carrier, in their order. */
static void place_lone_states(CbwTable *table, size_t carriers) {
    static const char *const states[] = {"A", "N", "AA", "AN", "NA", "NN"};
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++) {
        size_t carrier = 0;
        if (count_name(table, states[i]) == carriers)
            EACH_WORD (row, table)
                if (g_str_equal(row->name, states[i]))
                    relabel(table, row,
                            on_carrier(cbw_message_parse(row->name), carrier++, carriers),
                            CBW_DOUBT, "its place: it comes once per carrier and names none");
    }
}

/* An empty cell before a state may be DTX, or stand for the cell above it. */
static void check_short_labels(CbwTable *table, size_t carriers) {
    size_t margin = SIZE_MAX;
    EACH_WORD (row, table)
        margin = MIN(margin, row->indent);
    EACH_WORD (row, table) {
        g_autofree char *written = cbw_label_normalise(row->label);
        const CbwMessage message = cbw_message_parse(row->name),
                         before =
                             cbw_message_cut(message, MIN(row->indent - margin, CBW_MAX_CARRIERS));
        if (message.kind != CBW_FEEDBACK)
            continue;
        if (!row->section.carrier && !row->section.two_blocks && carriers > 1 &&
            (before.ack || before.nack) && cbw_message_parse(written).carriers < carriers)
            cbw_table_say(
                table, CBW_PROBLEM, &row->place,
                "the empty cell before '%s' may mean DTX or repeat the cell above; fill it in",
                row->label);
        else if (message.carriers < carriers)
            cbw_table_say(table, CBW_DOUBT, &row->place,
                          "'%s' names %d of %zu carriers; the later ones are taken as DTX",
                          row->label, message.carriers, carriers);
    }
}

/* Feedback if all labels are feedback, completed from the sections and the order of the rows; else
 * the label as written, or the row's number. */
static void name_words(CbwTable *table) {
    CbwPool *pool = table->grid->source->pool;
    const CbwTableRow *odd = NULL;
    size_t feedback = 0;
    EACH_WORD (row, table) {
        row->name = row->label ? cbw_pool_own(pool, cbw_label_normalise(row->label), g_free) : NULL;
        odd = row->name || odd ? odd : row;
        feedback += row->name != NULL;
    }
    if (!odd) {
        const size_t carriers = follow_sections(table);
        if (carriers > 1 && count_name(table, "A") == carriers &&
            count_name(table, "N") == carriers)
            place_lone_states(table, carriers);
        check_short_labels(table, carriers);
        return;
    }
    EACH_WORD (row, table)
        row->name =
            row->label ? row->label : cbw_pool_printf(pool, "%td", row - cbw_table_row(table, 0));
    const bool sentence =
        odd->label && table->grid->spaced && strchr(odd->label, ' ') != strrchr(odd->label, ' ');
    if (odd->label && 2 * feedback > table->rows->len)
        cbw_table_say(table, sentence ? CBW_PROBLEM : CBW_DOUBT, &odd->place,
                      "'%s' is not HARQ feedback as other labels are%s", odd->label,
                      sentence ? "; shorten it, or delete the line if it is a sentence"
                               : ", so all are plain names with equal priors");
}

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

static const CbwEntry *add_entry(CbwBook *book, const CbwTable *table, size_t index, bool bits) {
    const CbwTableRow *row = cbw_table_row(table, index);
    const double prior = MAX(0, row->prior);
    if (table->reals)
        return cbw_book_add_real(book, row->name,
                                 &g_array_index(table->reals, double, index * table->width), prior);
    CbwWord word = {0};
    for (size_t k = 0; k < table->width; k++) {
        const CbwMark mark = row->marks[k];
        cbw_word_set(&word, k,
                     mark == CBW_MARK_ZERO            ? bits
                     : bits || mark == CBW_MARK_MINUS ? -1
                                                      : 1);
    }
    CbwEntry *entry = cbw_book_add(book, row->name, word, prior);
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
    name_words(table);
    const bool bits = cbw_table_holds_bits(table), priors = cbw_table_row(table, 0)->prior >= 0;
    bool speaks = false, powered = false;
    empty->length = table->width;
    empty->own_priors = priors;
    for (size_t i = 0; i < table->rows->len; i++) {
        const CbwEntry *entry = add_entry(empty, table, i, bits);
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
