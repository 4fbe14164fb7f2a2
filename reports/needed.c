#include "base/decibel.h"
#include "reports/sections.h"

const char *cbw_goal_in_words(CbwPool *pool, const CbwGoal *goal) {
    return goal->metric == CBW_SCORE ? "both targets of the score"
                                     : cbw_pool_printf(pool, "%g %% %s", 100 * goal->target,
                                                       cbw_metric_names[goal->metric]);
}

const char *cbw_score_text(CbwPool *pool, double esn0_db) {
    return cbw_pool_printf(pool, "Es/N0 %.2f dB (%.2f dB per complex symbol)", esn0_db,
                           esn0_db + cbw_to_db(2));
}

static void add_score(json_t *row, const CbwComparedBook *book) {
    json_object_set_new(json_object_get(row, "score"), "complex_db",
                        cbw_json_number(book->score.snr.db + cbw_to_db(2)));
    cbw_json_put(row, "{so so}", "peak_db",
                 cbw_json_number(cbw_book_peak_db(book->detector->sender)), "ratio",
                 cbw_json_number(book->score.ratio));
    if (!isnan(book->score.rates[0]))
        json_object_set_new(row, "rates_at_score",
                            json_pack("{sf sf}", cbw_metric_names[CBW_ACK_MISSED],
                                      book->score.rates[0], cbw_metric_names[CBW_NACK_AS_ACK],
                                      book->score.rates[1]));
}

/* Returns whether an SNR is undecided. */
static bool add_row(CbwBlock *table, const CbwComparison *comparison, size_t index) {
    const CbwComparedBook *book = &comparison->books[index];
    json_t *row =
        cbw_table_row(table, "{ss ss* so}", "name", book->curves.name, "schedule", book->schedule,
                      "threshold", cbw_json_number(book->curves.threshold));
    bool undecided = false;
    for (const CbwGoal *need = comparison->needs; need->target > 0; need++) {
        const CbwRequiredSnr snr = cbw_comparison_required(comparison, index, need->metric);
        undecided |= snr.ending == CBW_SNR_UNDECIDED;
        cbw_json_put(cbw_json_child(row, cbw_metric_name(need->metric), cbw_required_snr_json(snr)),
                     "{so so*}", "esn0_db", cbw_json_number(snr.db - book->curves.offset_db),
                     "target", need->metric == CBW_SCORE ? NULL : json_real(need->target));
    }
    if (comparison->scored)
        add_score(row, book);
    return undecided;
}

/* A scored comparison has its gain beside the score; any other has a table of gains. */
static CbwBlock *create_table(const CbwDocument *document, const CbwComparison *comparison,
                              const char *caption, const char *prefix, const char *gain_key) {
    const CbwComparedBook *first = comparison->books;
    const bool scored = comparison->scored, complex = comparison->settings.unit == CBW_ESN0 &&
                                                      comparison->scenario.kind == CBW_SCENARIO_NR;
    const CbwColumn *columns = CBW_COLUMNS(
        {"name", "book"}, {first->schedule ? "schedule" : NULL, "schedule"},
        {scored ? "score" : NULL, "score", CBW_AS_DECIBELS},
        {scored && complex ? "score.complex_db" : NULL, "per complex symbol", CBW_AS_DECIBELS},
        {scored && gain_key ? cbw_pool_printf(document->pool, "%s.score", gain_key) : NULL,
         g_strcmp0(gain_key, "gain") ? "gain of the first" : "gain over the first",
         CBW_AS_DECIBELS},
        {scored && cbw_link_is_bitwise(&first->curves.link) ? "ratio" : NULL, "ratio", CBW_AS_RATE},
        {scored ? "peak_db" : NULL, "peak dB", CBW_AS_DECIBELS});
    CbwBlock *table = cbw_document_table(document, NULL, columns, "%s", caption);
    for (const CbwGoal *need = comparison->needs + scored; need->target > 0; need++)
        cbw_table_column(
            table, cbw_pool_printf(document->pool, "%s%s", prefix, cbw_metric_names[need->metric]),
            cbw_goal_in_words(document->pool, need), CBW_AS_DECIBELS);
    return table;
}

static CbwBlock *add_table(const CbwDocument *document, const CbwComparison *comparison,
                           const char *key, const char *gain_key) {
    const char *unit = cbw_snr_unit_titles[comparison->settings.unit],
               *each = comparison->books->schedule
                           ? " under each schedule (transport blocks per carrier)"
                           : "";
    double targets[CBW_METRICS] = {0};
    for (size_t g = 0; g < comparison->goal_count; g++)
        targets[comparison->goals[g].metric] = comparison->goals[g].target;
    g_autofree char *what =
        comparison->scored
            ? g_strdup_printf("Score%s: the %s in dB at which ack_missed is at most %g %% and "
                              "nack_as_ack at most %g %%",
                              each, unit, 100 * targets[CBW_ACK_MISSED],
                              100 * targets[CBW_NACK_AS_ACK])
            : g_strdup_printf("%s needed%s, in dB", unit, each);
    g_autofree char *caption = g_strconcat(what, ", with 95 % intervals (lower is better)", NULL);
    CbwBlock *table = create_table(document, comparison, caption, "", gain_key);
    json_object_set(document->data, key, table->rows);
    bool undecided = false;
    for (size_t i = 0; i < comparison->count; i++)
        undecided |= add_row(table, comparison, i);
    if (undecided)
        cbw_document_add(document, CBW_PARAGRAPH, "An undecided SNR needs more --time to measure.");
    return table;
}

static json_t *gains_json(const CbwComparison *comparison, size_t book, bool first_is_new) {
    json_t *gains = json_object();
    for (const CbwGoal *need = comparison->needs; need->target > 0; need++)
        json_object_set_new(
            gains, cbw_metric_name(need->metric),
            cbw_required_snr_json(cbw_comparison_gain(comparison, first_is_new ? book : 0,
                                                      first_is_new ? 0 : book, need->metric)));
    return gains;
}

void cbw_section_required(const CbwDocument *document, const CbwComparison *comparison,
                          bool first_is_new) {
    const char *key = comparison->count < 2 ? NULL : first_is_new ? "gain_of_new" : "gain";
    g_autofree char *caption =
        g_strdup_printf(first_is_new ? "Gain of %s over each, in dB (above 0, it is ahead)"
                                     : "Gain over %s, in dB (above 0 is better)",
                        comparison->books->curves.name);
    CbwBlock *table = add_table(document, comparison, "books", key),
             *gains = key && !comparison->scored
                          ? create_table(document, comparison, caption,
                                         first_is_new ? "gain_of_new." : "gain.", NULL)
                          : NULL;
    cbw_document_feature(document, table);
    const CbwComparison *equal = cbw_comparison_at_equal_energy(document->pool, comparison);
    for (size_t i = 1; i < comparison->count; i++) {
        json_t *row = json_array_get(table->rows, i);
        cbw_json_put(row, "{so so}", key, gains_json(comparison, i, first_is_new),
                     "gain_at_equal_energy",
                     gains_json(equal ? equal : comparison, i, first_is_new));
        if (gains)
            json_array_append(gains->rows, row);
    }
    if (comparison->by_schedule)
        add_table(document, comparison->by_schedule, "schedules", NULL);
    cbw_document_put(document, "{ss}", "snr_unit", cbw_snr_unit_titles[comparison->settings.unit]);
}
