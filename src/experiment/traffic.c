#include "experiment/traffic.h"

#include "book/ack_bits.h"
#include "book/derive.h"
#include "book/schedule.h"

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
    const bool given = traffic->priors || traffic->correlated;
    if (!(given || traffic->priors_of || traffic->scenario_stated || traffic->symbol_energy > 0 ||
          traffic->per_schedule))
        return book;
    if (traffic->correlation > 0 && !book->carriers)
        return cbw_fail_null(error, "a correlation needs labels such as A/N, and %s has none",
                             book->name);
    CbwBook *copy = cbw_book_pooled(pool, cbw_book_copy(book));
    if (traffic->scenario_stated)
        cbw_book_state_scenario(copy, traffic->scenario);
    copy->symbol_energy = traffic->symbol_energy > 0 ? traffic->symbol_energy : book->symbol_energy;
    copy->per_schedule |= traffic->per_schedule && copy->both_ranks;
    CbwPriors priors =
        traffic->priors ? *traffic->priors : cbw_scenario_defaults[copy->scenario].priors;
    priors.correlation = traffic->correlation;
    if (priors.equal && priors.correlation > 0)
        return cbw_fail_null(error,
                             "a correlation needs the chances of ACK and NACK, not equal priors");
    if (traffic->priors_of && !cbw_priors_adopt(copy, traffic->priors_of))
        return cbw_fail_null(error, "under the priors of %s, %s sends only words of power 0",
                             traffic->priors_of->name, book->name);
    return !given || cbw_priors_apply(copy, &priors, error) ? copy : NULL;
}

const CbwBook *cbw_traffic_apply(CbwPool *pool, const CbwTraffic *traffic, const CbwBook *book,
                                 GError **error) {
    book = choose_messages(pool, traffic, book, error);
    book = book ? weigh_messages(pool, traffic, book, error) : NULL;
    return book && (traffic->shaping.rule || traffic->shaping.limited)
               ? cbw_book_pooled(pool, cbw_book_shaped(book, traffic->shaping, error))
               : book;
}
