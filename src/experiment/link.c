#include "experiment/link.h"

#include "book/ack_bits.h"
#include "book/derive.h"
#include "book/schedule.h"

static const double feedback_pfa = 0.1;

static const CbwBook *choose_messages(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                      GError **error) {
    const CbwPriors *priors = traffic->priors;
    if (!*error && traffic->ack_bits)
        book = cbw_book_pooled(pool, cbw_ack_bits_of(book, traffic->ack_bits, error));
    if (!*error && traffic->length)
        book = cbw_book_pooled(pool, cbw_book_finish(cbw_book_rate_matched(book, traffic->length)));
    if (!*error && traffic->scheduled)
        book = cbw_book_pooled(
            pool, cbw_book_for_schedule(book, traffic->blocks, traffic->scheduled, error));
    if (!*error && traffic->only)
        book = cbw_book_pooled(pool, cbw_book_select(book, traffic->only, error));
    if (!*error && (traffic->markers || (priors && priors->pre + priors->post > 0)))
        book = cbw_book_pooled(
            pool, cbw_book_with_markers(book, traffic->markers != CBW_MARKERS_DROPPED, error));
    return *error ? NULL : book;
}

static const CbwBook *weigh_messages(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                     GError **error) {
    if (!(traffic->priors || traffic->correlated || traffic->symbol_energy > 0 ||
          traffic->per_schedule))
        return book;
    if (traffic->correlation > 0 && !book->carriers)
        return cbw_fail_null(error, "a correlation needs labels such as A/N, and %s has none",
                             book->name);
    CbwPriors priors = traffic->priors  ? *traffic->priors
                       : book->ack_bits ? cbw_ack_bit_priors
                                        : cbw_default_priors;
    priors.correlation = traffic->correlation;
    CbwBook *copy = cbw_book_pooled(pool, cbw_book_copy(book));
    copy->symbol_energy = traffic->symbol_energy > 0 ? traffic->symbol_energy : book->symbol_energy;
    copy->per_schedule |= traffic->per_schedule && copy->both_ranks;
    return !(traffic->priors || traffic->correlated) || cbw_priors_apply(copy, &priors, error)
               ? copy
               : NULL;
}

const CbwBook *cbw_traffic_apply(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                 GError **error) {
    book = choose_messages(pool, traffic, book, error);
    book = book ? weigh_messages(pool, traffic, book, error) : NULL;
    return book && (traffic->shaping.rule || traffic->shaping.limited)
               ? cbw_book_pooled(pool, cbw_book_shaped(book, traffic->shaping, error))
               : book;
}

/* Some of the messages of ACK bits have no more DTX than all of them. */
static bool expects_dtx(const CbwLink *link, bool from_ack_bits) {
    const CbwBook *book = link->receiver;
    return book->carriers && !from_ack_bits && !book->ack_bits &&
           !(link->rule == CBW_RULE_BITWISE && cbw_book_has_all_ack_bits(book));
}

CbwLink cbw_link_prepare(CbwPool *pool, const CbwLinkSettings *settings, const CbwBook *book,
                         GError **error) {
    CbwLink link = settings->link;
    link.receiver = cbw_traffic_apply(pool, &settings->traffic, book, error);
    /* A sender of its own need not keep to the messages that the receiver expects. */
    CbwTraffic whole = settings->traffic;
    whole.scheduled = 0;
    whole.only = NULL;
    link.sender = link.sender || settings->sent
                      ? cbw_traffic_apply(pool, &whole, link.sender ? link.sender : book, error)
                      : link.receiver;
    if (!*error && link.pfa == 0)
        link.pfa = expects_dtx(&link, book->ack_bits || whole.ack_bits) ? feedback_pfa : 1;
    if (!*error && settings->sent)
        link.sender = cbw_book_pooled(pool, cbw_book_sending(link.sender, settings->sent, error));
    if (!*error && settings->twice)
        link.sender = cbw_book_pooled(pool, cbw_book_doubled(link.sender, error));
    if (!*error && settings->parts > 1)
        link.receiver =
            cbw_book_pooled(pool, cbw_book_product_of_parts(link.receiver, settings->parts, error));
    if (!*error && link.receiver->per_schedule &&
        (settings->joint || link.sender != link.receiver)) {
        CbwBook *joint = cbw_book_pooled(pool, cbw_book_copy(link.receiver));
        joint->per_schedule = false;
        link.receiver = joint;
    }
    return link;
}
