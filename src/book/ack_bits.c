#include "book/ack_bits.h"

#include "book/derive.h"

static char *label_of(size_t value, size_t bits) {
    CbwMessage message = {CBW_FEEDBACK, (uint8_t)bits};
    for (size_t bit = 0; bit < bits; bit++)
        *(value >> bit & 1 ? &message.ack : &message.nack) |= 1U << 2 * bit;
    return cbw_message_label(message);
}

static CbwBook *finish(CbwBook *book) {
    book->scenario = CBW_SCENARIO_NR;
    book->own_scenario = false;
    return cbw_book_finish(book);
}

CbwBook *cbw_ack_bits_messages(const char *name, size_t bits, size_t length) {
    CbwBook *book = cbw_book_create(name, length);
    for (size_t value = 0; value < (size_t)1 << bits; value++) {
        g_autofree char *label = label_of(value, bits);
        cbw_book_add(book, label, (CbwWord){0}, 0);
    }
    return finish(book);
}

CbwBook *cbw_ack_bits_of(const CbwBook *book, size_t bits, GError **error) {
    if (book->carriers)
        return book->carriers == bits && cbw_book_has_all_ack_bits(book)
                   ? finish(cbw_book_copy(book))
                   : cbw_fail_null(
                         error, "%s has %zu messages for %zu carriers, not the %zu of %zu ACK bits",
                         book->name, book->size, book->carriers, (size_t)1 << bits, bits);
    CbwBook *feedback = cbw_book_copy_empty(book);
    feedback->own_priors = false;
    for (size_t value = 0; value < (size_t)1 << bits; value++) {
        g_autofree char *number = g_strdup_printf("%zu", value), *label = label_of(value, bits);
        const CbwEntry *found = cbw_book_find(book, number);
        if (!found) {
            cbw_book_destroy(feedback);
            return cbw_fail_null(
                error,
                "%zu ACK bits need words labelled 0 to %zu, as a linear book of so "
                "many bits has; %s has no word %zu",
                bits, ((size_t)1 << bits) - 1, book->name, value);
        }
        CbwEntry entry = *found;
        entry.label = label;
        cbw_book_add_copy(feedback, &entry);
    }
    return finish(feedback);
}

CbwBook *cbw_ack_bits_simplex(size_t bits) {
    CbwWord rows[2] = {0};
    const size_t length = cbw_word_parse_bits(bits == 1 ? "1" : "101", &rows[0]);
    cbw_word_parse_bits("011", &rows[1]);
    return cbw_book_span(
        cbw_book_create(bits == 1 ? "NR's repetition" : "NR's simplex code", length), rows, bits);
}
