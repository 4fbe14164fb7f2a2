#include "base/decibel.h"
#include "run/books.h"
#include "run/settings.h"

static void bind_power_ratio(CbwBinding binding, CbwOptionId option, double *ratio) {
    *ratio = cbw_from_db(cbw_bind_value(binding, option, cbw_to_db(*ratio), &(bool){true}));
}

static void bind_channel(CbwBinding binding, CbwChannel *channel) {
    size_t model = 0;
    while (channel->model && cbw_channel_models[model] != channel->model)
        model++;
    channel->model = cbw_channel_models[CBW_BIND(binding, CBW_OPT_CHANNEL, model)];
    bind_power_ratio(binding, CBW_OPT_RICE, &channel->rice_factor);
    CBW_BIND(binding, CBW_OPT_SPEED, channel->speed_kmh);
    CBW_BIND(binding, CBW_OPT_ANTENNAS, channel->antennas);
    bind_power_ratio(binding, CBW_OPT_PILOT, &channel->pilot);
    bind_power_ratio(binding, CBW_OPT_OWN_CELL, &channel->own_cell);
}

static void bind_link(CbwBinding binding, CbwLinkSettings *settings) {
    CbwLink *link = &settings->link;
    size_t rule = 0;
    while (link->rule && cbw_rules[rule] != link->rule)
        rule++;
    cbw_books_bind_traffic(binding, &settings->traffic);
    link->rule = cbw_rules[CBW_BIND(binding, CBW_OPT_RECEIVER, rule)];
    CBW_BIND(binding, CBW_OPT_RATIO, link->ratio);
    const bool costed =
        link->costs[CBW_MISDETECTION] + link->costs[CBW_PHY] + link->costs[CBW_RLC] > 0;
    cbw_bind_list(binding, CBW_OPT_COSTS, link->costs, costed ? CBW_HEADLINE_METRICS : 0,
                  CBW_HEADLINE_METRICS);
    settings->sent = cbw_bind_texts(binding, CBW_OPT_SEND, settings->sent);
    link->sender = cbw_books_bind(binding, CBW_OPT_SENDER, link->sender);
    CBW_BIND(binding, CBW_OPT_TWICE, settings->twice);
    CBW_BIND(binding, CBW_OPT_OFFSET, link->offset_db);
    CBW_BIND(binding, CBW_OPT_CARRIERS, link->carriers);
    CBW_BIND(binding, CBW_OPT_PARTS, settings->parts);
    CBW_BIND(binding, CBW_OPT_PFA, link->pfa);
    bind_channel(binding, &link->channel);
}

/* A channel's name may give its speed, and costs or a ratio imply their receiver. */
static void settle_link(CbwTask *task, CbwLink *link) {
    CbwChannel *channel = &link->channel;
    const double speed = cbw_value_number_or(task, CBW_OPT_CHANNEL, NAN);
    if (!isnan(speed) && cbw_value(task, CBW_OPT_SPEED) && speed != channel->speed_kmh)
        cbw_value_reject(task, CBW_OPT_SPEED, "--channel %s is at %g km/h; give one speed",
                         cbw_value(task, CBW_OPT_CHANNEL), speed);
    channel->speed_kmh = isnan(speed) ? channel->speed_kmh : speed;
    if (cbw_value(task, CBW_OPT_RICE) && !channel->model->has_rice_factor)
        cbw_value_reject(task, CBW_OPT_RICE, "needs --channel rician");
    if (channel->speed_kmh > 0 && !channel->model->fades)
        cbw_value_reject(task, CBW_OPT_SPEED, "needs a fading --channel");
    const size_t costs = cbw_value_items(task, CBW_OPT_COSTS)->len;
    if (!cbw_value(task, CBW_OPT_RECEIVER) && (costs || link->ratio > 0))
        link->rule = costs ? &cbw_rule_map : &cbw_rule_bitwise;
    if (link->ratio > 0 && !cbw_link_is_bitwise(link))
        cbw_value_reject(task, CBW_OPT_RATIO, "is for --receiver bitwise");
    if (costs && (costs < CBW_HEADLINE_METRICS || !link->rule->takes_costs))
        cbw_value_reject(task, CBW_OPT_COSTS, "give three costs, for --receiver map");
}

CbwLinkSettings cbw_link_read(CbwTask *task) {
    CbwLinkSettings settings = {0};
    bind_link((CbwBinding){task}, &settings);
    settle_link(task, &settings.link);
    return settings;
}

CbwLinkSettings cbw_link_read_bounded(CbwTask *task) {
    const CbwLinkSettings settings = cbw_link_read(task);
    if (!settings.link.channel.model->has_bounds)
        cbw_value_reject(task, CBW_OPT_CHANNEL, "there are union bounds for awgn and rayleigh");
    if (!cbw_channel_has_bounds(&settings.link.channel))
        cbw_value_reject(task, CBW_OPT_ANTENNAS,
                         "needs --channel rayleigh; in AWGN a second antenna gains 3.01 dB");
    return settings;
}

void cbw_link_bind_sampling(CbwBinding binding, CbwSimulation *sampling) {
    sampling->count =
        cbw_bind_list(binding, CBW_OPT_SNR, sampling->esn0_db, sampling->count, CBW_MAX_POINTS);
    CBW_BIND(binding, CBW_OPT_FRAMES, sampling->stop.frames);
    CBW_BIND(binding, CBW_OPT_ERRORS, sampling->stop.errors);
    CBW_BIND(binding, CBW_OPT_PRECISION, sampling->stop.precision);
}

CbwSimulation cbw_link_read_sampling(CbwTask *task, uint64_t usual_frames) {
    CbwSimulation sampling = {.seed = cbw_value_count(task, CBW_OPT_SEED)};
    cbw_link_bind_sampling((CbwBinding){task}, &sampling);
    const bool ruled =
        sampling.stop.frames || sampling.stop.errors || cbw_value(task, CBW_OPT_TIME);
    sampling.stop.seconds = cbw_value_number_or(task, CBW_OPT_TIME, sampling.stop.frames ? 0 : 30);
    if (ruled)
        sampling.stop.precision = cbw_value_number_or(task, CBW_OPT_PRECISION, 0);
    else if (!cbw_value(task, CBW_OPT_PRECISION))
        sampling.stop.frames = usual_frames;
    return sampling;
}

void cbw_link_bind_comparison(CbwBinding binding, CbwComparisonSettings *settings) {
    bind_link(binding, &settings->link);
    double metrics[CBW_METRICS];
    for (size_t i = 0; i < settings->metric_count; i++)
        metrics[i] = settings->metrics[i];
    settings->metric_count =
        cbw_bind_list(binding, CBW_OPT_METRIC, metrics, settings->metric_count, CBW_METRICS);
    for (size_t i = 0; i < settings->metric_count; i++)
        settings->metrics[i] = (CbwMetric)metrics[i];
    settings->target_count = cbw_bind_list(binding, CBW_OPT_TARGET, settings->targets,
                                           settings->target_count, CBW_METRICS);
    CBW_BIND(binding, CBW_OPT_TOLERANCE, settings->tolerance_db);
    CBW_BIND(binding, CBW_OPT_SNR_UNIT, settings->unit);
    CBW_BIND(binding, CBW_OPT_IMPORTANCE, settings->importance);
    CBW_BIND(binding, CBW_OPT_CONFUSION, settings->confusion);
    CBW_BIND(binding, CBW_OPT_ALL_METRICS, settings->all_metrics);
}

static CbwComparisonSettings read_comparison(CbwTask *task) {
    CbwComparisonSettings settings = {.kernel = cbw_value(task, CBW_OPT_KERNEL)};
    cbw_value_excludes(task, CBW_OPT_CONFUSION, CBW_OPTS(CBW_OPT_IMPORTANCE));
    for (size_t i = 0; i < cbw_operand_count(task); i++)
        settings.books[i] = cbw_books_open(task, cbw_operand(task, i));
    cbw_link_bind_comparison((CbwBinding){task}, &settings);
    settle_link(task, &settings.link.link);
    for (size_t i = 0; !task->error && settings.link.traffic.shaping.rule && settings.books[i]; i++)
        if (settings.books[i]->shaped)
            cbw_task_note(task, "--power replaces the powers that %s has of its own",
                          settings.books[i]->name);
    if (settings.unit == CBW_IOR_IOC && settings.link.link.channel.own_cell == 0)
        cbw_value_reject(task, CBW_OPT_SNR_UNIT, "needs --own-cell");
    settings.sampling = cbw_link_read_sampling(task, 100000000);
    settings.most_frames = cbw_goal_frames_beside(settings.sampling.stop);
    return settings;
}

/* What only the books can tell. */
static void check_comparison(CbwTask *task, const CbwComparison *comparison) {
    const CbwComparisonSettings *settings = &comparison->settings;
    const size_t wanted = settings->metric_count ? settings->metric_count : comparison->goal_count;
    if (settings->target_count > 1 && settings->target_count != wanted)
        cbw_value_reject(task, CBW_OPT_TARGET, "give one rate, or one for each of the %zu metrics",
                         wanted);
    for (size_t i = 0; i < settings->metric_count; i++)
        if (settings->metrics[i] >= cbw_metric_count(comparison->carriers, true))
            cbw_value_reject(task, CBW_OPT_METRIC, "%s does not apply to labels of %zu carriers",
                             cbw_metric_names[settings->metrics[i]], comparison->carriers);
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwCurves *this = &comparison->books[i].curves;
        if (settings->confusion &&
            MAX(this->link.sender->size, this->link.receiver->size) > CBW_MAX_CONFUSION_WORDS)
            cbw_value_reject(task, CBW_OPT_CONFUSION, "the limit is %d words",
                             CBW_MAX_CONFUSION_WORDS);
        if (settings->confusion && !cbw_detector_stays_in_book(comparison->books[i].detector))
            cbw_value_reject(task, CBW_OPT_CONFUSION,
                             "the bitwise receiver can decide messages that %s lacks", this->name);
    }
}

CbwComparison *cbw_link_read_comparison(CbwTask *task) {
    const CbwComparisonSettings settings = read_comparison(task);
    CbwComparison *comparison = cbw_comparison_prepare(&task->experiment, &settings);
    if (comparison)
        check_comparison(task, comparison);
    task->result.comparison = comparison;
    return task->error ? NULL : comparison;
}
