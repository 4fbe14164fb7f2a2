/* Where a search's books go: the file of --output, and the catalogue for --save. */
#pragma once

#include "run/values.h"

/* Has the search keep its books there, under that name. A name that is taken fails a new run. */
void cbw_search_files_attach(CbwTask *task, CbwBookSearchSettings *settings);

/* The name by which a later command finds the best book, or NULL. */
const char *cbw_search_files_reference(const CbwTask *task);

/* For --export-lp. */
void cbw_search_files_export(CbwTask *task, const CbwProblem *problem);
