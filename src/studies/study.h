/* A published comparison, recomputed: a series of experiments, and findings that set their results
 * beside the published figures. The order of a study's cases is part of its checkpoints. */
#pragma once

#include "experiment/book_search.h"
#include "experiment/scch_curves.h"

/* Published figures are read off curves, so they are good to about this much. */
#define CBW_READING_ERROR_DB 0.1

/* At most one of the three experiments; it is missing if the study was interrupted before it. */
typedef struct {
    const char *heading, *remark; /* where it begins a part of the study; or NULL */
    const CbwComparison *comparison;
    const CbwScchCurves *scch;
    const CbwSearchOutcome *search;
    const char *name; /* of the HS-SCCH's curves */
    bool hides_gains; /* only its curves are of interest */
} CbwStudyCase;

/* An inferred figure is that of a book which is not public, and ours is for another book. The last
 * three are for a design of ours that competes with the published one. */
typedef enum {
    CBW_NOT_COMPARED,
    CBW_INFERRED,
    CBW_AGREES,
    CBW_DIFFERS,
    CBW_AHEAD,
    CBW_LEVEL,
    CBW_BEHIND
} CbwAgreement;

/* The gain of `subject` over `rival`, on a count that may be "". */
typedef struct {
    const char *subject, *rival, *count;
} CbwHeadline;

/* Ours is in dB, or else a rate that was published in words, if at all. */
typedef struct {
    const char *key, *what;
    size_t assumption;
    double published; /* NAN for none */
    CbwRequiredSnr ours;
    CbwAgreement agreement;
    bool is_rate;
    const char *published_in_words;
    const CbwPoint *point; /* NULL if it was not simulated */
    CbwMetric metric;
    CbwHeadline headline; /* of a finding that the study opens with; else all NULL */
} CbwFinding;

typedef struct {
    CbwExperiment *experiment;
    uint64_t seed;
    const char *source;              /* for the books that it finds to name */
    const CbwBook *const *own_books; /* the user's, NULL-terminated */
    uint64_t steps;                  /* of each gradient descent; 0 for the usual */
    GArray *cases, *findings, *assumptions;
    GArray *conclusions; /* sentences to open with, without their full stops */
    CbwStudyCase next;   /* as far as it is described before it is run */
} CbwStudy;

const CbwBook *cbw_study_book(const CbwStudy *study, const char *built_in);

/* A stopping rule of so many frames, at SNRs from `first` to `last`. */
CbwSimulation cbw_study_sampling(double first, double step, double last, double frames);

/* Says what the findings that follow rest on. */
void cbw_study_assume(const CbwStudy *study, const char *assumption);

/* Ends the case that is `next`. */
void cbw_study_add_case(CbwStudy *study);

/* Each runs a case with the study's seed, and gives NULL once the study has failed or stopped. A
 * comparison has curves if it has SNRs, and may take in the user's books after its own. */
const CbwComparison *cbw_study_compare(CbwStudy *study, CbwComparisonSettings settings,
                                       bool with_own_books);
CbwComparison *cbw_study_simulate(CbwStudy *study, CbwComparisonSettings settings);

CbwFinding *cbw_study_find(const CbwStudy *study, const char *key, const char *what,
                           double published, CbwRequiredSnr ours);

/* Makes the last finding one that the study opens with. */
void cbw_study_headline(const CbwStudy *study, const char *subject, const char *rival,
                        const char *count);

/* The rate at the first point of a simulation. */
void cbw_study_find_rate(const CbwStudy *study, const char *key, const char *what,
                         const char *published, const CbwComparison *simulation, CbwMetric metric);

/* The gain of each of the user's books, which follow the `listed` others, over the first. */
void cbw_study_find_own(const CbwStudy *study, const CbwComparison *comparison, size_t listed,
                        CbwMetric metric);

#define cbw_study_printf(study, ...) cbw_pool_printf((study)->experiment->pool, __VA_ARGS__)

void cbw_study_three_carriers(CbwStudy *study);
void cbw_study_rel7(CbwStudy *study);
void cbw_study_ehich(CbwStudy *study);
void cbw_study_nr_harq(CbwStudy *study);
void cbw_study_scch_part1(CbwStudy *study);
void cbw_study_scch_part2(CbwStudy *study);
