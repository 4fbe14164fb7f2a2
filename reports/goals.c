#include "reports/goals.h"

#include "reports/rates.h"

const char *cbw_goal_in_words(CbwPool *pool, const CbwGoal *goal) {
    return cbw_pool_printf(pool, "%g %% %s", 100 * goal->target, cbw_metric_names[goal->metric]);
}

CbwColumn cbw_goal_column(CbwPool *pool, const CbwGoal *goal, const char *prefix) {
    return (CbwColumn){cbw_pool_printf(pool, "%s%s", prefix, cbw_metric_names[goal->metric]),
                       cbw_goal_in_words(pool, goal), CBW_AS_DECIBELS};
}

json_t *cbw_comparison_row(CbwBlock *table, const CbwComparison *comparison, size_t index) {
    const CbwComparedBook *book = &comparison->books[index];
    json_t *row =
        cbw_table_row(table, "{ss ss* so}", "name", book->curves.name, "schedule", book->schedule,
                      "threshold", cbw_json_number(book->curves.threshold));
    for (size_t g = 0; g < comparison->goal_count; g++) {
        const CbwMetric metric = comparison->goals[g].metric;
        if (!cbw_comparison_measures(comparison, metric))
            continue;
        json_t *cell = cbw_json_child(
            row, cbw_metric_names[metric],
            cbw_required_snr_json(cbw_comparison_required(comparison, index, metric)));
        json_object_update_new(cell, json_pack("{so sf}", "esn0_db",
                                               cbw_json_number(book->required[g].db), "target",
                                               comparison->goals[g].target));
    }
    return row;
}
