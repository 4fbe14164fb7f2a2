#include "book/derive.h"

#include "base/text.h"
#include "book/power.h"

#include <math.h>

CbwBook *cbw_book_span(CbwBook *empty, const CbwWord *rows, size_t count) {
    for (size_t value = 0; value < (size_t)1 << count; value++) {
        CbwWord word = {0};
        for (size_t row = 0; row < count; row++)
            for (size_t half = 0; half < 2; half++)
                word.minus[half] ^= value >> row & 1 ? rows[row].minus[half] : 0;
        g_autofree char *label = g_strdup_printf("%zu", value);
        cbw_book_add(empty, label, word, 0);
    }
    return cbw_book_finish(empty);
}

void *cbw_book_fail_label(const CbwBook *book, const char *label, GError **error) {
    g_autofree const char **labels = g_new0(const char *, book->size + 1);
    for (size_t i = 0; i < book->size; i++)
        labels[i] = book->entries[i].label;
    g_autofree char *suggestion = cbw_text_suggestion(label, labels);
    return *suggestion || !book->size
               ? cbw_fail_null(error, "%s has no message '%s'%s", book->name, label, suggestion)
               : cbw_fail_null(error, "%s has no message '%s'; its first is '%s'", book->name,
                               label, labels[0]);
}

CbwBook *cbw_book_select(const CbwBook *book, const char *const *labels, GError **error) {
    g_autoptr(CbwBook) kept = cbw_book_copy_empty(book);
    for (; *labels; labels++) {
        const CbwEntry *entry = cbw_book_find(book, *labels);
        if (!entry)
            return cbw_book_fail_label(book, *labels, error);
        if (!cbw_book_find(kept, *labels))
            cbw_book_add_copy(kept, entry);
    }
    return cbw_book_finish(g_steal_pointer(&kept));
}

CbwWord cbw_marker_word(CbwMessageKind marker) {
    CbwWord word;
    cbw_word_parse_bits(marker == CBW_PRE ? "0010010010" : "0100100100", &word); /* TS 25.212 */
    return word;
}

CbwBook *cbw_book_with_markers(const CbwBook *book, bool present, GError **error) {
    g_autoptr(CbwBook) result = cbw_book_copy_empty(book);
    for (size_t i = 0; i < book->size; i++)
        if (present || !cbw_message_is_marker(book->entries[i].message))
            cbw_book_add_copy(result, &book->entries[i]);
    for (CbwMessageKind marker = CBW_PRE; present && marker <= CBW_POST; marker++) {
        const char *label = marker == CBW_PRE ? "PRE" : "POST";
        if (cbw_book_find(book, label))
            continue;
        if (!book->carriers || book->length != CBW_MARKER_LENGTH)
            return cbw_fail_null(
                error, "PRE and POST can only join a book of %d-bit HARQ feedback; %s is none",
                CBW_MARKER_LENGTH, book->name);
        if (book->real)
            return cbw_fail_null(error, "PRE and POST are binary, and %s has real symbols",
                                 book->name);
        cbw_book_add(result, label, cbw_marker_word(marker), 0)->power = book->mean_power;
    }
    return cbw_book_finish(g_steal_pointer(&result));
}

static void copy_symbols(CbwWord *to, size_t at, const CbwWord *from, size_t start, size_t count) {
    for (size_t k = 0; k < count; k++)
        cbw_word_set(to, at + k, cbw_word_symbol(from, start + k));
}

CbwBook *cbw_book_concatenate(const CbwBook *first, const CbwBook *second, GError **error) {
    if (!cbw_book_require_unshaped(first->shaped ? first : second, "joining books", error))
        return NULL;
    if (!first->carriers || !second->carriers ||
        first->carriers + second->carriers > CBW_MAX_CARRIERS ||
        first->length + second->length > CBW_MAX_LENGTH ||
        first->size * second->size > CBW_MAX_WORDS)
        return cbw_fail_null(
            error,
            "only HARQ feedback books can be joined, within the limits of %d carriers, %d "
            "symbols and %d words",
            CBW_MAX_CARRIERS, CBW_MAX_LENGTH, CBW_MAX_WORDS);
    g_autofree char *name = g_strconcat(first->name, "+", second->name, NULL);
    CbwBook *joined = cbw_book_create(name, first->length + second->length);
    joined->symbol_energy = (double)first->length / (double)joined->length * first->symbol_energy;
    for (size_t pair = 0; pair < first->size * second->size; pair++) {
        const CbwEntry *a = &first->entries[pair / second->size];
        const CbwEntry *b = &second->entries[pair % second->size];
        const size_t shift = 2 * first->carriers;
        const CbwMessage message = {CBW_FEEDBACK, (uint8_t)(first->carriers + second->carriers),
                                    a->message.ack | b->message.ack << shift,
                                    a->message.nack | b->message.nack << shift};
        if (a->message.kind == CBW_PRE || b->message.kind == CBW_PRE ||
            cbw_message_is_silence(message))
            continue;
        CbwWord word = a->word;
        copy_symbols(&word, first->length, &b->word, 0, second->length);
        g_autofree char *label = cbw_message_label(message);
        cbw_book_add(joined, label, word, 0);
    }
    return cbw_book_finish(joined);
}

CbwBook *cbw_book_rate_matched(const CbwBook *book, size_t length) {
    CbwBook *matched = cbw_book_copy_empty(book);
    matched->length = length;
    if (length != book->length)
        memset(matched->times, 0, sizeof matched->times);
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *from = &book->entries[i];
        double symbols[CBW_MAX_LENGTH];
        CbwEntry entry = *from;
        entry.word = (CbwWord){0};
        entry.symbols = from->symbols ? symbols : NULL;
        for (size_t k = 0; k < length; k++)
            if (from->symbols)
                symbols[k] = from->symbols[k % book->length];
            else
                cbw_word_set(&entry.word, k, cbw_word_symbol(&from->word, k % book->length));
        cbw_book_add_copy(matched, &entry);
    }
    return matched;
}

CbwBook *cbw_book_doubled(const CbwBook *book, GError **error) {
    if (2 * book->length > CBW_MAX_LENGTH)
        return cbw_fail_null(error, "twice the words of %s are past the limit of %d symbols",
                             book->name, CBW_MAX_LENGTH);
    CbwBook *doubled = cbw_book_rate_matched(book, 2 * book->length);
    doubled->symbol_energy /= 2;
    return doubled;
}

/* The first entry with each distinct pattern in a part, and the blocks that the part decides. */
typedef struct {
    GPtrArray *examples;
    uint32_t blocks;
} Part;

static Part study_part(const CbwBook *book, size_t start, size_t length, CbwPool *pool) {
    Part part = {cbw_pool_own(pool, g_ptr_array_new(), g_ptr_array_unref),
                 (1U << 2 * book->carriers) - 1};
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        if (cbw_book_is_dtx(book, i))
            continue;
        CbwWord pattern = {0};
        copy_symbols(&pattern, 0, &entry->word, start, length);
        g_autofree char *text = cbw_word_text(&pattern, length, true);
        const CbwEntry *example = g_hash_table_lookup(seen, text);
        if (example) {
            part.blocks &= ~((example->message.ack ^ entry->message.ack) |
                             (example->message.nack ^ entry->message.nack));
        } else {
            g_hash_table_insert(seen, g_steal_pointer(&text), entry);
            g_ptr_array_add(part.examples, entry);
        }
    }
    return part;
}

static void add_combination(CbwBook *product, const CbwBook *book, const Part *parts, size_t count,
                            size_t combination) {
    const size_t length = book->length / count;
    CbwWord word = {0};
    CbwMessage message = {.kind = CBW_FEEDBACK, .carriers = (uint8_t)book->carriers};
    for (size_t p = 0; p < count; combination /= parts[p++].examples->len) {
        const CbwEntry *example = parts[p].examples->pdata[combination % parts[p].examples->len];
        copy_symbols(&word, p * length, &example->word, p * length, length);
        message.ack |= example->message.ack & parts[p].blocks;
        message.nack |= example->message.nack & parts[p].blocks;
    }
    for (size_t i = 0; i < book->size; i++)
        if (cbw_word_equal(&book->entries[i].word, &word)) {
            cbw_book_add_copy(product, &book->entries[i]);
            return;
        }
    g_autofree char *label = book->carriers ? cbw_message_label(message)
                                            : g_strdup_printf("(no word %zu)", product->size);
    cbw_book_add(product, label, word, 0);
}

CbwBook *cbw_book_product_of_parts(const CbwBook *book, size_t parts, GError **error) {
    if (!cbw_book_require_unshaped(book, "detection by parts", error))
        return NULL;
    if (book->length % parts)
        return cbw_fail_null(error, "the %zu symbols of %s do not split into %zu equal parts",
                             book->length, book->name, parts);
    g_autoptr(CbwPool) pool = cbw_pool_create();
    Part *studied = cbw_pool_zeros(pool, Part, parts);
    size_t combinations = 1;
    uint32_t decided = 0;
    for (size_t p = 0; p < parts; p++) {
        studied[p] = study_part(book, p * book->length / parts, book->length / parts, pool);
        studied[p].blocks &= ~decided;
        decided |= studied[p].blocks;
        combinations = MIN(combinations * studied[p].examples->len, CBW_MAX_SIMULATED_WORDS + 1);
    }
    if (decided != (1U << 2 * book->carriers) - 1)
        return cbw_fail_null(
            error, "%s codes its carriers jointly: %zu parts cannot be detected separately",
            book->name, parts);
    if (combinations > CBW_MAX_SIMULATED_WORDS)
        return cbw_fail_null(error, "the parts of %s combine to more than the limit of %d words",
                             book->name, CBW_MAX_SIMULATED_WORDS);
    CbwBook *product = cbw_book_copy_empty(book);
    product->own_priors = true;
    for (size_t combination = 0; combination < combinations; combination++)
        add_combination(product, book, studied, parts, combination);
    return cbw_book_finish(product);
}

CbwBook *cbw_book_sending(const CbwBook *book, const char *const *labels, GError **error) {
    g_autoptr(CbwBook) sender = cbw_book_copy_empty(book);
    for (; *labels; labels++) {
        const char *equals = cbw_book_find(book, *labels) ? NULL : strchr(*labels, '=');
        g_autofree char *label =
            g_strndup(*labels, equals ? (size_t)(equals - *labels) : strlen(*labels));
        const CbwEntry *entry = cbw_book_find(book, label);
        if (entry) {
            CbwEntry *sent = cbw_book_add_copy(sender, entry);
            cbw_book_set_text(&sent->label, equals ? equals + 1 : label);
            sent->message =
                equals && book->carriers ? cbw_message_parse(equals + 1) : entry->message;
            sent->prior = 1;
        } else if (g_str_equal(label, "silence") ||
                   cbw_message_is_silence(cbw_message_parse(label))) {
            CbwEntry *sent = book->real
                                 ? cbw_book_add_real(sender, label, (double[CBW_MAX_LENGTH]){0}, 1)
                                 : cbw_book_add(sender, label, (CbwWord){0}, 1);
            sent->message = cbw_silence;
            for (size_t k = 0; k < book->length; k++)
                cbw_word_set(&sent->word, k, 0);
        } else {
            return cbw_book_fail_label(book, label, error);
        }
    }
    cbw_priors_normalise(sender);
    return g_steal_pointer(&sender);
}

void cbw_book_add_messages(CbwBook *to, const CbwBook *from, bool markers) {
    for (size_t i = 0; from && i < from->size && to->size <= CBW_MAX_SEARCH_MESSAGES; i++) {
        const CbwEntry *entry = &from->entries[i];
        if ((markers || !cbw_message_is_marker(entry->message)) && !cbw_book_is_dtx(from, i) &&
            !cbw_book_find(to, entry->label))
            cbw_book_add(to, entry->label, entry->word, entry->prior)->message = entry->message;
    }
}

void cbw_book_add_feedback(CbwBook *messages, size_t carriers, bool mimo) {
    static const char *const states[] = {"D", "A", "N", "AA", "AN", "NA", "NN"};
    const size_t choices = mimo ? G_N_ELEMENTS(states) : 3,
                 count = (size_t)pow((double)choices, (double)carriers);
    for (size_t number = 1; number < count; number++) {
        g_autoptr(GString) label = g_string_new(NULL);
        for (size_t c = 0, rest = number; c < carriers; c++, rest /= choices)
            g_string_append_printf(label, "%s%s", c ? "/" : "", states[rest % choices]);
        cbw_book_add(messages, label->str, (CbwWord){0}, 0);
    }
}
