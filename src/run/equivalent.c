#include "run/equivalent.h"

#include "base/decibel.h"
#include "run/books.h"

/* Each adds nothing for a setting that has its usual value: zero, or NULL. */
static void add_text(CbwRequest *request, const char *option, const char *text) {
    if (text)
        cbw_request_add(request, option, "%s", text);
}

static void add_number(CbwRequest *request, const char *option, double value) {
    if (value != 0 && isfinite(value))
        cbw_request_add(request, option, "%.10g", value);
}

static void add_list(CbwRequest *request, const char *option, const char *const *items) {
    g_autofree char *joined = items && *items ? g_strjoinv(",", (char **)items) : NULL;
    add_text(request, option, joined);
}

static void add_sampling(CbwRequest *request, const CbwSimulation *sampling) {
    const double *snr = sampling->esn0_db;
    if (sampling->count)
        cbw_request_add(request, CBW_OPT_SNR, sampling->count > 1 ? "%g:%g:%g" : "%g", snr[0],
                        snr[1] - snr[0], snr[sampling->count - 1]);
    add_number(request, "frames", (double)sampling->stop.frames);
}

static void add_link(const CbwTask *task, CbwRequest *request, const CbwLinkSettings *settings) {
    const CbwLink *link = &settings->link;
    const CbwTraffic *traffic = &settings->traffic;
    for (size_t c = 0; c < traffic->scheduled; c++)
        add_number(request, "schedule", traffic->blocks[c]);
    add_text(request, "pre-post", traffic->markers == CBW_MARKERS_ADDED ? "on" : NULL);
    add_text(request, "priors", traffic->priors && traffic->priors->equal ? "equal" : NULL);
    add_number(request, "ack-bits", (double)traffic->ack_bits);
    add_text(request, "correlation",
             traffic->correlated ? cbw_pool_printf(task->pool, "%g", traffic->correlation) : NULL);
    add_text(request, "power", traffic->shaping.rule == CBW_POWER_ENTROPY ? "entropy" : NULL);
    add_text(request, "receiver", link->rule && link->rule != *cbw_rules ? link->rule->name : NULL);
    add_number(request, "ratio", link->ratio);
    add_list(request, "only", traffic->only);
    add_list(request, "send", settings->sent);
    add_text(request, "sender", link->sender ? cbw_books_reference(task, link->sender) : NULL);
    add_text(request, "twice", settings->twice ? "" : NULL);
    add_number(request, "offset", link->offset_db);
    add_number(request, "carriers", (double)link->carriers);
    add_number(request, "parts", (double)settings->parts);
    add_number(request, "pfa", link->pfa);
    add_text(request, "channel",
             cbw_channel_fades(&link->channel) ? link->channel.model->name : NULL);
    add_number(request, "speed", link->channel.speed_kmh);
    add_number(request, "pilot", cbw_to_db(link->channel.pilot));
    add_number(request, "own-cell", cbw_to_db(link->channel.own_cell));
}

static CbwRequest *of_comparison(const CbwTask *task, const CbwComparison *comparison) {
    const CbwComparisonSettings *settings = &comparison->settings;
    CbwRequest *request = cbw_request_create(comparison->measured ? "compare" : "simulate");
    const char *metrics[CBW_METRICS + 1] = {NULL};
    for (const CbwBook *const *book = settings->books; *book; book++)
        cbw_request_add_operand(request, cbw_books_reference(task, *book));
    add_link(task, request, &settings->link);
    for (size_t i = 0; i < settings->metric_count; i++)
        metrics[i] = cbw_metric_names[settings->metrics[i]];
    add_list(request, "metric", metrics);
    for (size_t i = 0; i < settings->target_count; i++)
        add_number(request, "target", settings->targets[i]);
    add_number(request, "tolerance", settings->tolerance_db);
    add_text(request, "snr-unit", settings->unit ? cbw_snr_unit_names[settings->unit] : NULL);
    add_sampling(request, &settings->sampling);
    return request;
}

static CbwRequest *of_scch(const CbwScchSettings *settings) {
    CbwRequest *request = cbw_request_create("scch simulate");
    add_number(request, "part", settings->first_part ? 1 : 2);
    add_number(request, "bits", (double)settings->link.code.bits);
    add_text(request, "puncture", settings->evenly_punctured ? "even" : NULL);
    add_number(request, "target", settings->goal.target);
    add_sampling(request, &settings->sampling);
    return request;
}

static CbwRequest *of_search(const CbwBookSearchSettings *settings, double correlation) {
    const CbwSearchSpec *spec = &settings->spec;
    const CbwSnrUnit unit = settings->judging.unit;
    CbwRequest *request = cbw_request_create("search");
    add_number(request, spec->by_score ? "ack-bits" : "carriers", (double)spec->messages->carriers);
    add_text(request, "base", spec->base ? spec->base->name : NULL);
    add_number(request, "correlation", correlation);
    add_number(request, "peak", spec->peak_db);
    add_number(request, "steps", (double)settings->effort.steps);
    add_text(request, "snr-unit", unit ? cbw_snr_unit_names[unit] : NULL);
    add_text(request, "no-verify", settings->verifies ? NULL : "");
    return request;
}

const char *cbw_equivalent_command(CbwTask *task, const CbwStudyCase *part, uint64_t seed) {
    g_autoptr(CbwRequest) request = part->comparison ? of_comparison(task, part->comparison)
                                    : part->scch     ? of_scch(&part->scch->settings)
                                    : part->search
                                        ? of_search(&part->search->settings, part->correlation)
                                        : NULL;
    if (!request)
        return NULL;
    cbw_request_add(request, CBW_OPT_SEED, "%" G_GUINT64_FORMAT, seed);
    return cbw_pool_own(task->pool, cbw_request_line(request), g_free);
}
