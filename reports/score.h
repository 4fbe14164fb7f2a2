/* The one score of a scored comparison. */
#pragma once

#include "experiment/comparison.h"
#include "reports/document.h"

/* A table of scores and gains, whose rows are `key` in the data. With `first_is_new` the gains are
 * those of the first book over each of the others. */
CbwBlock *cbw_section_scores(const CbwDocument *document, const CbwComparison *comparison,
                             const char *key, bool first_is_new);

/* An Es/N0 in both of the units that ACK bits are quoted in. */
const char *cbw_score_text(CbwPool *pool, double esn0_db);
