#include "reports/results.h"
#include "run/next.h"
#include "run/record.h"
#include "run/settings.h"

static void suggest_next(const CbwTask *task) {
    CbwRequest *request = cbw_next_request(task, "report", NULL);
    cbw_next_suggest(task, "write it up, with curves and codewords",
                     cbw_request_set(request, CBW_OPT_OUTPUT, "report.docx"));
}

static void compare(CbwTask *task) {
    CbwComparison *comparison = cbw_link_read_comparison(task);
    if (!cbw_record_begin(task))
        return;
    if (cbw_value(task, CBW_OPT_CURVES) || cbw_value(task, CBW_OPT_SNR) ||
        cbw_value(task, CBW_OPT_CONFUSION))
        cbw_comparison_simulate(&task->experiment, comparison, 0.5);
    const CbwContribution contribution = {NULL, comparison,
                                          cbw_explanation_measure(&task->experiment, comparison, 1),
                                          .guard = CBW_USUAL_GUARD};
    cbw_report_contribution(task->document, &contribution);
    suggest_next(task);
}

const CbwCommand cbw_command_compare = {
    "compare",
    "BOOK...",
    "the SNR that each book needs, its gain over the first, and why",
    .run = compare,
    .most_operands = CBW_MAX_COMPARED_BOOKS,
    .everyday = CBW_OPTS(CBW_OPT_CHANNEL, CBW_OPT_SPEED, CBW_OPT_ANTENNAS, CBW_OPT_SCENARIO,
                         CBW_OPT_PFA, CBW_OPT_PRIORS, CBW_OPT_RECEIVER, CBW_OPT_TARGET,
                         CBW_OPT_TOLERANCE, CBW_OPT_CURVES, CBW_OPT_TIME, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPTS_COMPARISON, CBW_OPTS_REPORT)};
