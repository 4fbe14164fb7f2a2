#include "formats/table.h"

#include "book/derive.h"
#include "formats/label.h"

enum { LISTED_TABLES = 20 };

static void clear_row(void *row) {
    g_free(((CbwTableRow *)row)->label);
    g_byte_array_unref(((CbwTableRow *)row)->marks);
}

static void destroy_table(void *pointer) {
    CbwTable *table = pointer;
    g_free(table->caption);
    g_array_unref(table->rows);
    g_clear_error(&table->problem);
    g_ptr_array_unref(table->notes);
    g_free(table);
}

GPtrArray *cbw_found_tables(void) {
    return g_ptr_array_new_with_free_func(destroy_table);
}

CbwTable *cbw_table_add(GPtrArray *tables, size_t line, const char *caption) {
    CbwTable *table = g_new(CbwTable, 1);
    *table = (CbwTable){line, g_strdup(caption ? caption : ""),
                        g_array_new(false, false, sizeof(CbwTableRow)),
                        .notes = g_ptr_array_new_with_free_func(g_free)};
    g_array_set_clear_func(table->rows, clear_row);
    g_ptr_array_add(tables, table);
    return table;
}

CbwTableRow *cbw_table_add_row(CbwTable *table, const char *label, size_t line) {
    const CbwTableRow row = {g_strdup(label), line, -1, g_byte_array_new()};
    g_array_append_val(table->rows, row);
    return &g_array_index(table->rows, CbwTableRow, table->rows->len - 1);
}

static CbwTableRow *row_of(const CbwTable *table, size_t index) {
    return &g_array_index(table->rows, CbwTableRow, index);
}

static size_t width_of(const CbwTable *table) {
    return table->rows->len ? row_of(table, 0)->marks->len : 0;
}

/* A matrix printed in two halves has the same row numbers in both. */
static bool join_halves(GPtrArray *tables, const CbwReading *reading) {
    CbwTable *left = tables->pdata[0], *right = tables->pdata[1];
    if (left->problem || right->problem || left->rows->len != right->rows->len)
        return false;
    for (size_t i = 0; i < left->rows->len; i++)
        if (!row_of(left, i)->label || g_strcmp0(row_of(left, i)->label, row_of(right, i)->label))
            return false;
    for (size_t i = 0; i < left->rows->len; i++)
        g_byte_array_append(row_of(left, i)->marks, row_of(right, i)->marks->data,
                            row_of(right, i)->marks->len);
    cbw_reading_note(reading, right->line, "read as the right half of the matrix above");
    return true;
}

static int by_line(const void *a, const void *b) {
    const size_t first = (*(CbwTable *const *)a)->line, second = (*(CbwTable *const *)b)->line;
    return (first > second) - (first < second);
}

static const CbwTable *choose_table(GPtrArray *tables, const CbwReading *reading, GError **error) {
    g_ptr_array_sort(tables, by_line);
    if (reading->table && reading->table <= tables->len)
        return tables->pdata[reading->table - 1];
    if (!reading->table &&
        (tables->len == 1 ||
         (tables->len == 2 && reading->matrix != CBW_MATRIX_WORDS && join_halves(tables, reading))))
        return tables->pdata[0];
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(tables->len, LISTED_TABLES); i++) {
        const CbwTable *table = tables->pdata[i];
        g_string_append_printf(list, "\n  %u: line %zu, %u rows of %zu symbols%s%s%s", i + 1,
                               table->line, table->rows->len, width_of(table),
                               table->problem ? ", with an error" : "", *table->caption ? ": " : "",
                               table->caption);
    }
    if (tables->len)
        cbw_fail_at(error, reading->origin, 0, "it holds %u table%s; choose with --table N%s",
                    tables->len, tables->len > 1 ? "s" : "", list->str);
    else
        cbw_fail_at(
            error, reading->origin, 1,
            "no codebook here: expected two or more rows such as 'A/N,0110', or a matrix of bits");
    return NULL;
}

/* 0 and 1 alone are bits. Beside a signed value, 0 is silence. */
static bool holds_bits(const CbwTable *table) {
    for (size_t i = 0; i < table->rows->len; i++)
        for (size_t k = 0; k < row_of(table, i)->marks->len; k++)
            if (row_of(table, i)->marks->data[k] > CBW_MARK_ONE)
                return false;
    return !table->amplitudes;
}

static bool span_matrix(const CbwTable *table, bool basis, const CbwReading *reading, CbwBook *book,
                        GError **error) {
    const size_t rank = basis ? width_of(table) : table->rows->len;
    book->length = basis ? table->rows->len : width_of(table);
    if (!holds_bits(table))
        return cbw_fail_at(error, reading->origin, table->line,
                           "a basis or generator matrix holds only 0 and 1");
    if (rank > CBW_MAX_GENERATOR_ROWS || book->length > CBW_MAX_LENGTH)
        return cbw_fail_at(
            error, reading->origin, table->line,
            "a (%zu,%zu) code is past the limits of %d symbols and %d words; is it a %s instead?",
            book->length, rank, CBW_MAX_LENGTH, CBW_MAX_WORDS, basis ? "generator" : "basis");
    CbwWord rows[CBW_MAX_GENERATOR_ROWS] = {0};
    for (size_t i = 0; i < table->rows->len; i++)
        for (size_t k = 0; k < width_of(table); k++)
            cbw_word_set(&rows[basis ? k : i], basis ? i : k,
                         row_of(table, i)->marks->data[k] ? -1 : 1);
    cbw_book_span(book, rows, rank);
    return true;
}

/* A table with a column per carrier leaves the other columns blank for a lone state, and pasting
 * drops blank cells. Such a state then comes once for each carrier, in their order. */
static void place_lone_states(const CbwTable *table, GPtrArray *labels, const CbwReading *reading) {
    size_t carriers = 0;
    for (guint i = 0; i < labels->len; i++)
        carriers = MAX(carriers, cbw_message_parse(labels->pdata[i]).carriers);
    for (const char *const *state = (const char *[]){"A", "N", "AA", "AN", "NA", "NN", NULL};
         *state && carriers > 1; state++) {
        size_t count = 0;
        for (guint i = 0; i < labels->len; i++)
            count += g_str_equal(labels->pdata[i], *state);
        for (guint i = 0, carrier = 0; count == carriers && i < labels->len; i++) {
            if (!g_str_equal(labels->pdata[i], *state))
                continue;
            CbwMessage message = cbw_message_parse(*state);
            message = (CbwMessage){CBW_FEEDBACK, (uint8_t)carriers,
                                   (uint16_t)(message.ack << 2 * carrier),
                                   (uint16_t)(message.nack << 2 * carrier)};
            carrier++;
            g_free(labels->pdata[i]);
            labels->pdata[i] = cbw_message_label(message);
            cbw_reading_note(
                reading, row_of(table, i)->line,
                "the label '%s' comes once per carrier and names none; read as %s, by its place",
                row_of(table, i)->label, (char *)labels->pdata[i]);
        }
    }
}

/* Labels are rewritten as feedback only if all of them are feedback. */
static GPtrArray *labels_of(const CbwTable *table, const CbwReading *reading) {
    GPtrArray *labels = g_ptr_array_new_with_free_func(g_free);
    const CbwTableRow *odd = NULL;
    size_t feedback = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        const CbwTableRow *row = row_of(table, i);
        char *label = row->label ? cbw_label_normalise(row->label) : NULL;
        odd = label || odd ? odd : row;
        feedback += label != NULL;
        g_ptr_array_add(labels, label);
    }
    if (odd && 2 * feedback > table->rows->len)
        cbw_reading_note(reading, odd->line,
                         "'%s' is not HARQ feedback as other labels are, so all are plain names "
                         "with equal priors",
                         odd->label ? odd->label : "");
    if (!odd)
        place_lone_states(table, labels, reading);
    for (size_t i = 0; odd && i < table->rows->len; i++) {
        const char *given = row_of(table, i)->label;
        g_free(labels->pdata[i]);
        labels->pdata[i] = given ? g_strdup(given) : g_strdup_printf("%zu", i);
    }
    return labels;
}

static bool labels_are_distinct(const CbwTable *table, const CbwBook *book,
                                const CbwReading *reading, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *entry = &book->entries[i];
        char *key = book->carriers
                        ? g_strdup_printf("%" G_GUINT64_FORMAT, cbw_message_key(entry->message))
                        : g_strdup(entry->label);
        const CbwTableRow *earlier = g_hash_table_lookup(seen, key);
        g_hash_table_insert(seen, key, row_of(table, i));
        if (earlier)
            return cbw_fail_at(error, reading->origin, row_of(table, i)->line,
                               "the label '%s' repeats that of line %zu", entry->label,
                               earlier->line);
        if (entry->message.kind == CBW_FEEDBACK && entry->message.carriers < book->carriers)
            cbw_reading_note(reading, row_of(table, i)->line,
                             "'%s' names %d of %zu carriers; the later ones are taken as DTX",
                             entry->label, entry->message.carriers, book->carriers);
    }
    return true;
}

static bool list_words(const CbwTable *table, const CbwReading *reading, CbwBook *book,
                       GError **error) {
    book->length = width_of(table);
    if (book->length > CBW_MAX_LENGTH)
        return cbw_fail_at(error, reading->origin, table->line,
                           "words of %zu symbols are past the limit of %d", book->length,
                           CBW_MAX_LENGTH);
    g_autoptr(GPtrArray) labels = labels_of(table, reading);
    const bool bits = holds_bits(table);
    size_t energy = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        const CbwTableRow *row = row_of(table, i);
        CbwWord word = {0};
        for (size_t k = 0; k < book->length; k++) {
            const CbwMark mark = row->marks->data[k];
            cbw_word_set(&word, k,
                         mark == CBW_MARK_ZERO            ? bits
                         : bits || mark == CBW_MARK_MINUS ? -1
                                                          : 1);
        }
        cbw_book_add(book, labels->pdata[i], word, MAX(0, row->prior));
        book->own_priors |= row->prior >= 0;
        energy += cbw_word_energy(&word, book->length);
    }
    if (!energy)
        return cbw_fail_at(error, reading->origin, table->line, "every symbol is silent");
    const bool priors_given = book->own_priors;
    cbw_book_finish(book);
    if (priors_given && !book->own_priors)
        return cbw_fail_at(error, reading->origin, table->line, "every prior is 0");
    return labels_are_distinct(table, book, reading, error);
}

bool cbw_recognise_book(GPtrArray *tables, const CbwReading *reading, CbwBook *empty,
                        GError **error) {
    const CbwTable *table = choose_table(tables, reading, error);
    if (!table)
        return false;
    if (table->problem)
        return cbw_fail(error, "%s", table->problem->message);
    for (guint i = 0; reading->notes && i < table->notes->len; i++)
        g_ptr_array_add(reading->notes, g_strdup(table->notes->pdata[i]));
    if (table->basis || reading->matrix != CBW_MATRIX_WORDS)
        return span_matrix(table, table->basis || reading->matrix == CBW_MATRIX_BASIS, reading,
                           empty, error);
    return list_words(table, reading, empty, error);
}
