#include "reports/sections.h"
#include "run/record.h"
#include "run/settings.h"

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
    .run = simulate,
    .everyday = CBW_OPTS(CBW_OPT_SNR, CBW_OPT_CHANNEL, CBW_OPT_SPEED, CBW_OPT_ANTENNAS,
                         CBW_OPT_SCENARIO, CBW_OPT_PFA, CBW_OPT_PRIORS, CBW_OPT_RECEIVER,
                         CBW_OPT_FRAMES, CBW_OPT_TIME, CBW_OPT_CONFUSION, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPTS_COMPARISON, CBW_OPTS_REPORT)};
