#include "reports/contribution.h"
#include "run/link_options.h"
#include "run/next.h"
#include "run/record.h"

static void suggest_next(const CbwTask *task) {
    CbwRequest *request = cbw_request_remove(cbw_next_request(task, "report", NULL), "output");
    cbw_next_suggest(task, "write it up, with curves and codewords",
                     cbw_request_add(request, "output", "report.docx"));
}

static void compare(CbwTask *task) {
    CbwComparison *comparison = cbw_link_read_comparison(task);
    if (!cbw_record_begin(task))
        return;
    if (cbw_value(task, "curves") || cbw_value(task, "snr") || cbw_value(task, "confusion"))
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
    "target tolerance curves" CBW_COMPARISON_OPTIONS CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "compare 3c-sf128 3c-proposal-free 3c-proposal-rel8 3c-patent\n"
    "compare 3c-patent best.csv --channel rayleigh --tolerance 0.1 --curves --output gains.html",
    compare,
    .most_operands = CBW_MAX_COMPARED_BOOKS};
