/* A search from its specification to assessed books. */
#pragma once

#include "experiment/assessment.h"
#include "experiment/comparison.h"
#include "search/relax.h"

enum { CBW_USUAL_CHAINS = 8, CBW_USUAL_CANDIDATES = 5 };

typedef struct {
    CbwAssessment assessed;
    double value; /* of the objective; NAN on a Pareto front, whose books had different ones */
} CbwCandidate;

typedef struct {
    const CbwProblem *problem;
    const char *source; /* that each book is to name */
    bool largest;
    double esn0_db;
    const CbwSearchResult *result; /* NULL for a Pareto front */
    CbwVerdict verdict;
    const char *reason;
    double value, bound; /* of the objective, or in words; the value is NAN without a book */
    GArray *candidates;  /* CbwCandidate, best first */
    GArray *published;   /* beside a Pareto front: CbwAssessment of the books with these messages */
    CbwRelaxations relaxations;        /* where there is no book */
    const CbwComparison *verification; /* or NULL */
} CbwSearchOutcome;

/* With no books yet. NULL on failure. */
CbwSearchOutcome *cbw_book_search_prepare(CbwExperiment *experiment, const CbwSearchSpec *spec,
                                          const char *source);

/* Searches, and concludes. */
void cbw_book_search_run(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                         const CbwSearchSettings *settings);

/* Takes the verdict and the books from a result; concluding also finds what to relax. */
void cbw_book_search_collect(CbwPool *pool, CbwSearchOutcome *outcome,
                             const CbwSearchResult *result);
void cbw_book_search_conclude(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* The candidate's book, counted from 0, or NULL. */
static inline const CbwBook *cbw_book_search_book(const CbwSearchOutcome *outcome, size_t index) {
    return outcome && index < outcome->candidates->len
               ? g_array_index(outcome->candidates, CbwCandidate, index).assessed.book
               : NULL;
}
