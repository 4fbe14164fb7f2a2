#include "commands/contest.h"
#include "commands/record.h"

static void simulate(CbwTask *task) {
    CbwContest *contest = cbw_contest_create(task, NULL);
    if (!cbw_record_begin(task))
        return;
    const CbwEntrant *entrant = contest->entrants;
    const double threshold = entrant->detector->threshold;
    cbw_document_title(task->document, isfinite(threshold) ? "%s: %s, threshold %.3f" : "%s: %s",
                       entrant->scale.name, contest->conditions, threshold);
    cbw_contest_curves(contest, 1);
    cbw_contest_table(contest, 0, task->data);
    cbw_record_summarise(task, cbw_json_get_text(task->document, "title"), NULL, NAN);
}

const CbwCommand cbw_command_simulate = {
    "simulate",
    "BOOK",
    1,
    1,
    "error rates from the Monte-Carlo detector",
    CBW_CONTEST_OPTIONS CBW_REPORT_OPTIONS CBW_BOOK_OPTIONS,
    "simulate 3c-proposal-rel8 --snr 0,1 --pfa 0.1 --frames 1e7 --seed 1\n"
    "simulate 3c-patent --snr 0:3:12 --channel veh-a --speed 30 --antennas 2 --frames 1e5\n"
    "simulate 3c-patent --snr 9 --importance\n"
    "simulate 3c-proposal-free --sender rel8-dc --snr 2 --confusion",
    simulate};
