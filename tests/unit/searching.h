/* What the tests of the search share. The books that these return last until the program ends. */
#pragma once

#include "search/search.h"
#include "tests/unit/support.h"

const CbwBook *lasting(CbwBook *book);
const CbwBook *feedback_messages(size_t carriers, bool mimo, size_t length);
const CbwBook *numbered_messages(size_t count, size_t length);

/* Distance 3, and the mean of the three union bounds at 1 dB. */
CbwSearchSpec balanced(const CbwBook *messages);

/* That for three carriers, with the words of Rel-8. */
CbwSearchSpec on_rel8(size_t distance, size_t guard);

typedef struct {
    CbwProblem *problem;
    CbwSearchResult *result;
} Search;

/* Neither may fail. The first is the automatic method with seed 1. */
Search search_for(CbwSearchSpec spec, uint64_t steps);
Search search_with(CbwSearchSpec spec, CbwSearchSettings settings, size_t threads);

/* The candidate must exist. The caller destroys it. */
CbwBook *candidate(const Search *search, size_t rank);

/* In AWGN at 1 dB, without a threshold. */
double union_bound(const CbwBook *book, CbwMetric metric);
