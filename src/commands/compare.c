#include "commands/contest.h"
#include "commands/record.h"
#include "commands/values.h"

static void compare(CbwTask *task) {
    CbwContest *contest = cbw_contest_create(task, NULL);
    const bool curves =
        cbw_value(task, "curves") || cbw_value(task, "snr") || cbw_value(task, "confusion");
    if (!cbw_record_begin(task))
        return;
    cbw_document_title(task->document, "%s", contest->conditions);
    if (curves) {
        cbw_contest_curves(contest, 0.5);
        cbw_contest_tables(contest);
    }
    cbw_contest_standings(contest, 1, false);
    cbw_record_summarise(task, contest->conditions, NULL, NAN);
}

const CbwCommand cbw_command_compare = {
    "compare",
    "BOOK...",
    1,
    CBW_MAX_COMPARED_BOOKS,
    "the SNR that each book needs, and its gain over the first",
    "target tolerance curves" CBW_CONTEST_OPTIONS CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "compare 3c-sf128 3c-proposal-free 3c-proposal-rel8 3c-patent\n"
    "compare 3c-patent best.csv --channel rayleigh --tolerance 0.1 --curves --output gains.html",
    compare};
