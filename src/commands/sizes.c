#include "analysis/size.h"
#include "base/capacity.h"
#include "run/values.h"

static void sizes(CbwTask *task) {
    const size_t length = cbw_value_count(task, CBW_OPT_LENGTH);
    cbw_value_within(task, CBW_OPT_MIN_DISTANCE, 1, (double)length);
    const size_t only = cbw_value_count(task, CBW_OPT_MIN_DISTANCE);
    CbwBlock *table =
        cbw_document_table(task->document, "bounds", NULL,
                           "Upper bounds on the number of binary words of length %zu", length);
    for (size_t distance = MAX(1, only); distance <= (only ? only : length); distance++) {
        const CbwSizeBounds bounds = cbw_size_bounds(length, distance);
        cbw_table_row(table, "{sI}", "length", (json_int_t)length);
        cbw_table_put(table, "min_distance", "distance", CBW_AS_NUMBER, cbw_json_size(distance));
        cbw_table_put(table, "plotkin", "Plotkin", CBW_AS_NUMBER, cbw_json_size(bounds.plotkin));
        cbw_table_put(table, "hamming", "Hamming", CBW_AS_NUMBER, cbw_json_size(bounds.hamming));
        cbw_table_put(table, "delsarte", "Delsarte", CBW_AS_NUMBER, cbw_json_size(bounds.delsarte));
        cbw_table_put(table, "least", "least", CBW_AS_NUMBER, cbw_json_size(bounds.least));
    }
}

const CbwCommand cbw_command_sizes = {
    "sizes",
    "",
    "the Plotkin, Hamming and Delsarte bounds on a book's size",
    .run = sizes,
    .everyday = CBW_OPTS(CBW_OPT_LENGTH, CBW_OPT_MIN_DISTANCE),
    .own = CBW_OWN({CBW_OPT_LENGTH, 1, CBW_MAX_SEARCH_LENGTH, 10, .help = "symbols per word"},
                   {CBW_OPT_MIN_DISTANCE, 1, CBW_MAX_SEARCH_LENGTH, .unset = "each"})};
