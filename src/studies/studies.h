/* The studies, by name. */
#pragma once

#include "studies/study.h"

enum { CBW_MAX_OWN_BOOKS = 8 };

typedef struct {
    const char *name, *title;
    bool takes_books;
    void (*run)(CbwStudy *study);
    const char *source; /* of the published figures */
} CbwStudyPlan;

/* Ends with a NULL name. */
extern const CbwStudyPlan cbw_studies[];

const CbwStudyPlan *cbw_studies_find(const char *name, GError **error);
/* Takes a study with its settings, and gives it cases and findings. */
void cbw_studies_run(const CbwStudyPlan *plan, CbwStudy *study);
