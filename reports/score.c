#include "reports/score.h"

#include "base/decibel.h"
#include "reports/goals.h"
#include "reports/rates.h"

const char *cbw_score_text(CbwPool *pool, double esn0_db) {
    return cbw_pool_printf(pool, "Es/N0 %.2f dB (%.2f dB per complex symbol)", esn0_db,
                           esn0_db + cbw_to_db(2));
}

static void add_row(CbwBlock *table, const CbwComparison *comparison, size_t index) {
    const CbwComparedBook *book = &comparison->books[index];
    json_t *row = cbw_comparison_row(table, comparison, index),
           *score = cbw_json_child(row, "score",
                                   cbw_required_snr_json(cbw_comparison_score(comparison, index)));
    json_object_update_new(score, json_pack("{so so}", "esn0_db",
                                            cbw_json_number(book->score.snr.db), "complex_db",
                                            cbw_json_number(book->score.snr.db + cbw_to_db(2))));
    json_object_update_new(row, json_pack("{so so}", "peak_db",
                                          cbw_json_number(cbw_book_peak_db(book->detector->sender)),
                                          "ratio", cbw_json_number(book->score.ratio)));
    if (!isnan(book->score.rates[0]))
        json_object_set_new(row, "rates_at_score",
                            json_pack("{sf sf}", cbw_metric_names[CBW_ACK_MISSED],
                                      book->score.rates[0], cbw_metric_names[CBW_NACK_AS_ACK],
                                      book->score.rates[1]));
}

static const char *caption_of(CbwPool *pool, const CbwComparison *comparison) {
    double targets[CBW_METRICS] = {0};
    for (size_t g = 0; g < comparison->goal_count; g++)
        targets[comparison->goals[g].metric] = comparison->goals[g].target;
    return cbw_pool_printf(
        pool,
        "Score%s: the %s in dB at which ack_missed is at most %g %% and nack_as_ack "
        "at most %g %%, with 95 %% intervals (lower is better)",
        comparison->books->schedule ? " under each schedule" : "",
        cbw_snr_unit_titles[comparison->settings.unit], 100 * targets[CBW_ACK_MISSED],
        100 * targets[CBW_NACK_AS_ACK]);
}

CbwBlock *cbw_section_scores(const CbwDocument *document, const CbwComparison *comparison,
                             const char *key, bool first_is_new) {
    const CbwComparedBook *first = comparison->books;
    const bool bitwise = cbw_link_is_bitwise(&first->curves.link),
               gains = comparison->count > 1 && !first->schedule;
    const char *gain_key = first_is_new ? "gain_of_new" : "gain";
    const CbwColumn columns[] = {
        {"name", "book", CBW_AS_TEXT},
        {first->schedule ? "schedule" : NULL, "schedule", CBW_AS_TEXT},
        {"score", "score", CBW_AS_DECIBELS},
        {comparison->settings.unit == CBW_ESN0 && comparison->scenario.kind == CBW_SCENARIO_NR
             ? "score.complex_db"
             : NULL,
         "per complex symbol", CBW_AS_DECIBELS},
        {gains ? cbw_pool_printf(document->pool, "%s.score", gain_key) : NULL,
         first_is_new ? "gain of the first" : "gain over the first", CBW_AS_DECIBELS},
        {bitwise ? "ratio" : NULL, "ratio", CBW_AS_RATE},
        {"peak_db", "peak dB", CBW_AS_DECIBELS}};
    CbwBlock *table =
        cbw_document_table(document, key, caption_of(document->pool, comparison), &(CbwColumn){0});
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
        if (columns[i].key)
            cbw_table_column(table, columns[i]);
    for (size_t g = 0; g < comparison->goal_count; g++)
        if (cbw_comparison_measures(comparison, comparison->goals[g].metric))
            cbw_table_column(table, cbw_goal_column(document->pool, &comparison->goals[g], ""));
    for (size_t i = 0; i < comparison->count; i++)
        add_row(table, comparison, i);
    return table;
}
