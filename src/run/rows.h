/* What each kind of experiment adds to the rows of a result. */
#pragma once

#include "run/task.h"
#include "studies/study.h"

/* The gains are over the first book, or else of the first, which is new, over each. */
void cbw_rows_add_comparison(const CbwResult *result, const CbwComparison *comparison,
                             bool first_is_new);

/* `problem` is its line, or NULL if it is not ranked. */
void cbw_rows_add_search(const CbwResult *result, const CbwSearchOutcome *outcome,
                         const char *problem);
void cbw_rows_add_scch(const CbwResult *result, const CbwScchCurves *scch);
void cbw_rows_add_study(const CbwResult *result, const CbwStudy *study);
