#include "analysis/size.h"
#include "base/capacity.h"
#include "run/values.h"

static json_t *words(uint64_t bound) {
    return bound == UINT64_MAX ? json_null() : json_integer((json_int_t)bound);
}

static void sizes(CbwTask *task) {
    const size_t length = cbw_value_count(task, CBW_OPT_LENGTH);
    cbw_value_within(task, CBW_OPT_MIN_DISTANCE, 1, (double)length);
    const size_t only = cbw_value_count(task, CBW_OPT_MIN_DISTANCE);
    static const CbwColumn columns[] = {
        {"min_distance", "distance", CBW_AS_NUMBER}, {"plotkin", "Plotkin", CBW_AS_NUMBER},
        {"hamming", "Hamming", CBW_AS_NUMBER},       {"delsarte", "Delsarte", CBW_AS_NUMBER},
        {"least", "least", CBW_AS_NUMBER},           {0}};
    g_autofree char *caption =
        g_strdup_printf("Upper bounds on the number of binary words of length %zu", length);
    CbwBlock *table = cbw_document_table(task->document, "bounds", caption, columns);
    for (size_t distance = MAX(1, only); distance <= (only ? only : length); distance++) {
        const CbwSizeBounds bounds = cbw_size_bounds(length, distance);
        cbw_table_row(table, "{sI sI so so so so}", "length", (json_int_t)length, "min_distance",
                      (json_int_t)distance, "plotkin", words(bounds.plotkin), "hamming",
                      words(bounds.hamming), "delsarte", words(bounds.delsarte), "least",
                      words(bounds.least));
    }
}

const CbwCommand cbw_command_sizes = {
    "sizes",
    "",
    "the Plotkin, Hamming and Delsarte bounds on a book's size",
    .examples = "sizes --length 10\nsizes --length 24 --min-distance 8",
    .run = sizes,
    .everyday = CBW_OPTS(CBW_OPT_LENGTH, CBW_OPT_MIN_DISTANCE),
    .own = CBW_OWN({CBW_OPT_LENGTH, 1, CBW_MAX_SEARCH_LENGTH, 10, .help = "symbols per word"},
                   {CBW_OPT_MIN_DISTANCE, 1, CBW_MAX_SEARCH_LENGTH, .unset = "each"})};
