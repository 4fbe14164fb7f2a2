/* A search from its specification to assessed books. */
#pragma once

#include "experiment/assessment.h"
#include "experiment/comparison.h"
#include "search/relax.h"

enum { CBW_USUAL_CHAINS = 8, CBW_USUAL_CANDIDATES = 5 };

typedef struct {
    CbwAssessment assessed;
    double value; /* of the objective; NAN where the books had different ones */
    CbwRequiredSnr required[CBW_HEADLINE_METRICS]; /* if the outcome's books are judged */
    double least_gain;                             /* over what is to be beaten, by those */
} CbwCandidate;

/* Something to beat: a book, or else just the Es/N0 that it requires. */
typedef struct {
    const char *name;
    const CbwBook *book;
    CbwRequiredSnr required[CBW_HEADLINE_METRICS];
    CbwRequiredSnr gains[CBW_HEADLINE_METRICS]; /* of the best book over it, once verified */
} CbwRival;

typedef struct {
    const CbwProblem *problem;
    const char *source; /* that each book is to name */
    bool largest;
    double esn0_db;
    size_t branches;
    const CbwSearchResult *result; /* NULL where the books come from several searches */
    CbwVerdict verdict;
    const char *reason;
    double value, bound; /* of the objective, or in words; the value is NAN without a book */
    double gap_db;       /* between those two, or NAN */
    GArray *candidates;  /* CbwCandidate, best first */
    bool judged;         /* the detector has measured each */
    GArray *rivals;      /* CbwRival; NULL unless there is something to beat */
    uint32_t unbeaten;   /* a bit for each metric on which the best book is not surely ahead */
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

/* One of several searches that make up an outcome, counted from 0. NULL after a failure or an
 * interruption, and for a later one once the time is up. */
const CbwSearchOutcome *cbw_book_search_round(CbwExperiment *experiment,
                                              const CbwSearchOutcome *whole,
                                              const CbwSearchSpec *spec, CbwSearchSettings settings,
                                              size_t round, size_t rounds);

/* If those gave the outcome no candidates, it becomes the last of them, which may be NULL. */
void cbw_book_search_conclude_rounds(CbwExperiment *experiment, CbwSearchOutcome *outcome,
                                     const CbwSearchOutcome *last);

/* The candidate's book, counted from 0, or NULL. */
static inline const CbwBook *cbw_book_search_book(const CbwSearchOutcome *outcome, size_t index) {
    return outcome && index < outcome->candidates->len
               ? g_array_index(outcome->candidates, CbwCandidate, index).assessed.book
               : NULL;
}
