#include "reports/rates.h"

#include "base/decibel.h"

const char *const cbw_snr_unit_names[] = {"esn0", "ebn0", "word", "ior", NULL};
const char *const cbw_snr_unit_titles[] = {"Es/N0", "Eb/N0", "Eword/N0", "Ior/Ioc", NULL};

enum { BOUND_SAMPLES = 48 };

CbwScale cbw_scale_of(const char *name, const CbwLink *link, CbwSnrUnit unit) {
    const CbwBook *book = link->receiver;
    double energy = 0, words = 0;
    for (size_t i = 0; i < book->size; i++) {
        energy += book->entries[i].prior * book->symbol_energy *
                  (double)cbw_word_energy(&book->entries[i].word, book->length);
        words += !cbw_message_is_marker(book->entries[i].message) && !cbw_book_is_dtx(book, i);
    }
    const double ratios[] = {[CBW_ESN0] = 1,
                             [CBW_EBN0] = energy / log2(fmax(2, words)),
                             [CBW_WORD_ENERGY] = energy,
                             [CBW_IOR_IOC] = link->channel.own_cell};
    return (CbwScale){name, link->sender, unit, cbw_to_db(ratios[unit])};
}

char *cbw_link_description(const CbwLink *link) {
    static const char *const channels[] = {"AWGN",
                                           "Rayleigh fading",
                                           "Rician fading",
                                           "ITU Pedestrian A",
                                           "ITU Pedestrian B",
                                           "ITU Vehicular A",
                                           "ITU Vehicular B"};
    static const char *const rules[] = {"maximum likelihood", "MAP", "zero forcing",
                                        "hard decisions"};
    const CbwChannel *channel = &link->channel;
    GString *text = g_string_new(channels[channel->kind]);
    if (channel->kind == CBW_RICIAN)
        g_string_append_printf(text, " (K %.3g dB)", cbw_to_db(channel->rice_factor));
    if (channel->kind != CBW_AWGN)
        g_string_append_printf(text, channel->speed_kmh > 0 ? " at %g km/h" : ", one fade per word",
                               channel->speed_kmh);
    g_string_append(text, channel->two_antennas ? ", two antennas" : "");
    if (channel->pilot > 0)
        g_string_append_printf(text, ", channel estimated from a pilot at %+.3g dB",
                               cbw_to_db(channel->pilot));
    if (channel->own_cell > 0)
        g_string_append_printf(text, ", own-cell power %+.3g dB", cbw_to_db(channel->own_cell));
    if (link->offset_db != 0)
        g_string_append_printf(text, ", sent at %+g dB", link->offset_db);
    g_string_append_printf(text, link->pfa < 1 ? ", %s, Pfa %g" : ", %s, no threshold",
                           rules[link->rule], link->pfa);
    return g_string_free(text, false);
}

char *cbw_target_text(CbwMetric metric, double target) {
    return g_strdup_printf("%g %% %s", 100 * target, cbw_metric_names[metric]);
}

json_t *cbw_estimate_json(CbwEstimate estimate) {
    return json_pack("{so so so}", "rate", cbw_json_number(estimate.rate), "low",
                     cbw_json_number(estimate.low), "high", cbw_json_number(estimate.high));
}

json_t *cbw_needed_json(CbwRequiredSnr needed, double offset_db) {
    return json_pack("{so so so}", "db", cbw_json_number(needed.esn0_db + offset_db), "low",
                     cbw_json_number(needed.low + offset_db), "high",
                     cbw_json_number(needed.high + offset_db));
}

CbwRequiredSnr cbw_needed_of(const json_t *json) {
    return (CbwRequiredSnr){cbw_json_get_number(json, "db", NAN),
                            cbw_json_get_number(json, "low", NAN),
                            cbw_json_get_number(json, "high", NAN)};
}

json_t *cbw_rate_figure(const char *metric, CbwSnrUnit unit, const char *conditions) {
    g_autofree char *caption = g_strdup_printf("%s rate: %s", metric, conditions);
    g_autofree char *x = g_strconcat(cbw_snr_unit_titles[unit], " (dB)", NULL),
                    *y = g_strconcat(metric, " rate", NULL);
    return cbw_figure_create(CBW_CURVES, caption, x, y);
}

void cbw_figure_add_curve(json_t *figure, CbwScale scale, const CbwPoint *points, size_t count,
                          CbwMetric metric, size_t style) {
    json_t *series = cbw_figure_series(figure, scale.name, style, false);
    for (size_t i = 0; i < count; i++) {
        const CbwEstimate estimate = cbw_point_estimate(&points[i], metric);
        if (points[i].frames)
            cbw_series_add(series, (CbwSample){points[i].esn0_db + scale.offset_db, estimate.rate,
                                               estimate.low, estimate.high});
    }
}

void cbw_figure_add_bound(json_t *figure, CbwScale scale, const CbwWeightedSpectrum *spectrum,
                          CbwBoundModel model, const CbwSimulation *range, CbwMetric metric,
                          size_t style) {
    g_autofree char *name = g_strconcat(scale.name, ", union bound", NULL);
    json_t *series = cbw_figure_series(figure, name, style, true);
    double first = INFINITY, last = -INFINITY;
    for (size_t i = 0; i < range->count; i++) {
        first = fmin(first, range->esn0_db[i]);
        last = fmax(last, range->esn0_db[i]);
    }
    /* Evenly spaced points are among the samples. */
    const size_t gaps = MAX(2, range->count) - 1,
                 samples = (BOUND_SAMPLES + gaps - 1) / gaps * gaps;
    for (size_t i = 0; i <= samples; i++) {
        const double esn0_db = first + (last - first) * (double)i / (double)samples;
        cbw_series_add(series,
                       (CbwSample){esn0_db + scale.offset_db,
                                   cbw_bound_rate(scale.book, spectrum, metric, model, esn0_db),
                                   NAN, NAN});
    }
}

CbwBoundModel cbw_bound_model(const CbwLink *link, double threshold) {
    return (CbwBoundModel){link->channel.kind == CBW_AWGN ? 0
                           : link->channel.two_antennas   ? 2
                                                          : 1,
                           threshold};
}

static json_t *table_of_points(CbwDocument *document, json_t *data, const char *caption,
                               CbwScale scale, const char *const *names, uint32_t shown) {
    g_autofree char *heading = g_strconcat(cbw_snr_unit_titles[scale.unit], " dB", NULL);
    json_object_set_new(data, "snr_unit", json_string(cbw_snr_unit_titles[scale.unit]));
    json_t *table = cbw_document_table(
        document, caption,
        (CbwColumn[]){{scale.unit ? "snr_db" : "esn0_db", heading, CBW_AS_DECIBELS}, {0}},
        cbw_json_child(data, "points", json_array()));
    for (size_t metric = 0; shown >> metric; metric++)
        if (shown >> metric & 1)
            cbw_table_column(table, (CbwColumn){names[metric], names[metric], CBW_AS_RATE});
    return table;
}

static json_t *add_point(json_t *data, CbwScale scale, double esn0_db) {
    json_t *row = json_pack("{sf sf}", "esn0_db", esn0_db, "snr_db",
                            round((esn0_db + scale.offset_db) * 1e9) / 1e9);
    json_array_append_new(json_object_get(data, "points"), row);
    return row;
}

void cbw_section_bounds(CbwDocument *document, json_t *data, CbwScale scale,
                        const CbwWeightedSpectrum *spectrum, CbwBoundModel model,
                        const CbwSimulation *range) {
    table_of_points(document, data, "Union bounds", scale, cbw_metric_names,
                    (1U << spectrum->metrics) - 1);
    for (size_t i = 0; i < range->count; i++) {
        json_t *row = add_point(data, scale, range->esn0_db[i]);
        for (CbwMetric metric = 0; metric < spectrum->metrics; metric++)
            json_object_set_new(
                row, cbw_metric_names[metric],
                json_pack("{so}", "rate",
                          cbw_json_number(cbw_bound_rate(scale.book, spectrum, metric, model,
                                                         range->esn0_db[i]))));
    }
}

json_t *cbw_section_curve(CbwDocument *document, json_t *data, CbwScale scale,
                          const CbwCurve *curve, const char *const *names, uint32_t shown) {
    g_autofree char *caption =
        g_strdup_printf("Simulated rates of %s, with 95 %% intervals", scale.name);
    json_t *table = table_of_points(document, data, caption, scale, names, shown);
    cbw_table_column(table, (CbwColumn){"frames", "frames", CBW_AS_NUMBER});
    cbw_table_column(table, (CbwColumn){"stopped_on", "stopped on", CBW_AS_TEXT});
    for (size_t i = 0; i < curve->count; i++) {
        const CbwPoint *point = &curve->points[i];
        json_t *row = add_point(data, scale, point->esn0_db);
        json_object_update_new(row, json_pack("{sI ss}", "frames", (json_int_t)point->frames,
                                              "stopped_on", cbw_stop_names[point->stop]));
        for (CbwMetric metric = 0; metric < curve->metrics; metric++) {
            const CbwTally *tally = &point->tallies[metric];
            json_t *cell = cbw_json_child(row, names[metric],
                                          cbw_estimate_json(cbw_point_estimate(point, metric)));
            if (point->scale == 0)
                json_object_update_new(cell,
                                       json_pack("{sI sI}", "errors", (json_int_t)tally->events,
                                                 "trials", (json_int_t)tally->trials));
        }
    }
    return table;
}

void cbw_section_confusion(CbwDocument *document, json_t *data, const CbwDetector *detector,
                           const CbwCurve *curve) {
    const size_t decisions = detector->candidates->size + 1;
    json_t *labels = cbw_json_child(data, "decisions", json_array());
    for (size_t decision = 0; decision < decisions; decision++)
        json_array_append_new(labels, json_string(cbw_detector_label(detector, decision)));
    for (size_t i = 0; i < curve->count; i++) {
        json_t *rows = cbw_json_child(json_array_get(json_object_get(data, "points"), i),
                                      "confusion", json_array());
        g_autofree char *caption = g_strdup_printf(
            "Confusion matrix at Es/N0 %g dB: frames by message sent (rows) and decision (columns)",
            curve->points[i].esn0_db);
        json_t *table = cbw_document_table(document, caption,
                                           (CbwColumn[]){{"sent", "sent", CBW_AS_TEXT}, {0}}, rows);
        for (size_t decision = 0; decision < decisions; decision++) {
            g_autofree char *key = g_strdup_printf("counts.%zu", decision);
            cbw_table_column(
                table, (CbwColumn){key, cbw_detector_label(detector, decision), CBW_AS_NUMBER});
        }
        for (size_t sent = 0; sent < detector->sender->size; sent++) {
            json_t *counts = json_array();
            for (size_t decision = 0; decision < decisions; decision++)
                json_array_append_new(
                    counts,
                    json_integer((json_int_t)curve
                                     ->confusion[i * curve->cells + sent * decisions + decision]));
            json_array_append_new(rows, json_pack("{ss so}", "sent",
                                                  detector->sender->entries[sent].label, "counts",
                                                  counts));
        }
        if (curve->count == 1)
            cbw_document_feature(document, rows);
    }
}

static CbwRequiredSnr in_unit(const CbwStanding *standing, size_t goal) {
    const CbwRequiredSnr needed = standing->needed[goal];
    const double offset = standing->scale.offset_db;
    return (CbwRequiredSnr){needed.esn0_db + offset, needed.low + offset, needed.high + offset};
}

static void add_goal_columns(json_t *table, const char *prefix, const CbwGoal *goals,
                             size_t count) {
    for (size_t g = 0; g < count; g++) {
        g_autofree char *key = g_strconcat(prefix, cbw_metric_names[goals[g].metric], NULL);
        g_autofree char *heading = cbw_target_text(goals[g].metric, goals[g].target);
        cbw_table_column(table, (CbwColumn){key, heading, CBW_AS_DECIBELS});
    }
}

void cbw_section_standings(CbwDocument *document, json_t *data, const CbwStanding *standings,
                           size_t count, const CbwGoal *goals, size_t goal_count,
                           bool first_is_new) {
    const CbwColumn name_column[] = {{"name", "book", CBW_AS_TEXT}, {0}};
    const char *unit = cbw_snr_unit_titles[standings->scale.unit];
    json_t *rows = cbw_json_child(data, "books", json_array());
    g_autoptr(json_t) rivals = json_array();
    json_object_set_new(data, "snr_unit", json_string(unit));
    for (size_t i = 0; i < count; i++) {
        json_t *row = json_pack("{ss so}", "name", standings[i].scale.name, "threshold",
                                cbw_json_number(standings[i].threshold));
        json_t *gains = i ? json_object() : NULL;
        for (size_t g = 0; g < goal_count; g++) {
            const char *metric = cbw_metric_names[goals[g].metric];
            json_t *cell =
                cbw_json_child(row, metric, cbw_needed_json(in_unit(&standings[i], g), 0));
            json_object_update_new(cell, json_pack("{so sf}", "esn0_db",
                                                   cbw_json_number(standings[i].needed[g].esn0_db),
                                                   "target", goals[g].target));
            const CbwRequiredSnr first = in_unit(standings, g), this = in_unit(&standings[i], g);
            if (gains)
                json_object_set_new(gains, metric,
                                    cbw_needed_json(first_is_new
                                                        ? cbw_required_snr_gain(this, first)
                                                        : cbw_required_snr_gain(first, this),
                                                    0));
        }
        json_array_append_new(rows, row);
        if (gains) {
            json_object_set_new(row, first_is_new ? "gain_of_new" : "gain", gains);
            json_array_append(rivals, row);
        }
    }
    g_autofree char *caption =
        g_strdup_printf("%s needed, in dB, with 95 %% intervals (lower is better)", unit);
    add_goal_columns(cbw_document_table(document, caption, name_column, rows), "", goals,
                     goal_count);
    cbw_document_feature(document, rows);
    g_autofree char *gain_caption =
        g_strdup_printf(first_is_new ? "Gain of %s over each, in dB (above 0, it is ahead)"
                                     : "Gain over %s, in dB (above 0 is better)",
                        standings->scale.name);
    if (count > 1)
        add_goal_columns(cbw_document_table(document, gain_caption, name_column, rivals),
                         first_is_new ? "gain_of_new." : "gain.", goals, goal_count);
}

void cbw_section_method(CbwDocument *document) {
    cbw_document_add(document, CBW_HEADING, "Method");
    cbw_document_add(document, CBW_PARAGRAPH,
                     "Bit 0 is sent as +1 and bit 1 as -1, and the receiver is coherent. Es/N0 is "
                     "that of a full-energy symbol. "
                     "The receiver decides DTX when its best normalised correlation is under a "
                     "threshold, which noise alone passes with probability Pfa. "
                     "Unless the command says otherwise, carriers are independent, with priors 0.9 "
                     "for ACK, 0.09 for NACK and 0.01 for DTX.");
    cbw_document_add(
        document, CBW_PARAGRAPH,
        "All rates are given that a word was sent. Misdetection is any wrong decision. Phy is an "
        "ACK read as NACK or DTX, and rlc a NACK or DTX read as ACK, "
        "each per carrier message. Intervals are at 95 %%, and allow for carriers that err "
        "together. Books of one length see the same noise.");
}
