#include "reports/comparison.h"
#include "run/link_options.h"
#include "run/record.h"

static void simulate(CbwTask *task) {
    CbwComparison *comparison = cbw_link_read_comparison(task);
    if (!cbw_record_begin(task))
        return;
    cbw_comparison_simulate(&task->experiment, comparison, 1);
    cbw_report_comparison(task->document, comparison);
}

const CbwCommand cbw_command_simulate = {
    "simulate",
    "BOOK",
    "error rates from the Monte-Carlo detector",
    CBW_COMPARISON_OPTIONS CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "simulate 3c-proposal-rel8 --snr 0,1 --pfa 0.1 --frames 1e7 --seed 1\n"
    "simulate 3c-patent --snr 0:3:12 --channel veh-a --speed 30 --antennas 2 --frames 1e5\n"
    "simulate 3c-patent --snr 9 --importance\n"
    "simulate 3c-proposal-free --sender rel8-dc --snr 2 --confusion",
    simulate};
