#include "book/priors.h"

#include <math.h>

static double sum_of_priors(const CbwBook *book) {
    double total = 0;
    for (size_t i = 0; i < book->size; i++)
        total += book->entries[i].prior;
    return total;
}

bool cbw_priors_normalise(CbwBook *book) {
    const double total = sum_of_priors(book);
    /* Priors that already add up stay as they are, so a saved book reads back to the last digit. */
    if (total > 0 && fabs(total - 1) > 1e-11)
        for (size_t i = 0; i < book->size; i++)
            book->entries[i].prior /= total;
    return total > 0;
}

static double carrier_prior(CbwMessage message, size_t carrier, const CbwPriors *priors,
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
    bool seen[CBW_MAX_CARRIERS][3] = {{false}};
    double markers = 0;
    for (size_t i = 0; i < book->size; i++)
        for (size_t carrier = 0; carrier < book->carriers; carrier++)
            seen[carrier][cbw_message_blocks(book->entries[i].message, carrier)] = true;
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry *entry = &book->entries[i];
        entry->prior = entry->message.ack || entry->message.nack;
        for (size_t c = 0; c < book->carriers; c++)
            entry->prior *= carrier_prior(entry->message, c, priors, seen[c][1] && seen[c][2]);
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
