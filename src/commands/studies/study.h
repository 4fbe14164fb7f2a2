/* The published comparisons. A study is a list of ordinary commands, whose results it sets beside
 * the published figures. */
#pragma once

#include "commands/task.h"
#include "detect/required_snr.h"

typedef struct {
    CbwTask *task;
    const char *own_books; /* the user's, as shell words with a space in front of each */
    json_t *findings;
    GPtrArray *assumptions;
    CbwDocument *details;
} CbwStudy;

typedef struct {
    const char *name, *title;
    bool takes_books;
    void (*run)(CbwStudy *study);
} CbwStudyPlan;

/* Ends with a NULL name. */
extern const CbwStudyPlan cbw_studies[];

/* Runs a study as this task, with the user's books from operand `first_book` on. */
void cbw_study_run(CbwTask *task, const char *name, size_t first_book);

/* Runs a command with the study's seed, and lists it in the details. */
const CbwTask *cbw_study_case(CbwStudy *study, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a case's figures to the details, and its last `tables` tables. */
void cbw_study_show(const CbwStudy *study, const CbwTask *part, size_t tables);

/* What a book of a comparison needs, and its gain over the reference there. */
CbwRequiredSnr cbw_study_needed(const CbwTask *comparison, size_t book, const char *metric);
CbwRequiredSnr cbw_study_gain(const CbwTask *comparison, size_t reference, size_t book,
                              const char *metric);

/* What the findings that follow rest on. */
void cbw_study_assume(CbwStudy *study, const char *assumption);

/* A figure in dB beside the published one, which is NAN if there is none. */
void cbw_study_find(const CbwStudy *study, const char *key, const char *what, double published,
                    CbwRequiredSnr ours);

/* A rate at the first point of a simulation, beside what was published in words. */
void cbw_study_find_rate(const CbwStudy *study, const char *key, const char *what,
                         const char *published, const CbwTask *simulation, const char *metric);

/* Adds the gain of each of the user's books, which follow the `listed` others, over the first. */
void cbw_study_find_own(const CbwStudy *study, const CbwTask *comparison, size_t listed,
                        const char *metric);

void cbw_study_three_carriers(CbwStudy *study);
void cbw_study_rel7(CbwStudy *study);
void cbw_study_ehich(CbwStudy *study);
void cbw_study_scch_part1(CbwStudy *study);
void cbw_study_scch_part2(CbwStudy *study);
