/* A search of any kind, from its settings to verified books. */
#pragma once

#include "experiment/search_methods.h"

/* Checks the settings, and gives an outcome with no books yet. NULL on failure. */
CbwSearchOutcome *cbw_book_search_prepare(CbwExperiment *experiment,
                                          const CbwBookSearchSettings *settings);

/* Searches, names and verifies the books, and sets the best against the rivals. Where there is
 * none, it finds what to relax. Returns the outcome, which may be NULL. */
CbwSearchOutcome *cbw_book_search_run(CbwExperiment *experiment, CbwSearchOutcome *outcome);

/* The books in a running search's present step, as a copy that belongs to the pool. */
const CbwSearchOutcome *cbw_book_search_so_far(CbwPool *pool, const CbwSearchOutcome *outcome,
                                               CbwStep step);
