#include "book/power.h"

#include "base/decibel.h"

static bool is_all_ack(const CbwBook *book, CbwMessage message) {
    const size_t answered = (size_t)__builtin_popcount(cbw_message_one_block(message) |
                                                       cbw_message_two_blocks(message));
    return !message.nack && answered == book->carriers;
}

static void set_power(CbwEntry *entry, size_t length, double power) {
    for (size_t k = 0; entry->symbols && entry->power > 0 && k < length; k++)
        entry->symbols[k] *= sqrt(power / entry->power);
    entry->power = power;
}

static double power_by_rule(const CbwBook *book, const CbwEntry *entry, CbwShaping shaping,
                            double rarest) {
    switch (shaping.rule) {
    case CBW_POWER_ENTROPY:
        return -log(fmax(entry->prior, rarest));
    case CBW_POWER_STEP:
        return is_all_ack(book, entry->message) ? cbw_from_db(-shaping.step_db) : 1;
    default:
        return shaping.rule == CBW_POWER_EQUAL ? 1 : entry->power;
    }
}

/* Each pass gives the power that the words held down leave over to the rest. */
void cbw_powers_limit(double *powers, const double *priors, size_t count, double peak_db) {
    const double peak = cbw_from_db(peak_db);
    double scale = 0;
    for (double before = -1; scale > before;) {
        double left = 1, wanted = 0;
        for (size_t i = 0; i < count; i++)
            if (scale * powers[i] < peak)
                wanted += priors[i] * powers[i];
            else
                left -= priors[i] * peak;
        before = scale;
        scale = wanted > 0 ? fmax(scale, left / wanted) : scale;
    }
    for (size_t i = 0; i < count; i++)
        powers[i] = peak_db > 0 ? fmin(peak, scale * powers[i]) : 1;
}

CbwBook *cbw_book_shaped(const CbwBook *book, CbwShaping shaping, GError **error) {
    double rarest = 1;
    bool has_all_ack = false;
    for (const CbwEntry *entry = book->entries; entry < book->entries + book->size; entry++) {
        if (entry->symbols && entry->power == 0 && shaping.rule)
            return cbw_fail_null(error, "the word of %s in %s is all zeros, and can take no power",
                                 entry->label, book->name);
        rarest = entry->prior > 0 ? fmin(rarest, entry->prior) : rarest;
        has_all_ack |= book->carriers && is_all_ack(book, entry->message);
    }
    if (shaping.rule == CBW_POWER_ENTROPY && rarest == 1)
        return cbw_fail_null(error, "%s sends one message only, so its entropy is 0", book->name);
    if (shaping.rule == CBW_POWER_STEP && !has_all_ack)
        return cbw_fail_null(error, "a step in power needs a message of ACK alone; %s has none",
                             book->name);
    g_autofree double *powers = g_new(double, book->size), *priors = g_new(double, book->size);
    for (size_t i = 0; i < book->size; i++) {
        priors[i] = book->entries[i].prior;
        powers[i] = power_by_rule(book, &book->entries[i], shaping, rarest);
    }
    if (shaping.limited)
        cbw_powers_limit(powers, priors, book->size, shaping.peak_db);
    CbwBook *shaped = cbw_book_copy(book);
    for (size_t i = 0; i < book->size; i++)
        set_power(&shaped->entries[i], book->length, powers[i]);
    return cbw_book_finish(shaped);
}

double cbw_book_power_db(const CbwBook *book, const CbwEntry *entry) {
    return cbw_to_db(entry->power / book->mean_power);
}

double cbw_book_peak_db(const CbwBook *book) {
    double peak = 0, mean = 0;
    for (size_t i = 0; i < book->size; i++) {
        peak = fmax(peak, cbw_book_energy(book, i));
        mean += book->entries[i].prior * cbw_book_energy(book, i);
    }
    return book->shaped || book->ternary ? cbw_to_db(peak / mean) : 0;
}

bool cbw_book_require_unshaped(const CbwBook *book, const char *what, GError **error) {
    return !book->shaped ||
           cbw_fail(error, "%s needs binary words of equal power, and %s has %s", what, book->name,
                    book->real ? "real symbols" : "a power for each word");
}
