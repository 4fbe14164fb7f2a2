#include "analysis/size.h"
#include "base/capacity.h"
#include "commands/values.h"

static json_t *words(uint64_t bound) {
    return bound == UINT64_MAX ? json_null() : json_integer((json_int_t)bound);
}

static void sizes(CbwTask *task) {
    const size_t length = cbw_value_count(task, "length", 10, 1, CBW_MAX_SEARCH_LENGTH);
    const size_t only = cbw_value_count(task, "min-distance", 0, 1, length);
    json_t *rows = cbw_json_child(task->data, "bounds", json_array());
    for (size_t distance = MAX(1, only); distance <= (only ? only : length); distance++) {
        const CbwSizeBounds bounds = cbw_size_bounds(length, distance);
        json_array_append_new(
            rows, json_pack("{sI sI so so so so}", "length", (json_int_t)length, "min_distance",
                            (json_int_t)distance, "plotkin", words(bounds.plotkin), "hamming",
                            words(bounds.hamming), "delsarte", words(bounds.delsarte), "least",
                            words(bounds.least)));
    }
    cbw_document_table(
        task->document,
        cbw_task_printf(task, "Upper bounds on the number of binary words of length %zu", length),
        (CbwColumn[]){{"min_distance", "distance", CBW_AS_NUMBER},
                      {"plotkin", "Plotkin", CBW_AS_NUMBER},
                      {"hamming", "Hamming", CBW_AS_NUMBER},
                      {"delsarte", "Delsarte", CBW_AS_NUMBER},
                      {"least", "least", CBW_AS_NUMBER},
                      {0}},
        rows);
}

const CbwCommand cbw_command_sizes = {"sizes",
                                      "",
                                      0,
                                      0,
                                      "the Plotkin, Hamming and Delsarte bounds on a book's size",
                                      "length min-distance",
                                      "sizes --length 10\nsizes --length 24 --min-distance 8",
                                      sizes};
