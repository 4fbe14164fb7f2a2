/* A search for a book of ACK bits by gradient descent, and its verification. */
#pragma once

#include "experiment/comparison.h"

enum { CBW_USUAL_ACK_BITS_LENGTH = 32, CBW_USUAL_SHARES = 4 };

typedef struct {
    CbwDescentSettings settings;
    CbwDescent *descent;
    CbwBook *book;                     /* NULL until the descent has taken a step */
    const CbwComparison *verification; /* of that book, and then of NR's; or NULL */
} CbwDescentOutcome;

/* With no book yet. NULL on failure. */
CbwDescentOutcome *cbw_descent_search_prepare(CbwExperiment *experiment, const CbwDescentSpec *spec,
                                              const CbwDescentSettings *settings);

/* The seconds for the descent, out of the experiment's budget; 0 without one. */
double cbw_descent_search_leave_time(const CbwExperiment *experiment, bool verifies);

/* `source` is for the book to name. */
void cbw_descent_search_run(CbwExperiment *experiment, CbwDescentOutcome *outcome,
                            const char *source);

/* Scores the book on fresh noise, beside the NR code with entropy shaping under the same peak.
 * `judging` gives the unit, the tolerance and the kernel. */
void cbw_descent_search_verify(CbwExperiment *experiment, CbwDescentOutcome *outcome,
                               CbwComparisonSettings judging);
