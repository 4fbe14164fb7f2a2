/* The methods of search, and one search by any of them. */
#pragma once

#include "experiment/search_outcome.h"

/* The first that has all these abilities, or NULL. */
const CbwSearchMethod *cbw_search_method_for(uint32_t abilities);

/* The table, and its names by position; a name is NULL past the last. */
extern const CbwSearchMethod cbw_search_methods[];
const char *cbw_search_method_name(size_t position);

/* With no books yet. NULL on failure. */
CbwSearchOutcome *cbw_search_method_prepare(CbwExperiment *experiment,
                                            const CbwBookSearchSettings *settings);

/* One of several searches that make up an outcome, counted from 0. NULL after a failure or an
 * interruption, and for a later one once the time is up. */
const CbwSearchOutcome *cbw_search_round(CbwExperiment *experiment, CbwBookSearchSettings settings,
                                         size_t round, size_t rounds);
