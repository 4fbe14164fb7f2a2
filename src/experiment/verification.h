/* The detector's check of the books that a search found. */
#pragma once

#include "experiment/book_search.h"

typedef struct {
    CbwLinkSettings link;
    uint64_t seed;
    uint64_t steps;      /* the search's budget, to which the check stays in proportion; or 0 */
    double tolerance_db; /* or 0 for the usual */
} CbwVerificationSettings;

/* The seconds of the budget that a search may take, so that time is left for the check, or else for
 * saving its run; 0 without a budget. */
double cbw_verification_leave_time(const CbwExperiment *experiment, bool verifies);

/* The SNR that one book requires for each headline metric, in this share of the time left. */
void cbw_verification_judge(CbwExperiment *experiment, const CbwVerificationSettings *settings,
                            const CbwBook *book, double share, CbwRequiredSnr *required);

/* The same for `best`, then for the outcome's rivals, and then for each published book with the
 * same messages. */
const CbwComparison *cbw_verification_run(CbwExperiment *experiment,
                                          const CbwVerificationSettings *settings,
                                          const CbwSearchOutcome *outcome, const CbwBook *best);
