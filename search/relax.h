/* What to give up when no book exists. */
#pragma once

#include "search/search.h"

/* Tries each constraint loosened in turn, and says in a sentence which of them lets a book be
 * found. The caller frees it. Collective. */
char *cbw_relax_advice(const CbwSearchSpec *spec, const CbwJob *job);
