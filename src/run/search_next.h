/* The command to type after a search. */
#pragma once

#include "run/values.h"

void cbw_search_suggest_next(CbwTask *task, const CbwSearchOutcome *outcome);
