#include "tui/views/draft.h"

#include "base/text.h"
#include "book/derive.h"
#include "formats/roles/roles.h"

enum { MOST_TRIED_WORDS = 1024, MOST_TRIED_PAIRS = 1 << 16, MOST_CARRIERS = 6, MOST_WORDS = 1024 };

char *cbw_draft_label(const CbwBook *book, const CbwEntry *own, const char *text, GError **error) {
    g_autofree char *feedback = cbw_label_normalise(text);
    const char *label = feedback && (book->carriers || !book->size) ? feedback : text;
    const CbwEntry *holder = cbw_book_find(book, label);
    if (holder && holder != own)
        return cbw_fail_null(error, "the book has %s already", holder->label);
    return g_strdup(label);
}

static GStrv items_of(const char *text) {
    g_autofree char *spaced = g_strstrip(g_strdelimit(g_strdup(text), ",", ' '));
    return g_regex_split_simple(" +", spaced, 0, 0);
}

static bool has_length(const CbwBook *book, size_t count, GError **error) {
    return count == book->length ||
           cbw_fail(error, "that is %zu symbols, and the book's words have %zu", count,
                    book->length);
}

static bool read_reals(const CbwBook *book, GStrv items, double *symbols, GError **error) {
    double energy = 0;
    if (!has_length(book, g_strv_length(items), error))
        return false;
    for (size_t k = 0; items[k]; k++) {
        if (!cbw_text_number(items[k], &symbols[k]))
            return cbw_fail(error, "'%s' is not a number", items[k]);
        energy += symbols[k] * symbols[k];
    }
    return isnormal((float)energy) ||
           cbw_fail(error, "that word has %s power", energy > 1 ? "too much" : "no");
}

bool cbw_draft_symbols(const CbwBook *book, const char *text, double *symbols, GError **error) {
    g_auto(GStrv) items = items_of(text);
    if (book->real)
        return read_reals(book, items, symbols, error);
    g_autofree char *joined = g_strjoinv("", items);
    CbwWord word;
    const size_t bits = cbw_word_parse_bits(book->ternary ? text : joined, &word),
                 count = bits ? bits : g_strv_length(items);
    for (size_t k = 0; k < MIN(count, book->length); k++)
        if (bits)
            symbols[k] = cbw_word_symbol(&word, k);
        else if (!cbw_text_number(items[k], &symbols[k]) ||
                 (symbols[k] != 0 && fabs(symbols[k]) != 1))
            return cbw_fail(error, "'%s' is neither bits nor one of +1, -1 and 0", items[k]);
    return has_length(book, count, error);
}

/* Short words are all tried, and of long ones a fixed sample. */
CbwWord cbw_draft_word(const CbwBook *book, const char *label) {
    const CbwMessage message = cbw_message_parse(label);
    if (cbw_message_is_marker(message) && book->length == CBW_MARKER_LENGTH)
        return cbw_marker_word(message.kind);
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)book->size);
    const size_t tries = CLAMP(MOST_TRIED_PAIRS / MAX(1, book->size), 1, MOST_TRIED_WORDS);
    const bool all = book->length < 32 && (size_t)1 << book->length <= tries;
    CbwWord best = {0};
    for (size_t trial = 0, furthest = 0; book->size && trial < tries; trial++) {
        CbwWord word = {0};
        for (size_t k = 0; k < book->length; k++) {
            const bool set = !trial ? cbw_word_symbol(&book->entries->word, k) > 0
                             : all  ? trial >> k & 1
                                    : g_rand_boolean(random);
            cbw_word_set(&word, k, set ? -1 : 1);
        }
        size_t nearest = SIZE_MAX;
        for (size_t i = 0; i < book->size; i++)
            nearest = MIN(nearest, cbw_word_distance(&word, &book->entries[i].word));
        best = nearest > furthest ? word : best;
        furthest = MAX(furthest, nearest);
    }
    return best;
}

static bool add_listed(CbwBook *messages, GStrv items, GError **error) {
    for (size_t i = 0; items[i]; i++) {
        g_autofree char *label = cbw_draft_label(cbw_book_finish(messages), NULL, items[i], error);
        if (!label)
            return false;
        cbw_book_add(messages, label, (CbwWord){0}, 0);
    }
    return messages->size || cbw_fail(error, "name a message or more");
}

static bool add_messages(CbwBook *messages, const char *text, GError **error) {
    g_auto(GStrv) items = items_of(text);
    const char *unit = !items[0] ? "" : !items[1] ? "words" : !items[2] ? items[1] : "";
    const bool carriers = g_str_has_prefix(unit, "carrier");
    double count = 0;
    if (!(carriers || g_str_has_prefix(unit, "word")) || !cbw_text_number(items[0], &count))
        return add_listed(messages, items, error);
    const int most = carriers ? MOST_CARRIERS : MOST_WORDS;
    if (count < 1 || count > most || count != floor(count))
        return cbw_fail(error, "a new book starts with 1 to %d %s", most,
                        carriers ? "carriers" : "words");
    if (carriers)
        cbw_book_add_feedback(messages, (size_t)count, false);
    for (size_t i = 0; !carriers && i < (size_t)count; i++) {
        g_autofree char *label = g_strdup_printf("%zu", i);
        cbw_book_add(messages, label, (CbwWord){0}, 0);
    }
    return true;
}

CbwBook *cbw_draft_book(const char *name, size_t length, const char *messages, GError **error) {
    g_autoptr(CbwBook) wordless = cbw_book_create(name, length);
    if (!add_messages(wordless, messages, error))
        return NULL;
    if ((double)wordless->size > exp2((double)length))
        return cbw_fail_null(error, "%zu messages need words of more than %zu bits", wordless->size,
                             length);
    CbwBook *book = cbw_book_create(name, length);
    for (size_t i = 0; i < wordless->size; i++)
        cbw_book_add(book, wordless->entries[i].label,
                     cbw_draft_word(book, wordless->entries[i].label), 0);
    return cbw_book_finish(book);
}
