/* Descent on the spectrum itself. The other methods follow a cost, in which they see only its first
 * few distances. */
#pragma once

#include "search/found.h"

/* Moves each free message of a book in turn to the word with the best spectrum, while any gains. */
void cbw_descend_spectrum(const CbwProblem *problem, const CbwStepBudget *budget, CbwFound *found);
