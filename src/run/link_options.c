#include "run/link_options.h"

#include "base/decibel.h"
#include "run/books.h"

static double power_ratio(CbwTask *task, const char *option, double otherwise_db) {
    return cbw_from_db(cbw_value_number(task, option, otherwise_db, -60, 60));
}

static CbwChannel read_channel(CbwTask *task) {
    const GArray *named = cbw_value_items(task, CBW_OPT_CHANNEL);
    const double speed = cbw_value_number_or(task, CBW_OPT_SPEED, 0),
                 named_speed = named->len ? g_array_index(named, CbwItem, 0).number : NAN;
    if (cbw_value(task, CBW_OPT_SPEED) && !isnan(named_speed) && named_speed != speed)
        cbw_value_reject(task, CBW_OPT_SPEED, "--channel %s is at %g km/h; give one speed",
                         cbw_value(task, CBW_OPT_CHANNEL), named_speed);
    const CbwChannel channel = {.model =
                                    cbw_channel_models[cbw_value_choice(task, CBW_OPT_CHANNEL)],
                                .rice_factor = power_ratio(task, "rice", 6),
                                .speed_kmh = isnan(named_speed) ? speed : named_speed,
                                .antennas = cbw_value_count(task, CBW_OPT_ANTENNAS),
                                .pilot = power_ratio(task, "pilot", -INFINITY),
                                .own_cell = power_ratio(task, "own-cell", -INFINITY)};
    if (cbw_value(task, "rice") && !channel.model->has_rice_factor)
        cbw_value_reject(task, "rice", "needs --channel rician");
    if (channel.speed_kmh > 0 && !channel.model->fades)
        cbw_value_reject(task, "speed", "needs a fading --channel");
    return channel;
}

CbwLinkSettings cbw_link_read(CbwTask *task) {
    const CbwTraffic traffic = cbw_books_traffic(task);
    CbwLink link = {.sender = cbw_books_option(task, "sender"),
                    .offset_db = cbw_value_number(task, "offset", 0, -100, 100),
                    .channel = read_channel(task),
                    .rule = cbw_value(task, CBW_OPT_RECEIVER)
                                ? cbw_rules[cbw_value_choice(task, CBW_OPT_RECEIVER)]
                            : cbw_value(task, CBW_OPT_COSTS) ? &cbw_rule_map
                            : cbw_value(task, CBW_OPT_RATIO) ? &cbw_rule_bitwise
                                                             : &cbw_rule_ml,
                    .carriers = cbw_value_count(task, "carriers", 0, 1, CBW_MAX_CARRIERS),
                    .pfa = cbw_value_number(task, "pfa", 0, 1e-15, 1)};
    link.ratio = cbw_value_number(task, "ratio", 0, 1e-8, 1e8);
    if (link.ratio > 0 && !cbw_link_is_bitwise(&link))
        cbw_value_reject(task, "ratio", "is for --receiver bitwise");
    const size_t costs = cbw_value_numbers(task, "costs", link.costs, CBW_HEADLINE_METRICS, 0, 1e9);
    if (costs && (costs < CBW_HEADLINE_METRICS || !link.rule->takes_costs))
        cbw_value_reject(task, "costs", "give three costs, for --receiver map");
    return (CbwLinkSettings){
        link, traffic, cbw_value(task, "send") ? cbw_value_list(task, "send") : NULL,
        cbw_value(task, "twice"), cbw_value_count(task, "parts", 1, 1, CBW_MAX_LENGTH)};
}

CbwLinkSettings cbw_link_read_bounded(CbwTask *task) {
    const CbwLinkSettings settings = cbw_link_read(task);
    if (!settings.link.channel.model->has_bounds)
        cbw_value_reject(task, "channel", "there are union bounds for awgn and rayleigh");
    if (!cbw_channel_has_bounds(&settings.link.channel))
        cbw_value_reject(task, "antennas",
                         "needs --channel rayleigh; in AWGN a second antenna gains 3.01 dB");
    return settings;
}

CbwLink cbw_link_of_operand(CbwTask *task, bool joint) {
    const CbwBook *book = cbw_books_open(task, cbw_operand(task, 0));
    CbwLinkSettings settings = cbw_link_read(task);
    settings.joint = joint;
    return cbw_link_prepare(task->pool, &settings, book, &task->error);
}

CbwSimulation cbw_link_read_sampling(CbwTask *task, uint64_t usual_frames) {
    const bool ruled = cbw_value(task, "frames") || cbw_value(task, "errors") ||
                       cbw_value(task, "precision") || cbw_value(task, "time");
    CbwSimulation settings = {
        .seed = cbw_value_seed(task),
        .stop = {.frames = cbw_value_count(task, "frames", ruled ? 0 : usual_frames, 1,
                                           UINT64_C(1000000000000000)),
                 .errors = cbw_value_count(task, "errors", 0, 1, UINT64_C(1000000000000000)),
                 .precision = cbw_value_number(task, "precision", ruled ? 0 : 0.02, 1e-6, 1),
                 .seconds = cbw_value_seconds(task, cbw_value(task, "frames") ? 0 : 30)}};
    settings.count = cbw_value_numbers(task, "snr", settings.esn0_db, CBW_MAX_POINTS,
                                       CBW_MIN_SNR_DB, CBW_MAX_SNR_DB);
    return settings;
}

static CbwComparisonSettings read_comparison(CbwTask *task) {
    CbwComparisonSettings settings = {.kernel = cbw_value(task, "kernel"),
                                      .importance = cbw_value(task, "importance"),
                                      .confusion = cbw_value(task, "confusion"),
                                      .all_metrics = cbw_value(task, "all-metrics")};
    cbw_value_excludes(task, "confusion", "importance");
    for (size_t i = 0; i < cbw_operand_count(task); i++)
        settings.books[i] = cbw_books_open(task, cbw_operand(task, i));
    settings.link = cbw_link_read(task);
    for (size_t i = 0; !task->error && settings.link.traffic.shaping.rule && settings.books[i]; i++)
        if (settings.books[i]->shaped)
            cbw_task_note(task, "--power replaces the powers that %s has of its own",
                          settings.books[i]->name);
    settings.unit = cbw_value_choice(task, "snr-unit", CBW_ESN0);
    if (settings.unit == CBW_IOR_IOC && settings.link.link.channel.own_cell == 0)
        cbw_value_reject(task, "snr-unit", "needs --own-cell");
    for (const char *const *name = cbw_value_list(task, "metric"); *name; name++)
        if (settings.metric_count < CBW_METRICS)
            settings.metrics[settings.metric_count++] =
                cbw_item_choice(task, "metric", *name, cbw_metric_names);
        else
            cbw_value_reject(task, "metric", "more than the limit of %d values", CBW_METRICS);
    settings.target_count =
        cbw_value_numbers(task, "target", settings.targets, CBW_METRICS, 1e-9, 0.9);
    settings.tolerance_db = cbw_value_number(task, "tolerance", 0, 1e-3, 10);
    settings.sampling = cbw_link_read_sampling(task, 100000000);
    return settings;
}

/* What only the books can tell. */
static void check_comparison(CbwTask *task, const CbwComparison *comparison) {
    const CbwComparisonSettings *settings = &comparison->settings;
    const size_t wanted = settings->metric_count ? settings->metric_count : comparison->goal_count;
    if (settings->target_count > 1 && settings->target_count != wanted)
        cbw_value_reject(task, "target", "give one rate, or one for each of the %zu metrics",
                         wanted);
    for (size_t i = 0; i < settings->metric_count; i++)
        if (settings->metrics[i] >= cbw_metric_count(comparison->carriers, true))
            cbw_value_reject(task, "metric", "%s does not apply to labels of %zu carriers",
                             cbw_metric_names[settings->metrics[i]], comparison->carriers);
    for (size_t i = 0; i < comparison->count; i++) {
        const CbwCurves *this = &comparison->books[i].curves;
        if (settings->confusion &&
            MAX(this->link.sender->size, this->link.receiver->size) > CBW_MAX_CONFUSION_WORDS)
            cbw_value_reject(task, "confusion", "the limit is %d words", CBW_MAX_CONFUSION_WORDS);
        if (settings->confusion && !cbw_detector_stays_in_book(comparison->books[i].detector))
            cbw_value_reject(task, "confusion",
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
