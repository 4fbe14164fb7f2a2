#include "reports/sections.h"

/* Of all the transport blocks and silent carriers that the messages answer for. */
static double share_of(const CbwBook *book, CbwBlockState state) {
    double sent[CBW_BLOCK_STATES];
    for (CbwMetric metric = CBW_ACK_MISSED; metric <= CBW_DTX_AS_ACK; metric++)
        sent[metric - CBW_ACK_MISSED] = cbw_metric_mean_trials(metric, book, book->carriers);
    return sent[state] / (sent[CBW_ACK] + sent[CBW_NACK] + sent[CBW_DTX]);
}

static void append_priors(GString *text, const CbwTraffic *traffic, const CbwBook *book,
                          const CbwBook *owner) {
    const CbwPriors *priors =
        traffic->priors ? traffic->priors : &cbw_scenario_defaults[book->scenario].priors;
    if (!traffic->priors && !traffic->correlated && book->own_priors) {
        g_string_append_printf(text, "the priors of %s", owner->name);
        if (book->carriers)
            g_string_append_printf(text, " (on average ACK %.2f, NACK %.2f and DTX %.2f)",
                                   share_of(book, CBW_ACK), share_of(book, CBW_NACK),
                                   share_of(book, CBW_DTX));
        return;
    }
    if (priors->equal || !book->carriers) {
        g_string_append(text, "all messages equally often");
        return;
    }
    const bool bits = book->scenario == CBW_SCENARIO_NR && share_of(book, CBW_DTX) == 0;
    const char *each = bits ? "bit" : "carrier";
    const double sum = bits ? priors->ack + priors->nack : 1;
    g_string_append_printf(text, "priors ACK %.4g, NACK %.4g and DTX %.4g, ", priors->ack / sum,
                           priors->nack / sum, bits ? 0 : priors->dtx);
    if (traffic->correlation > 0)
        g_string_append_printf(text, "with correlation %g from %s to %s", traffic->correlation,
                               each, each);
    else
        g_string_append_printf(text, "independently on each %s", each);
    if (priors->pre + priors->post > 0)
        g_string_append_printf(text, ", with PRE %g and POST %g", priors->pre, priors->post);
}

static void append_labels(GString *text, const char *format, const char *const *labels) {
    g_autofree char *list = g_strjoinv(", ", (char **)labels);
    g_string_append_printf(text, format, list);
}

const char *cbw_traffic_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link) {
    const CbwLinkSettings *settings = &scenario->settings;
    const CbwBook *sender = link->sender;
    const CbwTraffic *traffic = &settings->traffic;
    GString *text = g_string_new(NULL);
    if (settings->sent)
        append_labels(text, "%s, equally often", settings->sent);
    else
        append_priors(text, traffic, sender,
                      traffic->priors_of && !settings->link.sender ? traffic->priors_of : sender);
    if (scenario->mixed && traffic->priors && !traffic->priors->equal)
        g_string_append(text, "; the given priors hold for feedback labels, equal ones for others");
    if (traffic->shaping.rule == CBW_POWER_STEP)
        g_string_append_printf(text, "; all-ACK is %g dB under the rest", traffic->shaping.step_db);
    else if (traffic->shaping.rule)
        g_string_append(text, traffic->shaping.rule == CBW_POWER_EQUAL
                                  ? "; equal powers"
                                  : "; powers by entropy shaping");
    if (traffic->shaping.limited)
        g_string_append_printf(text, "; peak at most %g dB", traffic->shaping.peak_db);
    if (traffic->only)
        append_labels(text, "; the books hold only %s", traffic->only);
    for (size_t c = 0; c < traffic->scheduled; c++)
        g_string_append_printf(text, c ? ",%d" : "; schedule %d", traffic->blocks[c]);
    if (settings->link.sender)
        g_string_append_printf(text, "; sent with the words of %s", sender->name);
    g_string_append(text, settings->twice ? "; each word twice in its slot" : "");
    if (settings->parts > 1)
        g_string_append_printf(text, "; detected in %zu parts", settings->parts);
    return cbw_pool_own(pool, g_string_free(text, false), g_free);
}

const char *cbw_scenario_in_words(CbwPool *pool, const CbwScenario *scenario, const CbwLink *link) {
    return cbw_pool_printf(pool, "the %s scenario: %s; %s", cbw_scenario_names[scenario->kind],
                           cbw_link_description(pool, link),
                           cbw_traffic_in_words(pool, scenario, link));
}

const char *cbw_section_scenario(const CbwDocument *document, const CbwScenario *scenario,
                                 const CbwLink *link) {
    const CbwBook *sender = link->sender;
    const char *conditions = cbw_link_description(document->pool, link);
    cbw_document_put(document, "{sf ss s{ss ss s{so so so}}}", "pfa", link->pfa, "link", conditions,
                     "scenario", "name", cbw_scenario_names[scenario->kind], "traffic",
                     cbw_traffic_in_words(document->pool, scenario, link), "shares", "ack",
                     cbw_json_number(share_of(sender, CBW_ACK)), "nack",
                     cbw_json_number(share_of(sender, CBW_NACK)), "dtx",
                     cbw_json_number(share_of(sender, CBW_DTX)));
    return conditions;
}
