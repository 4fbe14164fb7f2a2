/* What every search is given and gives, whatever its method. */
#pragma once

#include "experiment/assessment.h"
#include "experiment/comparison.h"
#include "search/relax.h"

enum { CBW_USUAL_CANDIDATES = 5, CBW_USUAL_ACK_BITS_LENGTH = 32 };

/* Books are judged on *counts*: the SNR for each metric, the score alone, or their words. */
enum { CBW_MAX_COUNTS = CBW_HEADLINE_METRICS };

/* Something to beat: a book, or else just its figures. */
typedef struct {
    const char *name;
    const CbwBook *book;
    size_t figures; /* that are given in place of a book */
    CbwRequiredSnr required[CBW_MAX_COUNTS];
    CbwRequiredSnr gains[CBW_MAX_COUNTS]; /* of the best book over it, once verified */
} CbwRival;

typedef struct CbwSearchMethod CbwSearchMethod;
typedef struct CbwSearchOutcome CbwSearchOutcome;

typedef struct {
    const CbwSearchMethod *method;
    CbwSearchSpec spec;
    CbwSearchSettings effort;      /* 0 chains are the usual; the experiment gives the seconds */
    CbwComparisonSettings judging; /* the link, unit, kernel and tolerance of the detector */
    const char *source, *name;     /* that each book is to name; the best one's, or NULL */
    GArray *rivals;                /* CbwRival, or NULL */
    bool pareto, verifies;
    bool holds_snr; /* rivals do not move the objective's */
    bool journaled; /* the verification's steps are, as later ones count on their places */
    /* Gets the books once they have their names, before they are verified; or NULL. */
    void (*keep)(void *keeper, const CbwSearchOutcome *outcome);
    void *keeper;
} CbwBookSearchSettings;

typedef struct {
    CbwAssessment assessed; /* only the book, where the objective is no union bound */
    double value;           /* of the objective; NAN where the books had different ones */
    CbwRequiredSnr required[CBW_MAX_COUNTS]; /* if the outcome's books are judged */
    double least_gain;                       /* over what is to be beaten, by those */
} CbwCandidate;

struct CbwSearchOutcome {
    CbwBookSearchSettings settings;
    const CbwProblem *problem; /* of a search among binary words; else NULL */
    CbwVerdict verdict;
    const char *reason;
    double value, bound; /* of the objective, in words, or a descent's working Es/N0; or NAN */
    double gap_db;       /* between those two, or NAN */
    int64_t word_sets;   /* as in CbwSearchResult */
    uint64_t steps;
    double seconds;
    GArray *history;     /* CbwImprovement of the value; NULL where several searches had theirs */
    GArray *candidates;  /* CbwCandidate, best first */
    const CbwBook *best; /* the first of them, under its name; or NULL */
    bool judged;         /* the detector has measured each */
    size_t count;
    const char *const *counts; /* the names of so many */
    CbwMetric first_count;     /* the others are the metrics that follow it */
    GArray *rivals;            /* CbwRival; NULL without any, or without a book */
    /* A bit for each count on which the best book is not surely ahead, and for each whose errors
     * cannot occur. */
    uint32_t unbeaten, moot;
    CbwRequiredSnr least_gain; /* over any rival, which is on the count `weakest` */
    size_t weakest;
    GArray *published; /* beside a Pareto front: CbwAssessment of the books with these messages */
    CbwRelaxations relaxations;        /* where there is no book */
    const CbwComparison *verification; /* or NULL */
};

typedef enum {
    CBW_LOWERS_BOUNDS = 1 << 0,
    CBW_LOWERS_SCORE = 1 << 1,
    CBW_PACKS_WORDS = 1 << 2,
    CBW_KEEPS_WORDS = 1 << 3,
    CBW_KEEPS_DISTANCES = 1 << 4,
    CBW_TAKES_ANY_MESSAGES = 1 << 5,
    CBW_MODELS_FADING = 1 << 6
} CbwSearchAbility;

typedef struct {
    size_t usual_chains;
    double verifying_share, most_verifying_seconds; /* of the budget, for checking its books */
    bool (*prepare)(CbwExperiment *experiment, CbwSearchOutcome *outcome);
    /* Takes one step of the experiment, and collects its state. */
    void (*search)(CbwExperiment *experiment, CbwSearchOutcome *outcome, const char *stage);
    /* Takes the verdict, the figures and the candidates from a state, which may be unfinished. */
    void (*collect)(CbwPool *pool, CbwSearchOutcome *outcome, CbwStep step);
} CbwSearchEngine;

extern const CbwSearchEngine cbw_word_search, cbw_descent_search;

struct CbwSearchMethod {
    const char *name;
    const CbwSearchEngine *engine;
    uint32_t abilities; /* CbwSearchAbility */
    CbwMethod variant;  /* of the search among binary words */
};

/* The candidate's book, counted from 0, or NULL. */
static inline const CbwBook *cbw_book_search_book(const CbwSearchOutcome *outcome, size_t index) {
    return outcome && index < outcome->candidates->len
               ? g_array_index(outcome->candidates, CbwCandidate, index).assessed.book
               : NULL;
}
