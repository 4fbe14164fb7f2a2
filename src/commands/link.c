#include "commands/link.h"

#include "analysis/union_bound.h"
#include "base/decibel.h"
#include "book/derive.h"
#include "commands/books.h"
#include "commands/values.h"
#include "reports/rates.h"

static double power_ratio(CbwTask *task, const char *option, double otherwise_db) {
    return cbw_from_db(cbw_value_number(task, option, otherwise_db, -60, 60));
}

static CbwChannel read_channel(CbwTask *task) {
    const CbwChannel channel = {.kind = cbw_value_choice(task, "channel", CBW_AWGN),
                                .rice_factor = power_ratio(task, "rice", 6),
                                .speed_kmh = cbw_value_number(task, "speed", 0, 0, 1000),
                                .two_antennas = cbw_value_count(task, "antennas", 1, 1, 2) == 2,
                                .pilot = power_ratio(task, "pilot", -INFINITY),
                                .own_cell = power_ratio(task, "own-cell", -INFINITY)};
    if (cbw_value(task, "rice") && channel.kind != CBW_RICIAN)
        cbw_value_reject(task, "rice", "needs --channel rician");
    if (channel.speed_kmh > 0 && channel.kind == CBW_AWGN)
        cbw_value_reject(task, "speed", "needs a fading --channel");
    return channel;
}

static const CbwBook *read_sender(CbwTask *task, const CbwBook *book, const CbwBook *expected) {
    const CbwBook *other = cbw_books_option(task, "sender");
    const char *const *labels = cbw_value_list(task, "send");
    const CbwBook *sender =
        other || *labels ? cbw_books_shape(task, other ? other : book, false) : expected;
    if (*labels && !task->error)
        sender = cbw_books_own(task, cbw_book_sending(sender, labels, &task->error));
    if (cbw_value(task, "twice") && !task->error)
        sender = cbw_books_own(task, cbw_book_doubled(sender, &task->error));
    return sender;
}

CbwLink cbw_link_read(CbwTask *task, const CbwBook *book) {
    const CbwBook *expected = cbw_books_shape(task, book, true);
    CbwLink link = {
        .sender = read_sender(task, book, expected),
        .receiver = expected,
        .offset_db = cbw_value_number(task, "offset", 0, -100, 100),
        .channel = read_channel(task),
        .rule = cbw_value_choice(task, "receiver",
                                 cbw_value(task, "costs") ? CBW_RULE_MAP : CBW_RULE_ML),
        .carriers = cbw_value_count(task, "carriers", 0, 1, CBW_MAX_CARRIERS),
        .pfa = cbw_value_number(task, "pfa", expected && expected->carriers ? 0.1 : 1, 1e-15, 1)};
    const size_t costs = cbw_value_numbers(task, "costs", link.costs, CBW_HEADLINE_METRICS, 0, 1e9);
    if (costs && (costs < CBW_HEADLINE_METRICS || link.rule != CBW_RULE_MAP))
        cbw_value_reject(task, "costs", "give three costs, for --receiver map");
    const size_t parts = cbw_value_count(task, "parts", 1, 1, CBW_MAX_LENGTH);
    if (parts > 1)
        link.receiver =
            cbw_books_own(task, cbw_book_product_of_parts(expected, parts, &task->error));
    return link;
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

void cbw_link_default_range(const CbwLink *link, double offset_db, CbwSimulation *settings) {
    g_autofree CbwWeightedSpectrum *spectrum =
        cbw_spectrum_weigh(link->receiver, 1, CBW_BY_SQUARED_EUCLIDEAN);
    spectrum->weight[CBW_MISDETECTION][0] = 0;
    const CbwBoundModel model = cbw_bound_model(link, -INFINITY);
    const double needed = cbw_bound_needed(link->receiver, spectrum, CBW_MISDETECTION, model, 0.01),
                 step = model.branches ? 3 : 1;
    const double centre = round(((isnan(needed) ? 0 : needed) + offset_db) / step);
    for (settings->count = 0; settings->count < 10; settings->count++)
        settings->esn0_db[settings->count] = (centre - 6 + (double)settings->count) * step;
}
