/* Why one book of a comparison needs less SNR than another. */
#pragma once

#include "experiment/comparison.h"

/* A book's distances, plain and as its traffic meets them. */
typedef struct {
    const CbwBook *book;
    CbwSpectrum spectrum;
    double neighbours[CBW_MAX_LENGTH + 1]; /* of a word sent, at each: a mean over the priors */
} CbwBookProfile;

/* A message, or its confusion with another, in one of the two books. */
typedef struct {
    const CbwBook *book;
    const CbwEntry *sent; /* its entry; both are NULL if it has none */
    double distance;      /* to the word read, or of a message to the nearest; else NAN */
    double rate;          /* its part of the metric */
    size_t neighbours;    /* of a message, at that distance */
} CbwCauseInBook;

typedef struct {
    const char *sent, *read; /* `read` is NULL for all the errors of a message */
    CbwCauseInBook in[2];
} CbwCause;

/* The errors of the two books, at the SNR where the `leader` of them meets a goal. */
typedef struct {
    CbwGoal goal;
    size_t leader;
    double snr_db;                             /* in the comparison's unit */
    double rates[2], missed[2];                /* in all, and of words read as DTX */
    double by_distance[2][CBW_MAX_LENGTH + 1]; /* the rest */
    GArray *messages, *confusions;             /* CbwCause, by the difference that each makes */
} CbwAccount;

enum { CBW_LISTED_CAUSES = 4 };

/* Of two books: the first, and its rival. */
typedef struct {
    size_t rival; /* if it is 0, there is nothing more */
    CbwBookProfile profiles[2];
    bool euclidean;    /* one is shaped: all distances are squared, and profiles hold no counts */
    bool matched;      /* they have the same messages; else there are no causes */
    bool plain;        /* each is sent as its receiver expects, so the profiles hold for the link */
    GArray *accounts;  /* CbwAccount, for two goals at most */
    GArray *commonest; /* CbwCause, with no rates: so many messages, if they are feedback */
} CbwExplanation;

/* The book after the first that needs the least SNR, over all goals; 0 if there is none. */
size_t cbw_explanation_rival(const CbwComparison *comparison);

/* From the distances alone, with no accounts. */
CbwExplanation cbw_explanation_create(CbwPool *pool, const CbwComparison *comparison);

/* Measures a comparison in this share of the budget that is left, and explains it. The accounts
 * come from the detector's confusion matrices, so there are none for books of more than
 * CBW_MAX_CONFUSION_WORDS words, nor for books that are level. */
CbwExplanation cbw_explanation_measure(CbwExperiment *experiment, CbwComparison *comparison,
                                       double share);
