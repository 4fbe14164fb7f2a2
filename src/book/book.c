#include "book/book.h"

#include "base/text.h"

#include <math.h>

enum { SYMBOLS_PER_SLOT = 10 };

const char *const cbw_standing_names[] = {"yours", "standardised", "proposed", "ours", NULL};

CbwBook *cbw_book_create(const char *name, size_t length) {
    CbwBook *book = g_new(CbwBook, 1);
    *book = (CbwBook){.title = g_strdup(""),
                      .source = g_strdup(""),
                      .note = g_strdup(""),
                      .length = length,
                      .symbol_energy = 1};
    cbw_book_set_text(&book->name, name);
    return book;
}

CbwEntry *cbw_book_add(CbwBook *book, const char *label, CbwWord word, double prior) {
    const bool full = (book->size & (book->size - 1)) == 0;
    if (full)
        book->entries = g_renew(CbwEntry, book->entries, MAX(1, 2 * book->size));
    CbwEntry *entry = &book->entries[book->size++];
    *entry = (CbwEntry){cbw_text_printable(label), cbw_message_parse(label), word, prior};
    return entry;
}

void cbw_book_add_copy(CbwBook *book, const CbwEntry *entry) {
    cbw_book_add(book, entry->label, entry->word, entry->prior)->message = entry->message;
}

bool cbw_priors_normalise(CbwBook *book) {
    double total = 0;
    for (size_t i = 0; i < book->size; i++)
        total += book->entries[i].prior;
    /* Priors that already add up stay as they are, so a saved book reads back to the last digit. */
    if (total > 0 && fabs(total - 1) > 1e-11)
        for (size_t i = 0; i < book->size; i++)
            book->entries[i].prior /= total;
    return total > 0;
}

static double prior_on_carrier(const CbwPriors *priors, CbwMessage message, size_t carrier,
                               bool both_ranks) {
    const double active = priors->ack + priors->nack;
    if (!cbw_message_blocks(message, carrier))
        return priors->dtx;
    if (active <= 0)
        return 0;
    const uint32_t blocks = 3U << 2 * carrier;
    return (both_ranks ? active / 2 : active) *
           pow(priors->ack / active, __builtin_popcount(message.ack & blocks)) *
           pow(priors->nack / active, __builtin_popcount(message.nack & blocks));
}

static void apply_to_feedback(CbwBook *book, const CbwPriors *priors) {
    double markers = 0;
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        entry->prior = entry->message.ack || entry->message.nack;
        for (size_t c = 0; c < book->carriers; c++)
            entry->prior *=
                prior_on_carrier(priors, entry->message, c, book->both_ranks >> 2 * c & 1);
        markers += entry->message.kind == CBW_PRE ? priors->pre : 0;
        markers += entry->message.kind == CBW_POST ? priors->post : 0;
    }
    cbw_priors_normalise(book);
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        entry->prior = entry->message.kind == CBW_PRE    ? priors->pre
                       : entry->message.kind == CBW_POST ? priors->post
                                                         : entry->prior * (1 - markers);
    }
}

bool cbw_priors_apply(CbwBook *book, const CbwPriors *priors, GError **error) {
    if (book->carriers && !priors->equal)
        apply_to_feedback(book, priors);
    else
        for (size_t i = 0; i < book->size; i++)
            book->entries[i].prior = !cbw_message_is_silence(book->entries[i].message);
    book->own_priors = book->carriers > 0;
    return cbw_priors_normalise(book) ||
           cbw_fail(error, "these priors give every word of %s probability 0", book->name);
}

/* Messages that all have one word are still waiting for their words. */
static bool reuses_words_between_schedules(const CbwBook *book) {
    const CbwEntry *end = book->entries + MIN(book->size, CBW_MAX_SIMULATED_WORDS);
    bool reuses = false, differ = false;
    for (const CbwEntry *a = book->entries; a < end; a++)
        for (const CbwEntry *b = book->entries; b < a; b++)
            if (cbw_word_equal(&a->word, &b->word))
                reuses |= !cbw_messages_coincide(a->message, b->message);
            else
                differ = true;
    return reuses && differ;
}

static void find_schedules(CbwBook *book) {
    uint32_t one_block = 0, two_blocks = 0;
    for (size_t i = 0; i < book->size; i++) {
        one_block |= cbw_message_one_block(book->entries[i].message);
        two_blocks |= cbw_message_two_blocks(book->entries[i].message);
    }
    book->both_ranks = one_block & two_blocks;
    book->per_schedule =
        book->both_ranks && (book->per_schedule || reuses_words_between_schedules(book));
}

CbwBook *cbw_book_finish(CbwBook *book) {
    bool plain = false, speaks = false;
    book->carriers = 0;
    book->ternary = false;
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        entry->message = cbw_message_parse(entry->label);
        plain |= entry->message.kind == CBW_PLAIN;
        speaks |= entry->message.ack || entry->message.nack;
        book->carriers = MAX(book->carriers, entry->message.carriers);
        book->ternary |= cbw_word_energy(&entry->word, book->length) < book->length;
    }
    if (plain || !speaks) {
        book->carriers = 0;
        for (size_t i = 0; i < book->size; i++)
            book->entries[i].message = (CbwMessage){.kind = CBW_PLAIN};
    }
    find_schedules(book);
    if (!book->own_priors || !cbw_priors_normalise(book)) {
        cbw_priors_apply(book, &cbw_default_priors, NULL);
        book->own_priors = false;
    }
    return book;
}

void cbw_book_destroy(CbwBook *book) {
    if (!book)
        return;
    for (size_t i = 0; i < book->size; i++)
        g_free(book->entries[i].label);
    g_free(book->entries);
    g_free(book->name);
    g_free(book->title);
    g_free(book->source);
    g_free(book->note);
    g_free(book);
}

CbwBook *cbw_book_copy_empty(const CbwBook *book) {
    CbwBook *copy = g_memdup2(book, sizeof *book);
    copy->name = g_strdup(book->name);
    copy->title = g_strdup(book->title);
    copy->source = g_strdup(book->source);
    copy->note = g_strdup(book->note);
    copy->size = 0;
    copy->entries = NULL;
    return copy;
}

CbwBook *cbw_book_copy(const CbwBook *book) {
    CbwBook *copy = cbw_book_copy_empty(book);
    for (size_t i = 0; i < book->size; i++)
        cbw_book_add_copy(copy, &book->entries[i]);
    return copy;
}

GPtrArray *cbw_book_array(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)cbw_book_destroy);
}

void cbw_book_set_text(char **field, const char *text) {
    char *line = g_strstrip(cbw_text_printable(text));
    g_free(*field);
    *field = line;
}

bool cbw_entry_same_message(const CbwEntry *a, const CbwEntry *b) {
    if (a->message.kind == CBW_PLAIN || b->message.kind == CBW_PLAIN)
        return g_str_equal(a->label, b->label);
    return cbw_message_key(a->message) == cbw_message_key(b->message);
}

const CbwEntry *cbw_book_find(const CbwBook *book, const char *label) {
    const CbwEntry wanted = {.label = (char *)label, .message = cbw_message_parse(label)};
    for (size_t i = 0; i < book->size; i++)
        if (cbw_entry_same_message(&book->entries[i], &wanted))
            return &book->entries[i];
    return NULL;
}

static bool answers_for(const CbwBook *book, const CbwBook *other) {
    for (size_t i = 0; i < other->size; i++)
        if (!cbw_message_is_marker(other->entries[i].message) &&
            !cbw_book_find(book, other->entries[i].label))
            return false;
    return true;
}

bool cbw_book_same_messages(const CbwBook *a, const CbwBook *b) {
    return answers_for(a, b) && answers_for(b, a);
}

bool cbw_book_is_dtx(const CbwBook *book, size_t index) {
    const CbwEntry *entry = &book->entries[index];
    return cbw_message_is_silence(entry->message) && !cbw_word_energy(&entry->word, book->length);
}

char *cbw_book_word_text(const CbwBook *book, size_t index) {
    return cbw_word_text(&book->entries[index].word, book->length, book->ternary);
}

double cbw_book_symbol_time(const CbwBook *book, size_t position) {
    return book->times[0] > 0 ? book->times[position]
                              : ((double)position + 0.5) * book->symbol_energy / SYMBOLS_PER_SLOT;
}
