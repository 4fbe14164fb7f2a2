/* The SNRs that the books of a comparison need, and their gains. */
#pragma once

#include "experiment/comparison.h"
#include "reports/document.h"

/* Such as "1 % phy". */
const char *cbw_goal_in_words(CbwPool *pool, const CbwGoal *goal);

/* An Es/N0 in both of the units that ACK bits are quoted in. */
const char *cbw_score_text(CbwPool *pool, double esn0_db);

/* Their table, as "books" in the data, with the gains of each over the first, or if `first_is_new`
 * of the first over each. */
void cbw_section_required(const CbwDocument *document, const CbwComparison *comparison,
                          bool first_is_new);
