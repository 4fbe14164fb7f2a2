#include "reports/goals.h"

#include "reports/rates.h"

CbwColumn cbw_goal_column(CbwPool *pool, const CbwGoal *goal, const char *prefix) {
    const char *name = cbw_metric_names[goal->metric];
    return (CbwColumn){cbw_pool_printf(pool, "%s%s", prefix, name),
                       cbw_pool_printf(pool, "%g %% %s", 100 * goal->target, name),
                       CBW_AS_DECIBELS};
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
