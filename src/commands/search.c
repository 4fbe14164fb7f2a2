#include "reports/results.h"
#include "run/files.h"
#include "run/next.h"
#include "run/record.h"
#include "run/search_files.h"
#include "run/settings.h"

static void summarise(CbwTask *task, const CbwSearchOutcome *outcome) {
    task->record->summary = cbw_search_summary(task->pool, outcome);
    task->record->problem =
        outcome->published || outcome->rivals ? NULL : cbw_search_problem_line(task);
    if (outcome->verdict == CBW_IMPOSSIBLE)
        task->status = CBW_EXIT_NO;
    else if (outcome->verdict == CBW_UNDECIDED || outcome->unbeaten)
        task->status = CBW_EXIT_UNDECIDED;
}

static void search(CbwTask *task) {
    CbwSearchOutcome *outcome = cbw_search_read(task);
    if (outcome && cbw_value(task, CBW_OPT_EXPORT_LP)) {
        cbw_search_files_export(task, outcome->problem);
        return;
    }
    if (!outcome || !cbw_files_check_outputs(task) || !cbw_record_begin(task))
        return;
    task->result.search = outcome;
    cbw_book_search_run(&task->experiment, outcome);
    cbw_report_search(task->document, outcome);
    summarise(task, outcome);
    cbw_search_suggest_next(task, outcome);
}

const CbwCommand cbw_command_search = {
    "search",
    "",
    "find a better book, or prove that there is none",
    .run = search,
    .output = CBW_WRITES_EITHER,
    .everyday = CBW_OPTS(CBW_OPT_CARRIERS, CBW_OPT_ACK_BITS, CBW_OPT_LARGEST, CBW_OPT_LENGTH,
                         CBW_OPT_BASE, CBW_OPT_MIN_DISTANCE, CBW_OPT_PRIORS, CBW_OPT_BEAT,
                         CBW_OPT_TIME, CBW_OPT_SEED, CBW_OPT_OUTPUT, CBW_OPT_SAVE),
    .further =
        CBW_OPTS(CBW_OPT_PROBLEM, CBW_OPT_ENCODING, CBW_OPTS_SEARCH_SPEC, CBW_OPT_PARETO,
                 CBW_OPT_METHOD, CBW_OPT_STEPS, CBW_OPT_CHAINS, CBW_OPT_KEEP, CBW_OPT_THREADS,
                 CBW_OPT_PFA, CBW_OPT_RECEIVER, CBW_OPT_RATIO, CBW_OPT_COSTS, CBW_OPTS_CHANNEL,
                 CBW_OPT_NO_VERIFY, CBW_OPT_SNR_UNIT, CBW_OPT_TOLERANCE, CBW_OPT_KERNEL,
                 CBW_OPT_FORCE, CBW_OPT_REPORT, CBW_OPTS_REPORT, CBW_OPT_EXPORT_LP),
    .own = CBW_OWN({CBW_OPT_OUTPUT, .choices = cbw_book_format_extensions,
                    .help = "write a report as .html, .pdf or .docx; or the best book"},
                   {CBW_OPT_CARRIERS, 1, 4},
                   {CBW_OPT_LENGTH, 1, CBW_MAX_LENGTH,
                    .unset = "the base's, else 10, or 32 for ACK bits",
                    .help = "symbols per word; over 24 only for ACK bits"},
                   {CBW_OPT_TARGET, 1e-5, 0.2, .unset = "0.01,0.001",
                    .help = "for --ack-bits, the rates of ack_missed and nack_as_ack"})};
