#include "reports/comparison.h"
#include "run/link_options.h"
#include "run/record.h"

static void compare(CbwTask *task) {
    CbwComparison *comparison = cbw_link_read_comparison(task);
    if (!cbw_record_begin(task))
        return;
    if (cbw_value(task, "curves") || cbw_value(task, "snr") || cbw_value(task, "confusion"))
        cbw_comparison_simulate(&task->experiment, comparison, 0.5);
    cbw_comparison_measure_by_schedule(&task->experiment, comparison, 1);
    cbw_report_comparison(task->document, comparison);
}

const CbwCommand cbw_command_compare = {
    "compare",
    "BOOK...",
    "the SNR that each book needs, and its gain over the first",
    "target tolerance curves" CBW_COMPARISON_OPTIONS CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "compare 3c-sf128 3c-proposal-free 3c-proposal-rel8 3c-patent\n"
    "compare 3c-patent best.csv --channel rayleigh --tolerance 0.1 --curves --output gains.html",
    compare,
    .most_operands = CBW_MAX_COMPARED_BOOKS};
