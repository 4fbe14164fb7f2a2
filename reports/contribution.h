/* A comparison as a contribution to a standards meeting: the conclusion, the assumptions and the
 * gains, then curves and causes, and the rest in annexes. */
#pragma once

#include "experiment/explanation.h"
#include "reports/document.h"

typedef struct {
    const GPtrArray *books;          /* to be set out in annexes, or NULL */
    const CbwComparison *comparison; /* NULL for books that are too large to simulate */
    CbwExplanation explanation;
    const CbwBook *base; /* NULL for the standard's book that fits each */
    size_t guard;
} CbwContribution;

void cbw_report_contribution(CbwDocument *document, const CbwContribution *contribution);
