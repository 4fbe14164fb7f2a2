#include "experiment/link.h"

#include "book/derive.h"

static void share_priors(CbwScenario *scenario, const CbwBook *const *books) {
    CbwTraffic *traffic = &scenario->settings.traffic;
    if (traffic->priors || traffic->correlated || !books[1])
        return;
    for (const CbwBook *const *owner = books; *owner && !traffic->priors_of; owner++) {
        bool fits = (*owner)->own_priors;
        for (const CbwBook *const *book = books; fits && *book; book++)
            fits = cbw_priors_fit(*book, *owner);
        traffic->priors_of = fits ? *owner : NULL;
    }
    for (; *books && !traffic->priors_of; books++)
        if ((*books)->own_priors)
            traffic->priors = &cbw_scenario_defaults[scenario->kind].priors;
}

CbwScenario cbw_scenario_choose(CbwPool *pool, const CbwLinkSettings *settings,
                                const CbwBook *const *books, GError **error) {
    CbwScenario scenario = {.settings = *settings};
    CbwTraffic *traffic = &scenario.settings.traffic;
    const CbwBook *sent[CBW_MAX_COMPARED_BOOKS + 1] = {NULL};
    bool stated = false, all_ack_bits = true;
    for (size_t i = 0; books[i]; i++) {
        const CbwBook *book = cbw_traffic_apply(pool, &settings->traffic, books[i], error);
        if (!book)
            return scenario;
        sent[i] = book;
        const bool differs = i && book->scenario != scenario.kind;
        scenario.kind = !differs || book->scenario == CBW_SCENARIO_PLAIN ? book->scenario
                        : scenario.kind == CBW_SCENARIO_PLAIN            ? CBW_SCENARIO_PLAIN
                                                                         : CBW_SCENARIO_HSDPA;
        traffic->scenario_stated |= differs;
        traffic->per_schedule |= books[i]->per_schedule && books[1];
        scenario.mixed |= !book->carriers != !sent[0]->carriers;
        stated |= book->own_scenario;
        all_ack_bits &= cbw_book_has_all_ack_bits(book);
    }
    traffic->scenario = scenario.kind;
    share_priors(&scenario, sent);
    /* Where no scenario is stated, the bitwise receiver brings NR's targets, and for ACK bits its
     * lack of a threshold; and only some of the messages of ACK bits are not scored. */
    const CbwScenarioDefaults *usual = &cbw_scenario_defaults[scenario.kind];
    const bool implies_nr = !stated && cbw_link_is_bitwise(&settings->link);
    scenario.scored = implies_nr || (usual->scored && (stated || all_ack_bits));
    if (settings->link.pfa == 0)
        scenario.settings.link.pfa = implies_nr && all_ack_bits ? 1 : usual->pfa;
    return scenario;
}

CbwLink cbw_scenario_link(CbwPool *pool, const CbwScenario *scenario, const CbwBook *book,
                          GError **error) {
    const CbwLinkSettings *settings = &scenario->settings;
    CbwLink link = settings->link;
    link.receiver = cbw_traffic_apply(pool, &settings->traffic, book, error);
    /* A sender of its own need not keep to the messages that the receiver expects. */
    CbwTraffic whole = settings->traffic;
    whole.scheduled = 0;
    whole.only = NULL;
    whole.priors_of = NULL;
    link.sender = link.sender || settings->sent
                      ? cbw_traffic_apply(pool, &whole, link.sender ? link.sender : book, error)
                      : link.receiver;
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

CbwLink cbw_link_prepare(CbwPool *pool, const CbwLinkSettings *settings, const CbwBook *book,
                         GError **error) {
    const CbwScenario scenario =
        cbw_scenario_choose(pool, settings, (const CbwBook *[]){book, NULL}, error);
    return cbw_scenario_link(pool, &scenario, book, error);
}
