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
                      .symbol_energy = 1,
                      .mean_power = 1};
    cbw_book_set_text(&book->name, name);
    return book;
}

CbwEntry *cbw_book_add(CbwBook *book, const char *label, CbwWord word, double prior) {
    const bool full = (book->size & (book->size - 1)) == 0;
    if (full)
        book->entries = g_renew(CbwEntry, book->entries, MAX(1, 2 * book->size));
    CbwEntry *entry = &book->entries[book->size++];
    *entry = (CbwEntry){cbw_text_printable(label), cbw_message_parse(label), word, prior, 1};
    return entry;
}

CbwEntry *cbw_book_add_real(CbwBook *book, const char *label, const double *symbols, double prior) {
    CbwEntry *entry = cbw_book_add(book, label, (CbwWord){0}, prior);
    entry->symbols = g_memdup2(symbols, book->length * sizeof *symbols);
    entry->power = 0;
    for (size_t k = 0; k < book->length; k++)
        entry->power += symbols[k] * symbols[k] / (double)book->length;
    return entry;
}

CbwEntry *cbw_book_add_copy(CbwBook *book, const CbwEntry *entry) {
    CbwEntry *copy = entry->symbols
                         ? cbw_book_add_real(book, entry->label, entry->symbols, entry->prior)
                         : cbw_book_add(book, entry->label, entry->word, entry->prior);
    copy->message = entry->message;
    copy->power = entry->symbols ? copy->power : entry->power;
    return copy;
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

static double chance_of_state(const CbwBook *book, const CbwPriors *priors, CbwMessage message,
                              size_t carrier) {
    const double fresh =
        prior_on_carrier(priors, message, carrier, book->both_ranks >> 2 * carrier & 1);
    const uint32_t changed = (message.ack ^ message.ack << 2) | (message.nack ^ message.nack << 2);
    const bool repeats = !(changed >> 2 * carrier & 3);
    return carrier ? (1 - priors->correlation) * fresh + priors->correlation * repeats : fresh;
}

/* A spelt-out DTX is not a word that is sent. */
static bool average_power(CbwBook *book) {
    double power = 0, sent = 0;
    for (size_t i = 0; i < book->size; i++) {
        const double prior = cbw_book_is_dtx(book, i) ? 0 : book->entries[i].prior;
        power += prior * book->entries[i].power;
        sent += prior;
    }
    book->mean_power = power > 0 ? (book->shaped ? power / sent : book->entries->power) : 1;
    return power > 0 || sent == 0;
}

static void apply_to_feedback(CbwBook *book, const CbwPriors *priors) {
    double markers = 0;
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        entry->prior = entry->message.ack || entry->message.nack;
        for (size_t c = 0; c < book->carriers; c++)
            entry->prior *= chance_of_state(book, priors, entry->message, c);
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
    if (!cbw_priors_normalise(book))
        return cbw_fail(error, "these priors give every word of %s probability 0", book->name);
    return average_power(book) ||
           cbw_fail(error, "under these priors %s sends only words of power 0", book->name);
}

/* Messages that all have one word are still waiting for their words. */
static bool reuses_words_between_schedules(const CbwBook *book) {
    const CbwEntry *end = book->entries + MIN(book->size, CBW_MAX_SIMULATED_WORDS);
    bool reuses = false, differ = false;
    for (const CbwEntry *a = book->entries; a < end; a++)
        for (const CbwEntry *b = book->entries; b < a; b++)
            if (cbw_entry_same_word(a, b, book->length))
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

static void find_shape(CbwBook *book) {
    book->shaped = book->real = book->size && book->entries->symbols;
    for (size_t i = 0; i < book->size; i++)
        book->shaped |= book->entries[i].power != book->entries->power;
}

/* What is made from a book for NR stays so. Labels such as A/N suit HSDPA too, unless the words are
 * shaped or too many for it. */
static CbwScenarioKind usual_scenario(const CbwBook *book) {
    const bool unlike_hsdpa = book->shaped || book->carriers > CBW_MAX_HSDPA_CARRIERS;
    if (!book->carriers)
        return CBW_SCENARIO_PLAIN;
    return book->scenario == CBW_SCENARIO_NR || (unlike_hsdpa && cbw_book_has_all_ack_bits(book))
               ? CBW_SCENARIO_NR
               : CBW_SCENARIO_HSDPA;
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
    find_shape(book);
    book->scenario = book->own_scenario ? book->scenario : usual_scenario(book);
    if (!book->own_priors || !cbw_priors_normalise(book)) {
        cbw_priors_apply(book, &cbw_scenario_defaults[book->scenario].priors, NULL);
        book->own_priors = false;
    }
    average_power(book);
    return book;
}

void cbw_book_state_scenario(CbwBook *book, CbwScenarioKind scenario) {
    book->scenario = scenario;
    book->own_scenario = true;
    cbw_book_finish(book);
}

void cbw_book_destroy(CbwBook *book) {
    if (!book)
        return;
    for (size_t i = 0; i < book->size; i++) {
        g_free(book->entries[i].label);
        g_free(book->entries[i].symbols);
    }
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

/* Books for the same messages mostly list them in the same order. */
static const CbwEntry *counterpart(const CbwBook *book, const CbwBook *other, size_t index) {
    return index < book->size &&
                   cbw_entry_same_message(&book->entries[index], &other->entries[index])
               ? &book->entries[index]
               : cbw_book_find(book, other->entries[index].label);
}

/* Whether the book has every message that the other can send; or only those that it does send. */
static bool answers_for(const CbwBook *book, const CbwBook *other, bool only_sent) {
    for (size_t i = 0; i < other->size; i++) {
        const CbwEntry *entry = &other->entries[i];
        if ((only_sent ? entry->prior > 0
                       : !cbw_message_is_marker(entry->message) && !cbw_book_is_dtx(other, i)) &&
            !counterpart(book, other, i))
            return false;
    }
    return true;
}

bool cbw_priors_fit(const CbwBook *book, const CbwBook *other) {
    return answers_for(book, other, true) && answers_for(other, book, false);
}

bool cbw_priors_adopt(CbwBook *book, const CbwBook *other) {
    if (!cbw_priors_fit(book, other))
        return false;
    for (size_t i = 0; i < book->size; i++) {
        const CbwEntry *same = counterpart(other, book, i);
        book->entries[i].prior = same ? same->prior : 0;
    }
    book->own_priors = true;
    return average_power(book);
}

bool cbw_book_same_messages(const CbwBook *a, const CbwBook *b) {
    return answers_for(a, b, false) && answers_for(b, a, false);
}

bool cbw_book_is_dtx(const CbwBook *book, size_t index) {
    return cbw_message_is_silence(book->entries[index].message) &&
           cbw_book_energy(book, index) == 0;
}

bool cbw_book_has_all_ack_bits(const CbwBook *book) {
    const uint32_t all = CBW_FIRST_BLOCKS & ((1U << 2 * book->carriers) - 1);
    for (size_t i = 0; i < book->size; i++)
        if ((book->entries[i].message.ack | book->entries[i].message.nack) != all)
            return false;
    return book->carriers && book->size == (size_t)1 << book->carriers;
}

double cbw_book_symbol(const CbwBook *book, size_t index, size_t position) {
    const CbwEntry *entry = &book->entries[index];
    return entry->symbols
               ? entry->symbols[position] / sqrt(book->mean_power)
               : cbw_word_symbol(&entry->word, position) * sqrt(entry->power / book->mean_power);
}

double cbw_book_energy(const CbwBook *book, size_t index) {
    const CbwEntry *entry = &book->entries[index];
    return (double)cbw_word_energy(&entry->word, book->length) * entry->power / book->mean_power;
}

double cbw_book_squared_distance(const CbwBook *book, size_t a, size_t b) {
    const CbwEntry *first = &book->entries[a], *second = &book->entries[b];
    double sum = 0;
    if (book->real) {
        for (size_t k = 0; k < book->length; k++)
            sum +=
                (first->symbols[k] - second->symbols[k]) * (first->symbols[k] - second->symbols[k]);
        return sum / book->mean_power;
    }
    sum = (double)cbw_word_squared_distance(&first->word, &second->word);
    if (!book->shaped)
        return sum;
    const double x = sqrt(first->power), y = sqrt(second->power),
                 unequal = x * (double)cbw_word_energy(&first->word, book->length) -
                           y * (double)cbw_word_energy(&second->word, book->length);
    return (x * y * sum + (x - y) * unequal) / book->mean_power;
}

bool cbw_entry_same_word(const CbwEntry *a, const CbwEntry *b, size_t length) {
    if (!a->symbols || !b->symbols)
        return a->symbols == b->symbols && a->power == b->power &&
               cbw_word_equal(&a->word, &b->word);
    size_t k = 0;
    while (k < length && a->symbols[k] == b->symbols[k])
        k++;
    return k == length;
}

char *cbw_book_word_text(const CbwBook *book, size_t index) {
    const CbwEntry *entry = &book->entries[index];
    if (!entry->symbols)
        return cbw_word_text(&entry->word, book->length, book->ternary);
    GString *text = g_string_new(NULL);
    for (size_t k = 0; k < book->length; k++)
        g_string_append_printf(text, k ? " %+.4f" : "%+.4f", entry->symbols[k]);
    return g_string_free(text, false);
}

double cbw_book_symbol_time(const CbwBook *book, size_t position) {
    return book->times[0] > 0 ? book->times[position]
                              : ((double)position + 0.5) * book->symbol_energy / SYMBOLS_PER_SLOT;
}
