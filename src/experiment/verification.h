/* The detector's check of a book that a search found. */
#pragma once

#include "experiment/comparison.h"

typedef struct {
    const CbwBook *book;
    CbwLinkSettings link;
    uint64_t seed;
    uint64_t steps; /* the search's budget, to which the check stays in proportion; or 0 */
} CbwVerificationSettings;

/* The seconds of the budget that a search may take, so that time is left for the check, or else for
 * saving its run; 0 without a budget. */
double cbw_verification_leave_time(const CbwExperiment *experiment, bool verifies);

/* The SNR that the book requires, and then each published book with the same messages. */
const CbwComparison *cbw_verification_run(CbwExperiment *experiment,
                                          const CbwVerificationSettings *settings);
